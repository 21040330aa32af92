// Writing on Windows. RUNNER_OS makes the rules for paths apply on any system.
import { chmodSync, closeSync, constants, openSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { cases } from '../support/cases.js';
import { action, fileNamesIgnoreCase, isWindows, workspace } from '../support/run.js';

const files = { 'a.yaml': 'a: 1' };
const env = { RUNNER_OS: 'Windows' };
const writesNoFile = ({ dir }) => expect(readdirSync(dir)).toEqual(['a.yaml']);
const runsOn = (label) => (r) => expect(r.read('job_load_testplan.yml')).toContain(`runs-on: ${label}\n`);

cases([
  {
    name: 'the names of devices make no files',
    files,
    env,
    with: { yaml: '/dev/stdout', json: 'NUL', logfile: '/dev/stderr', loglevel: 'INFO' },
    stdout: 'a: 1\n',
    check(r) {
      expect(r.stderr).toContain('loaded the plan');
      writesNoFile(r);
    },
  },
  {
    name: 'a colon in a name is refused',
    files,
    env,
    with: { yaml: 'd.yaml', logfile: 'run-12:30.log' },
    fails: ["Can't write run-12:30.log: Windows allows no :"],
    check: writesNoFile,
  },
  {
    name: 'the generated job runs on Windows only if its paths need that',
    files,
    env,
    with: { generate_job: true, files: 'a.yaml, optional:ci\\b.yaml' },
    check: runsOn('windows-latest'),
    again: { env, with: { generate_job: true, files: 'a.yaml, optional:/ci/b.yaml' }, check: runsOn('ubuntu-latest') },
  },
  ...[{ json: 'new/out' }, { logfile: 'NEW/OUT' }].map((other) => ({
    name: `a new dump and ${Object.keys(other)} may not differ only in case`,
    skip: !fileNamesIgnoreCase,
    files,
    with: { yaml: 'new/Out', ...other },
    fails: ['the same file'],
    hides: ['could not be restored'],
    check: (r) => expect(r.exists('new/Out') ? r.read('new/Out') : '').not.toContain('a: 1'),
  })),
]);

describe.runIf(isWindows)('on Windows itself', () => {
  cases([
    {
      name: 'records end in CRLF, and dumps take backslashes',
      files: { 'a.yaml': 'a: "x\\r"\nb: "1\\r\\n2\\n"' },
      with: { set_env: true, yaml: 'new\\deep/d.yaml', json: '@DIR@\\new\\d.json' },
      outputs: { a: 'x\r', b: '1\r\n2\n' },
      exported: { a: 'x\r', b: '1\r\n2\n' },
      check: (r) => expect([r.exists('new/deep/d.yaml'), r.exists('new/d.json')]).toEqual([true, true]),
    },
  ]);

  /** libuv's flag UV_FS_O_EXLOCK, which opens a file without sharing it. */
  const EXCLUSIVE = 0x1000_0000;
  const makeReadOnly = (path) => {
    chmodSync(path, 0o444);
    return () => chmodSync(path, 0o666);
  };
  const lock = (path) => {
    const descriptor = openSync(path, constants.O_RDONLY | EXCLUSIVE);
    return () => closeSync(descriptor);
  };

  test.each([
    ['read-only', makeReadOnly, 'Make it writable'],
    ['locked', lock, 'Close the program'],
  ])('a %s dump fails the step, and every file is put back', async (_, block, advice) => {
    const { dir, read } = workspace({ ...files, first: 'old', second: 'old' });
    const release = block(join(dir, 'second'));
    const result = await action({ files: 'a.yaml', set_output: true, yaml: 'first', json: 'second' }, { cwd: dir });
    release();
    expect(result).toMatchObject({ code: 1, stdout: expect.stringContaining(advice) });
    expect([result.outputs, read('first'), read('second')]).toEqual([{}, 'old', 'old']);
    expect(readdirSync(dir).sort()).toEqual(['a.yaml', 'first', 'second']);
  });
});
