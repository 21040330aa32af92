import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { git, repository } from '../support/git.js';
import { isWindows, serve } from '../support/run.js';
import { readCommands } from '../support/runner.js';

const lines = (...all) => ({ code: 0, stderr: '', stdout: all.map((line) => `${line}\n`).join('') });

describe('diff shows', () => {
  const table = [
    {
      name: 'changes in the order of the plan, with a list as one value',
      before: { 'a.yaml': 'a: 1\ngone: x\nm: {v: 3.1, t: 1, l: [{p: 1, q: 2}]}\nz: [1]' },
      after: { 'a.yaml': 'a: 1\nnew: {}\nm: {v: 3.10, t: "1", l: [{q: 2, p: 1}]}\nz: [1, ~]' },
      args: 'HEAD a.yaml',
      shows: [
        '- gone: "x"',
        '+ new: {}',
        '- m.v: 3.1',
        '+ m.v: 3.10',
        '- m.t: 1',
        '+ m.t: "1"',
        '- z: [1]',
        '+ z: [1,null]',
      ],
    },
    {
      name: 'the items and keys that the flags choose',
      before: { 'a.yaml': 'l: [a, b]\nx: 1' },
      after: { 'a.yaml': 'l: [a, c]\nx: 2' },
      args: 'HEAD --lists index --select ^l a.yaml',
      shows: ['- l.1: "b"', '+ l.1: "c"'],
    },
    {
      name: 'files that a glob finds on one side, from a folder',
      before: { 'x/p/a.yaml': 'a: 1', 'y/p/b.yaml': 'b: 1' },
      after: { y: null, 'z/p/c.yaml': 'c: 1' },
      args: 'HEAD ../*/p/*.yaml',
      from: 'x',
      shows: ['- b: 1', '+ c: 1'],
    },
    {
      name: 'a source, a directory and a profile that only one side has',
      before: { 'c/config.yaml': 'a: 1', 'old/config.json': '{"o": 1}' },
      after: { 'c/config-qa.yaml': 'a: 2', old: null, '.nvmrc': '20.10' },
      args: 'HEAD --profiles qa c old node=.nvmrc',
      shows: ['- a: 1', '+ a: 2', '- o: 1', '+ node: 20.10'],
    },
    {
      name: 'a change that mends the plan for its schema',
      before: { 'a.yaml': 'port: high', 's.yaml': 'properties: {port: {type: integer}}' },
      after: { 'a.yaml': 'port: 1' },
      args: 'HEAD --schema s.yaml a.yaml',
      shows: ['- port: "high"', '+ port: 1'],
    },
    {
      name: 'nothing for what both sides are given',
      before: { '../outside.yaml': 'o: 1', 'a.yaml': 'l: [1]\nt: {{ now | date "05.000" }}' },
      args: 'HEAD --exit-code --array-merge concat --set m=[1] --set m=[2] ../outside.yaml - a.yaml',
      stdin: 's: 1',
      shows: [],
    },
    {
      name: 'variables of each side',
      before: { '.env': 'A=1\nB=1', 'a.yaml': 'a: {{ .Env.A }}\nb: {{ .Env.B | default 0 }}' },
      after: { '.env': 'B=1\nA=2' },
      args: 'HEAD .env a.yaml',
      shows: ['- a: 1', '+ a: 2'],
    },
    {
      name: 'links as each side has them',
      skip: isWindows,
      before: {
        'v1/a.yaml': 'a: 1',
        'v2/a.yaml': 'a: 2',
        '../o1.yaml': 'o: 1',
        '../o2.yaml': 'o: 2',
        now: { linkTo: 'v1' },
        'p/o.yaml': { linkTo: '../../o1.yaml' },
        'p/loop.yaml': { linkTo: 'loop.yaml' },
        'b.yaml': 'b: 1',
        '../back.yaml': { linkTo: 'repo/b.yaml' },
      },
      after: { now: { linkTo: 'v2' }, 'p/o.yaml': { linkTo: '../../o2.yaml' }, 'b.yaml': 'b: 2' },
      args: 'HEAD n*/a.yaml p/*.yaml ../back.yaml',
      shows: ['- a: 1', '+ a: 2', '- o: 1', '+ o: 2', '- b: 1', '+ b: 2'],
    },
    {
      name: "each side's own files to glob and readFile, through its own links",
      skip: isWindows,
      before: {
        'a.yaml': `l: {{ glob "p/*" "p/*/" | toJson }}
n: {{ glob "now/*" | toJson }}
t: {{ readFile "now/t" }}
u: {{ readFile "up" }}`,
        'v1/t': 'one',
        'v1/old': '',
        'v2/t': 'two',
        'deep/er/x': '',
        'deep/u': 'old',
        'p/gone/x': '',
        'p/broken': { linkTo: '../v2/new' },
        'p/out': { linkTo: '../..' },
        now: { linkTo: 'v1' },
        er: { linkTo: 'deep/er' },
        up: { linkTo: 'er/../u' },
      },
      after: { now: { linkTo: 'v2' }, 'v2/new': '', 'p/gone': null, 'deep/u': 'new' },
      args: 'HEAD --read-repo a.yaml',
      shows: [
        '- l: ["p/gone"]',
        '+ l: ["p/broken"]',
        '- n: ["now/old","now/t"]',
        '+ n: ["now/new","now/t"]',
        '- t: "one"',
        '+ t: "two"',
        '- u: "old"',
        '+ u: "new"',
      ],
    },
    {
      name: 'the files of a folder that has become a link',
      skip: isWindows,
      before: { 'c/a.yaml': 'a: 1', 'v2/b.yaml': 'b: 1' },
      after: { c: { linkTo: 'v2' } },
      args: 'HEAD c/*.yaml',
      shows: ['- a: 1', '+ b: 1'],
    },
    {
      name: 'no secret of either side',
      before: { 'a.yaml': 'pw: first-one\nurl: x/first-one\nusers: [{pw: other-one, n: 1}]' },
      after: {
        'a.yaml': 'pw: first-one-longer\nurl: y/first-one-longer\nusers: [{pw: next-one, n: 2}]\nwas: other-one',
      },
      args: 'HEAD --mask **.pw a.yaml',
      shows: [
        '- pw: ***',
        '+ pw: ***',
        '- url: "x/***"',
        '+ url: "y/***"',
        '- users: [{"pw":***,"n":1}]',
        '+ users: [{"pw":***,"n":2}]',
        '+ was: "***"',
      ],
    },
  ];
  for (const { name, skip, before, after, args, shows, ...options } of table) {
    test.skipIf(skip)(name, async () => {
      expect(await repository(before, after).diff(args, options)).toEqual(lines(...shows));
    });
  }

  test('no workflow command', async () => {
    const { diff } = repository({ 'a.yaml': '' }, { 'a.yaml': '"k\\n::error::x": "\\n::error::y ##[error]z"' });
    const { stdout } = await diff('HEAD a.yaml');
    expect(stdout.split('\n')).toHaveLength(2);
    expect(readCommands(stdout)).toEqual([]);
  });

  test('a submodule at the commit that the revision records', async () => {
    const shared = repository({ 'a.yaml': 'a: 1' });
    const { dir, change, commit, diff } = repository({});
    git(dir, 'submodule', 'add', shared.dir, 'shared');
    commit();
    change({ 'shared/a.yaml': 'a: 2' });
    expect(await diff('HEAD */a.yaml')).toEqual(lines('- a: 1', '+ a: 2'));
  });

  test.skipIf(isWindows)('a file as its filter checks it out', async () => {
    const { dir, change, commit, diff } = repository({ '.gitattributes': '*.yaml filter=shift' });
    for (const way of ['clean', 'smudge']) git(dir, 'config', `filter.shift.${way}`, 'tr a-z n-za-m');
    change({ 'a.yaml': 'a: old' });
    commit();
    change({ 'a.yaml': 'a: new' });
    expect(await diff('HEAD a.yaml')).toEqual(lines('- a: "old"', '+ a: "new"'));
  });
});

