// diff in checkouts where the disk and git disagree: ignored files, sparse checkouts, hooks and linked worktrees.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, renameSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { git, repository } from '../support/git.js';
import { CLI, fileNamesIgnoreCase, isWindows, node } from '../support/run.js';

const lines = (...all) => ({ code: 0, stderr: '', stdout: all.map((line) => `${line}\n`).join('') });

describe('files that git ignores', () => {
  test('are the same on both sides, however they are found', async () => {
    const { diff } = repository(
      {
        '.gitignore': '.env\n*local*\nbuild/',
        'a.yaml': 'host: {{ required "set HOST" .Env.HOST }}\nv: 1',
        'r.yaml': 't: {{ readFile "build/deep/t" }}\ng: {{ glob "build/**" "*local*" | toJson }}',
      },
      {
        '.env': 'HOST=h',
        'a-local.yaml': 'profile: 1',
        'build/config.yaml': 'directory: 1',
        'build/deep/t': 'text',
        'new/local.yml': 'ignored: 1',
        'new/added.yml': 'added: 1',
        'v.yaml': 'v: 2',
      },
    );
    expect(await diff('HEAD --read-repo --profiles local .env a.yaml build */*.yml r.yaml v.yaml')).toEqual(
      lines('- v: 1', '+ v: 2', '+ added: 1'),
    );
  });

  test("don't make a new package exist at the revision", async () => {
    const { diff } = repository(
      {
        '.gitignore': 'node_modules',
        'a.yaml': '{{ range glob "p/*/" }}{{ base . }}: {{ readFile (print . "/version") }}\n{{ end }}',
        'p/old/version': '1',
      },
      { 'p/new/version': '2', 'p/new/node_modules/x': '' },
    );
    expect(await diff('HEAD --read-repo a.yaml')).toEqual(lines('+ new: 2'));
  });

  test('give way to a file that is tracked, now or at the revision', async () => {
    const { dir, change, diff } = repository({ 'was.yaml': 'was: 1' }, { '.gitignore': '*.yaml' });
    change({ 'was.yaml': 'was: 2', 'is.yaml': 'is: 1' });
    git(dir, 'rm', '--cached', '--force', 'was.yaml');
    git(dir, 'add', '--force', 'is.yaml');
    expect(await diff('HEAD was.yaml is.yaml')).toEqual(lines('- was: 1', '+ was: 2', '+ is: 1'));
  });

  test.skipIf(isWindows)("lead to each side's own file, if they are links", async () => {
    const { diff } = repository(
      { '.gitignore': 'now', 'v/a.yaml': 'a: 1' },
      { now: { linkTo: 'v' }, 'v/a.yaml': 'a: 2' },
    );
    expect(await diff('HEAD now/a.yaml')).toEqual(lines('- a: 1', '+ a: 2'));
  });

  test("follow a submodule's own rules", async () => {
    const shared = repository({ '.gitignore': 'local.yaml', 'sparse/s.yaml': 's: 1' });
    const { dir, change, commit, diff } = repository({});
    git(dir, 'submodule', 'add', shared.dir, 'shared');
    commit();
    git(join(dir, 'shared'), 'sparse-checkout', 'set', 'other');
    change({ 'shared/local.yaml': 'l: 1', 'shared/new.yaml': 'n: 1', 'stale/.git': 'gitdir: nowhere' });
    expect(await diff('HEAD **/*.yaml')).toEqual(lines('+ n: 1'));
  });
});

describe('a file that is not checked out', () => {
  test.each([
    ['sparse-checkout set p/a'],
    ['sparse-checkout set --sparse-index p/a'],
    ['sparse-checkout set --no-cone /* !/p/b'],
    ['update-index --skip-worktree p/b/deep/x.yaml p/b/deep/x-qa.yaml'],
  ])('after git %s shows only committed changes, and the repository is untouched', async (setup) => {
    const { dir, change, commit, diff } = repository({
      'p/a/x.yaml': 'a: 1',
      'p/b/deep/x.yaml': 'b: 1',
      'p/b/deep/x-qa.yaml': 'q: 1',
      'r.yaml': 'g: {{ glob "p/*/" | toJson }}\nr: {{ readFile "p/b/deep/x-qa.yaml" | quote }}',
    });
    change({ 'p/b/deep/x.yaml': 'b: 2' });
    commit();
    git(dir, ...setup.split(' '));
    change({ 'p/b': null, 'p/a/x.yaml': 'a: 2' });
    // A new modification time makes commands such as `git status` rewrite the index.
    utimesSync(join(dir, 'r.yaml'), 1, 1);
    const snapshot = () =>
      readdirSync(dir, { recursive: true })
        .filter((name) => statSync(join(dir, name)).isFile())
        .map((name) => [name, readFileSync(join(dir, name), 'hex')]);
    const before = snapshot();
    expect(await diff('HEAD --read-repo p/**/*.yaml r.yaml')).toEqual(lines('- a: 1', '+ a: 2'));
    expect(await diff('HEAD~1 --profiles qa p/b/deep/x.yaml')).toEqual(lines('- b: 1', '+ b: 2'));
    expect(snapshot()).toEqual(before);
  });
});

