import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { cases } from '../support/cases.js';
import { action, isWindows, workspace } from '../support/run.js';

describe('set_env', () => {
  const large = (prefix, count) =>
    Object.fromEntries(Array.from({ length: count }, (_, index) => [`${prefix}${index}`, 'x'.repeat(100_000)]));
  const exporting = (name, plan, more) => ({
    name,
    files: { 'a.json': () => JSON.stringify(plan) },
    with: { set_output: false, set_env: true },
    ...more,
  });
  const skip = process.platform !== 'linux';
  cases([
    exporting('counts what is set', large('b', 11), { env: large('a', 10), fails: ['limit', '2 MiB'], skip }),
    exporting('counts a variable that it replaces once', large('a', 11), { env: large('a', 10), warns: false, skip }),
    exporting('warns of a name that the runner sets', { RUNNER_TEMP: 't' }, { warns: ['runner sets RUNNER_TEMP'] }),
    exporting(
      'lets similar names pass',
      { RUNNER_LABEL: 'l', runner_os: 'o', github_sha: 's' },
      { warns: false, skip: isWindows },
    ),
    exporting(
      'warns of those in any case on Windows',
      { runner_os: 'o', github_sha: 's', github_org: 'g' },
      { env: { RUNNER_OS: 'Windows', GITHUB_SHA: '1' }, warns: ['RUNNER_OS', 'GITHUB_SHA'], hides: ['GITHUB_ORG'] },
    ),
  ]);

  test.skipIf(skip)('exports as many short variables as a process can start with', async () => {
    const { dir, write } = workspace();
    const variables = (count) =>
      Object.fromEntries(Array.from({ length: count }, (_, i) => [`k${1e5 + i}`, 'v'.repeat(47)]));
    const exported = async (count) => {
      write('a.json', JSON.stringify(variables(count)));
      return (await action({ files: 'a.json', set_env: true }, { cwd: dir })).code === 0;
    };
    // Each takes 64 bytes with its pointer, so 32,768 fill 2 MiB.
    expect([await exported(32_700), await exported(32_768)]).toEqual([true, false]);
    expect(spawnSync('/bin/true', { env: variables(32_700) }).status).toBe(0);
  });
});

cases([
  {
    name: 'an env entry of 131,071 bytes',
    files: { 'a.yaml': `a: ${'x'.repeat(131_069)}` },
    with: { set_env: true },
    check: (r, assert) => assert.equal(r.exported.a.length, 131_069),
  },
  {
    name: 'and one byte more',
    files: { 'a.yaml': `a: ${'x'.repeat(131_070)}` },
    with: { set_env: true },
    fails: ['limit of 131,071'],
  },
]);