test('diff fetches once, and writes nothing', async () => {
  const { url, requests } = await serve({ '/r.yaml': 'r: 1' });
  const { dir, diff } = repository({ 'a.yaml': 'a: 1' }, { 'a.yaml': 'a: {{ add .Data.r 1 }}' });
  const status = git(dir, 'status', '--short');
  const result = await diff(`HEAD --exit-code --set-output --json dump.json ${url}/r.yaml optional:${url}/no a.yaml`);
  expect(result).toMatchObject({ code: 1, stdout: '- a: 1\n+ a: 2\n' });
  expect(result.stderr).toContain('--json has no effect');
  expect(requests.map(({ path }) => path).sort()).toEqual(['/no', '/r.yaml']);
  expect(git(dir, 'status', '--short')).toBe(status);
});

describe('diff refuses', () => {
  const refusal = (text, code = 1) => ({ code, stdout: '', stderr: expect.stringContaining(text) });

  test('what neither side has, and bad usage', async () => {
    const { diff } = repository({ 'a.yaml': 'a: 1' });
    expect(await diff('HEAD b.yaml')).toEqual(refusal('b.yaml does not exist'));
    expect(await diff('HEAD --profiles qa a.yaml')).toEqual(refusal('the profile "qa"'));
    expect(await diff('nope a.yaml')).toEqual(refusal('no commit "nope"'));
    expect(await diff('a.yaml a.yaml')).toEqual(refusal('The revision comes before the files'));
    expect(await diff('a.yaml')).toEqual(refusal('diff takes a revision and then files', 2));
  });

  test('a revision whose plan is broken, without its secret', async () => {
    const { diff } = repository({ 'a.yaml': 'pw: "first-one' }, { 'a.yaml': 'pw: second-one' });
    const result = await diff('HEAD --mask pw a.yaml');
    expect(result).toEqual(refusal('HEAD:a.yaml:1:'));
    expect(result.stderr).not.toContain('first-one');
  });

  test('to run without git, a repository or the history', async () => {
    const { dir, change, commit, diff } = repository({ 'a.yaml': 'a: 1' });
    change({ 'a.yaml': 'a: 2' });
    commit();
    git(dir, 'clone', '--depth', '1', pathToFileURL(dir).href, '../shallow');
    expect(await diff('HEAD~1 a.yaml', { from: '../shallow' })).toEqual(refusal('fetch-depth: 2 '));
    const depthFor = async (revision) =>
      /fetch-depth: (\d+)/.exec((await diff(`${revision} a.yaml`, { from: '../shallow' })).stderr)?.[1];
    const parent = git(dir, 'rev-parse', 'HEAD^').trim();
    expect(await Promise.all(['HEAD^2~3', parent, 'v1'].map(depthFor))).toEqual(['5', '2', '0']);
    git(dir, 'update-ref', 'refs/remotes/origin/next', 'HEAD');
    expect(await diff('next a.yaml')).toEqual(refusal('Did you mean "origin/next"?'));
    expect(await diff('HEAD a.yaml', { env: { PATH: dir } })).toEqual(refusal('diff needs git'));
    const outside = { from: '..', env: { GIT_CEILING_DIRECTORIES: dirname(dirname(dir)) } };
    expect(await diff('HEAD repo/a.yaml', outside)).toEqual(refusal('a git repository'));
  });
});