describe("git's variables", () => {
  const plan = (a) => `a: ${a}\nchanged: {{ changedFiles "*.yaml" | toJson }}`;
  const files = { 'p/a.yaml': plan(1), 'p/same.yaml': '' };
  const expected = lines('- a: 1', '+ a: 2');

  test.skipIf(isWindows).each([
    ['the main worktree', 'repo', []],
    ['a linked worktree', 'linked', []],
    ['a commit with --git-dir and --work-tree', 'repo', ['--git-dir=.git', '--work-tree=.']],
  ])('in a hook of %s that goes into a subfolder', (_, name, flags) => {
    const { dir } = repository(files);
    git(dir, 'worktree', 'add', '../linked');
    const other = repository({ 'a.yaml': 'other: 1' }, { 'a.yaml': 'other: 2' });
    const hook = `#!/bin/sh
cd p
"$NODE" "$CLI" diff HEAD --read-repo a.yaml 2>/dev/null
"$NODE" "$CLI" get changed --read-repo --changed-base HEAD a.yaml 2>/dev/null
cd "$OTHER"
"$NODE" "$CLI" diff HEAD a.yaml
exit 1`;
    writeFileSync(join(dir, '.git/hooks/pre-commit'), hook, { mode: 0o755 });
    const cwd = join(dir, '..', name);
    writeFileSync(join(cwd, 'p/a.yaml'), plan(2));
    const env = { PATH: process.env.PATH, NODE: process.execPath, CLI, OTHER: other.dir };
    const args = [...flags, '-c', 'user.name=t', '-c', 'user.email=t@example.com', 'commit', '-am', 'change'];
    const { stderr } = spawnSync('git', args, { cwd, env, encoding: 'utf8' });
    expect(stderr).toContain('- a: 1\n+ a: 2\na.yaml\n- other: 1\n+ other: 2\n');
  });

  test('relative or absolute, from a subfolder', async () => {
    const { dir, diff } = repository({ 'p/a.yaml': 'a: 1' }, { 'p/a.yaml': 'a: 2' });
    const diffWith = (env) => diff('HEAD a.yaml', { from: 'p', env });
    for (const env of [
      { GIT_DIR: '.git', GIT_INDEX_FILE: '.git/index' },
      { GIT_DIR: '../.git', GIT_WORK_TREE: '..' },
      { GIT_DIR: join(dir, '.git') },
    ]) {
      expect(await diffWith(env)).toEqual(expected);
    }
    renameSync(join(dir, '.git'), join(dir, '../apart.git'));
    expect(await diffWith({ GIT_DIR: '../../apart.git', GIT_WORK_TREE: '..' })).toEqual(expected);
    expect(await diffWith({ GIT_DIR: join(dir, '../apart.git'), GIT_WORK_TREE: dir })).toEqual(expected);
  });
});

test('a program named git in the repository is never run', async () => {
  const { dir, diff } = repository({ 'a.yaml': 'a: 1' }, { 'a.yaml': 'a: 2' });
  writeFileSync(join(dir, isWindows ? 'git.exe' : 'git'), '#!/bin/sh\nexit 1', { mode: 0o755 });
  // Windows searches the working directory by itself. Elsewhere that takes a `.` in PATH.
  const env = isWindows ? {} : { PATH: `.:${process.env.PATH}` };
  expect(await diff('HEAD a.yaml', { env })).toEqual(lines('- a: 1', '+ a: 2'));
});

test.runIf(fileNamesIgnoreCase)('a path in another letter case is the same file on both sides', async () => {
  const { diff } = repository({ 'ci/a.yaml': 'a: 1' }, { 'ci/a.yaml': 'a: 2' });
  expect(await diff('HEAD f=CI/A.yaml g=CI/*.yaml')).toEqual(lines('- f.a: 1', '+ f.a: 2', '- g.a: 1', '+ g.a: 2'));
});

test("a folder that can't be read is an error for glob, and is skipped by a source's glob", async () => {
  const { dir } = repository({ 'a.yaml': 'l: {{ glob "p/*" | toJson }}', 'b.yml': 'b: 1', 'p/x': '' });
  // Root can read any folder, so the refusal is simulated.
  const preload = join(dir, '../refuse.cjs');
  writeFileSync(
    preload,
    `const fs = require('node:fs'), { readdirSync } = fs;
    fs.readdirSync = (path, options) => {
      if (require('node:path').basename(path) === 'p') throw Object.assign(new Error('permission denied'), { code: 'EACCES' });
      return readdirSync(path, options);
    };`,
  );
  const diff = (file) => node(['--require', preload, CLI, 'diff', 'HEAD', '--read-repo', file], { cwd: dir });
  expect(await diff('a.yaml')).toMatchObject({ code: 1, stderr: expect.stringMatching(/a\.yaml:1:.*Can't read/) });
  expect(await diff('**/*.yml')).toEqual(lines());
});
