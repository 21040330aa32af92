// Runs .github/workflows/release.yml against a bare repository. A package with no dependencies stands in for this one.
import { expect, test } from 'vitest';
import { git } from '../support/git.js';
import { expectResults, readProjectFile, runWorkflow } from './support/act.js';
import { hostedRepository } from './support/hosted-repository.js';

const workflow = readProjectFile('.github/workflows/release.yml');

function packageAt(version) {
  const manifest = { name: 'a', version, scripts: { build: 'rm -rf dist && cp -R src dist' } };
  return {
    'package.json': JSON.stringify(manifest),
    'package-lock.json': JSON.stringify({ lockfileVersion: 3, packages: { '': manifest } }),
    'src/main.js': version,
    'dist/main.js': version,
  };
}

function project() {
  const repository = hostedRepository(['scripts/release.mjs']);
  const tag = (version, changes) => repository.pushTag(`v${version}`, { ...packageAt(version), ...changes });
  /** { major tag: commit } */
  const majorTags = () =>
    Object.fromEntries(
      Array.from(git(repository.remote, 'show-ref', '--tags').matchAll(/^(\w+) refs\/tags\/(v\d+)$/gm), (match) => [
        match[2],
        match[1],
      ]),
    );
  return { remote: repository.remote, tag, majorTags };
}

test('the major tag follows the newest release, and never a prerelease or a patch of an older minor version', async () => {
  const { tag, majorTags } = project();
  const release = async (version) => {
    const event = tag(version);
    expectResults(await runWorkflow(workflow, event), { verify: 'success', 'move-major-tag': 'success' });
    return event.sha;
  };
  const first = await release('1.9.0');
  expect(majorTags()).toEqual({ v1: first });
  const v1 = await release('1.10.0');
  expect(majorTags()).toEqual({ v1 });
  await release('1.9.1');
  await release('1.11.0-rc.1');
  expect(majorTags()).toEqual({ v1 });
  const v2 = await release('2.0.0');
  expect(majorTags()).toEqual({ v1, v2 });
});

test('an annotated major tag is moved too, and the run can be repeated', async () => {
  const { remote, tag, majorTags } = project();
  git(remote, 'tag', '-m', 'v1', 'v1', tag('1.0.0').sha);
  const event = tag('1.0.1');
  for (const message of ['Moved v1 to v1.0.1.', 'v1 stays at 1.0.1, since 1.0.1 is not newer.']) {
    const run = await runWorkflow(workflow, event);
    expectResults(run, { verify: 'success', 'move-major-tag': 'success' });
    expect(run.printed('move-major-tag')).toContain(message);
    expect(majorTags()).toEqual({ v1: event.sha });
  }
});

test.each([
  ['another version in package.json', packageAt('1.0.0'), 'The tag is v1.1.0, but package.json has the version 1.0.0'],
  ['an outdated file in dist/', { 'dist/main.js': 'old' }, 'dist/ is not what the source builds'],
  ['a file missing from dist/', { 'src/new.js': '' }, 'dist/ is not what the source builds'],
])('%s stops the release', async (_, changes, message) => {
  const { tag, majorTags } = project();
  const run = await runWorkflow(workflow, tag('1.1.0', changes));
  expectResults(run, { verify: 'failure', 'move-major-tag': 'skipped' });
  expect(run.annotations).toMatchObject([{ level: 'error', message: expect.stringContaining(message) }]);
  expect(majorTags()).toEqual({});
});
