// Each case is a shell script around the built Action, since links, modes and limits are quickest said there.
import { chownSync, cpSync, existsSync, lstatSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { cases } from '../support/cases.js';
import { execute, isWindows, ROOT, workspace } from '../support/run.js';

const isRoot = process.getuid?.() === 0;
const NOBODY = 65534;
const DUMP = 'a: 1\n';

/** Every name below a folder, with what a failed run must leave as it is. */
function snapshot(dir) {
  return readdirSync(dir, { recursive: true }).map((name) => {
    const stats = lstatSync(join(dir, name));
    return [name, stats.ino, stats.mode, stats.uid, stats.isFile() && readFileSync(join(dir, name), 'utf8')];
  });
}

/** Runs `setup`, then the Action after `prefix`. Root ignores permissions, so `asUser` runs it as someone else. */
async function write(setup, inputs, { asUser = false, setupAsUser = asUser, prefix = '', first = '' } = {}) {
  const space = workspace({ 'a.yaml': DUMP, out: 'earlier=1\n', env: '', 'first.cjs': first });
  const { dir } = space;
  const user = asUser && isRoot ? { uid: NOBODY, gid: NOBODY } : {};
  if (user.uid) {
    cpSync(join(ROOT, 'dist'), join(dir, 'dist'), { recursive: true });
    cpSync(process.execPath, join(dir, 'node'));
    for (const name of ['.', 'out', 'env']) chownSync(join(dir, name), NOBODY, NOBODY);
  }
  expect(await execute('sh', ['-ec', setup], { cwd: dir, ...(setupAsUser && user) })).toMatchObject({ code: 0 });
  const before = user.uid ? undefined : snapshot(dir);
  const given = Object.entries({ files: 'a.yaml', set_output: 'true', ...inputs });
  const env = {
    ...Object.fromEntries(given.map(([name, value]) => [`INPUT_${name.toUpperCase()}`, value])),
    GITHUB_OUTPUT: 'out',
    GITHUB_ENV: 'env',
  };
  const program = user.uid ? ['./node', 'dist/action.cjs'] : [process.execPath, join(ROOT, 'dist/action.cjs')];
  const script = `${prefix} "$0" --require ./first.cjs "$1"`;
  const result = await execute('sh', ['-c', script, ...program], { cwd: dir, env, ...user });
  const stat = (name) => lstatSync(join(dir, name));
  expect(readdirSync(dir, { recursive: true }).filter((name) => name.endsWith('.tmp'))).toEqual([]);
  return { ...space, ...result, stat, before };
}

async function refuses(message, ...run) {
  const { code, stdout, before, dir } = await write(...run);
  expect([code, stdout]).toEqual([1, expect.stringContaining(message)]);
  expect(snapshot(dir)).toEqual(before);
}

/** A script that makes calls of the file system fail as they do on some mount. */
const failing = (calls) =>
  Object.entries(calls)
    .map(
      ([call, code]) =>
        `require('node:fs').${call} = () => { throw Object.assign(new Error('${code}'), { code: '${code}' }); };`,
    )
    .join('\n');
const bindMount = { first: failing({ linkSync: 'EXDEV', renameSync: 'EBUSY' }) };

describe.skipIf(isWindows || !existsSync('/dev/full'))('a failed write takes back', () => {
  test.each([
    ['a replaced dump', 'echo old > d.yaml', 'd.yaml'],
    ['a new dump and its folders', ':', 'new/deep/d.yaml'],
    ['a dump through a dangling link', 'ln -s new/d.yaml link', 'link'],
    ['a dump with two names', 'echo older text > d.yaml; ln d.yaml twin', 'd.yaml'],
    ['a mounted dump', 'echo older text > d.yaml', 'd.yaml', bindMount],
  ])('%s', (_, setup, yaml, options) =>
    refuses("Can't write /dev/full: ENOSPC", setup, { yaml, json: '/dev/full', set_env: 'true' }, options),
  );

  test('a dump where there are no hard links', async () => {
    const { read } = await write(
      'echo old > d',
      { yaml: 'd', json: '/dev/full' },
      { first: failing({ linkSync: 'EPERM' }) },
    );
    expect(read('d')).toBe('old\n');
  });

  test("a runner's file that it made", () => refuses('/dev/full', 'rm env', { set_env: 'true', json: '/dev/full' }));

  test('half of a text that did not fit', () =>
    refuses("Can't write out: EFBIG", ':', { values: `b: ${'x'.repeat(5000)}` }, { prefix: 'ulimit -f 2;' }));

  test('a dump whose folder is the other dump', () => refuses("Can't write d:", ':', { yaml: 'd/a.yaml', json: 'd' }));

  test('and names what it could not', async () => {
    const first = failing({ truncateSync: 'EIO' });
    expect((await write(':', { json: '/dev/full' }, { first })).stdout).toContain('out could not be restored');
  });
});

describe.skipIf(isWindows)('a dump', () => {
  test.each([
    ['a link', 'echo old > real; ln -s real link', 'real'],
    ['dangling links, into a new folder', 'ln -s new/real next; ln -s next link', 'new/real'],
    ['a link that climbs out of a linked folder', 'mkdir -p x/y; ln -s x/y y; ln -s y/../real link', 'x/real'],
  ])('is written through %s', async (_, setup, real) => {
    const { read, stat } = await write(setup, { yaml: 'link' });
    expect([read(real), stat('link').isSymbolicLink()]).toEqual([DUMP, true]);
  });

  test('reaches every name of a file', async () => {
    expect((await write('echo older text > d; ln d twin', { yaml: 'd' })).read('twin')).toBe(DUMP);
  });

  test('is swapped in whole, and keeps the mode and the owner', async () => {
    const setup = `echo old > d; chmod 664 d; ${isRoot ? 'chown 1234:4321 d' : ':'}`;
    const { read, stat, before } = await write(setup, { yaml: 'd' }, { prefix: 'umask 077;' });
    const [, ino, mode, uid] = before.find(([name]) => name === 'd');
    expect([read('d'), stat('d').mode, stat('d').uid]).toEqual([DUMP, mode, uid]);
    expect(stat('d').ino).not.toBe(ino);
    if (isRoot) expect(stat('d').gid).toBe(4321);
  });

  test.each([
    ['is mounted', bindMount],
    ['is on a drive that takes no modes', { first: failing({ chmodSync: 'EPERM' }) }],
  ])('is written in place if the file %s', async (_, options) => {
    expect((await write('echo older text > d', { yaml: 'd' }, options)).read('d')).toBe(DUMP);
  });

  test('works in a read-only folder', async () => {
    const setup = 'mkdir ro; echo older text > ro/d; chmod 555 ro';
    const { read, dir } = await write(setup, { yaml: 'ro/d' }, { asUser: true });
    await execute('chmod', ['755', 'ro'], { cwd: dir });
    expect(read('ro/d')).toBe(DUMP);
  });

  test.skipIf(!isRoot)("stays another's, where it may only be written", async () => {
    const setup = 'echo older text > d; chmod 666 d';
    const { read, stat } = await write(setup, { yaml: 'd' }, { asUser: true, setupAsUser: false });
    expect([read('d'), stat('d').uid]).toEqual([DUMP, 0]);
  });

  test('is refused if the file is read-only', async () => {
    const { read, stdout } = await write('echo old > d; chmod 444 d', { json: 'd' }, { asUser: true });
    expect(stdout).toMatch(/::error.*Can't write d: .*read-only/);
    expect([read('d'), read('out')]).toEqual(['old\n', 'earlier=1\n']);
  });

  test('is added to stdout, also where that is a file behind a link', async () => {
    const { read } = await write('echo first > log; ln -s /dev/stdout link', { yaml: 'link' }, { prefix: '>>log' });
    expect(read('log')).toBe(`first\n${DUMP}`);
  });

  test.each([
    ['one path', ':', { yaml: 'd', json: './d' }],
    ['a link', 'touch d; ln -s d link', { yaml: 'd', json: 'link' }],
    ['a dangling link', 'ln -s d link', { yaml: 'd', json: 'link' }],
    ['a linked folder', 'ln -s real link', { yaml: 'real/d', json: 'link/d' }],
    ['a hard link', 'touch d; ln d twin', { yaml: 'd', json: 'twin' }],
    ["the job's name", ':', { yaml: 'job_load_testplan.yml', generate_job: 'true' }],
    ['GITHUB_OUTPUT', 'ln -s out link', { yaml: 'link' }],
  ])('may not share a file through %s', (_, setup, inputs) => refuses('the same file', setup, inputs));

  test('may not replace the log', async () => {
    const { code, read } = await write('echo earlier > log', { yaml: 'log', logfile: 'log' });
    expect([code, read('log')]).toEqual([1, expect.stringMatching(/^earlier\n.*the same file/)]);
  });

  test.each([
    ['a directory', 'mkdir d', 'it is a directory'],
    ['a loop of links', 'ln -s d d', 'ELOOP'],
    ['a loop through a missing folder', 'ln -s none/../d d', 'loop'],
  ])('is refused at %s', (_, setup, message) => refuses(message, setup, { yaml: 'd' }));
});

cases([
  {
    name: 'a dump keeps placeholders as text',
    files: { 'a.yaml': 'a: $${X} $$(b) $$Y' },
    with: { interpolate: 'bare, refs', yaml: 'o.yaml' },
    again: { with: { files: 'o.yaml', interpolate: 'bare, refs' }, outputs: { a: '${X} $(b) $Y' } },
  },
  { name: 'no output file', files: { 'a.yaml': 'a: 1' }, env: { GITHUB_OUTPUT: '' }, fails: ['GITHUB_OUTPUT'] },
]);
