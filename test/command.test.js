import { describe, expect, test } from 'vitest';
import manifest from '../package.json';
import { cases } from './support/cases.js';
import { CLI, command, execute, isWindows, workspace } from './support/run.js';

const awkward = { s: 'it\'s "$x" `y` \\ {{ z }}\n#2\n', n: 1.5, l: [{ a: 1 }, { a: [] }], m: { 'a b': { c: true } } };
const beside = { 'a.yaml': 'db:\n  host: a\n  port: 1\n  pass: old\nl: [1]\n' };

describe('formats', () => {
  test.each(['yaml', 'json', 'json5', 'toml'])('%s loads again', async (format) => {
    const { dir: cwd, write } = workspace({ 'empty.yaml': '' });
    write(
      `o.${format}`,
      (await command(['--format', format, '--values', JSON.stringify(awkward), 'empty.yaml'], { cwd })).stdout,
    );
    expect(JSON.parse((await command(['--format', 'json', `o.${format}`], { cwd })).stdout)).toEqual(awkward);
  });

  test('dotenv loads again', async () => {
    const { dir: cwd, write } = workspace({ 'empty.yaml': '', 'a.yaml': 'a: "{{ .Env.s }}"' });
    write(
      '.env',
      (await command(['--format', 'dotenv', '--values', JSON.stringify(awkward), 'empty.yaml'], { cwd })).stdout,
    );
    expect((await command(['get', 'a', '--interpolate', 'bare', '.env', 'a.yaml'], { cwd })).stdout).toBe(
      `${awkward.s}\n`,
    );
  });

  const inBash = (script, files, env) =>
    execute('bash', ['--norc', '-o', 'pipefail', '-c', script], {
      cwd: workspace(files).dir,
      env: { NODE: process.execPath, CLI, ...env },
    });

  test.skipIf(isWindows)('shell is safe to eval', async () => {
    const script = 'eval "$("$NODE" "$CLI" --format shell --key-style verbatim a.yaml)"; printf %s "$a_b"';
    expect((await inBash(script, { 'a.yaml': 'a;b: "{{ .Env.X }}"' }, { X: awkward.s })).stdout).toBe(awkward.s);
  });

  test.skipIf(isWindows)('a dump to /dev/stdout adds to the file that it stands for', async () => {
    const script = 'echo first > log; "$NODE" "$CLI" a.yaml --yaml /dev/stdout >> log; cat log';
    expect((await inBash(script, { 'a.yaml': 'a: 1' })).stdout).toBe("first\na: 1\na='1'\n");
  });

  test.skipIf(isWindows)('a closed pipe is quiet', async () => {
    const files = { 'a.yaml': 'a: {{ repeat 500000 "x\\n" | quote }}' };
    expect(await inBash('"$NODE" "$CLI" a.yaml | head -n 1', files)).toEqual({ code: 0, stdout: "a='x\n", stderr: '' });
  });

  cases([
    {
      name: 'TOML has no null',
      cli: ['--format', 'toml', '-'],
      stdin: 'a: 1\nb:',
      fails: ['stdin:2', 'null'],
      stdout: '',
    },
  ]);
});

describe('usage', () =>
  cases([
    { name: 'version', cli: ['--version'], stdout: `${manifest.version}\n` },
    { name: 'no files', cli: [], exit: 2, fails: ['Name the files', '--help'] },
    { name: 'get without a key', beside, cli: ['get', 'a.yaml'], exit: 2, fails: ['a key'] },
    { name: 'a flag without a value', beside, cli: ['a.yaml', '--lists'], exit: 2, fails: ['--lists'] },
    {
      name: 'a wrong choice',
      beside,
      cli: ['a.yaml', '--key-style', 'uper'],
      exit: 2,
      fails: ['--key-style', '"upper"'],
    },
    { name: 'a wrong --set', beside, cli: ['a.yaml', '--set', 'x'], exit: 2, fails: ['KEY=VALUE'] },
    { name: 'a missing event', beside, cli: ['a.yaml', '--event', 'e.json'], fails: ['e.json'] },
    {
      name: 'repeated flags',
      beside,
      cli: ['get', 'x', '--set', 'x.a\\.b=[1, 2]', '--set', 'x.c=a: b,c', 'a.yaml'],
      stdout: '{"a.b":[1,2],"c":"a: b,c"}\n',
    },
    {
      name: 'logs and warnings stay off stdout',
      cli: ['get', 'a', '--loglevel', 'debug', '-'],
      stdin: 'a: x{{ .Env.NO }}',
      stdout: 'x\n',
      warns: ['stdin:1:5: warning', '"level":"debug"'],
    },
    {
      name: 'a dump',
      beside,
      cli: ['a.yaml', '--json', 'o.json'],
      check: (r) => expect(JSON.parse(r.read('o.json')).l).toEqual([1]),
    },
    {
      name: 'render with references and braces',
      beside: { ...beside, t: '$(db.port) "{V}" {V} # {{ .Data.x }}' },
      env: { V: 'v' },
      cli: ['render', '--interpolate', 'refs,braces', '--set', 'x=1', 'a.yaml', 't'],
      stdout: '1 "v" {V} # 1',
    },
  ]));

describe('explain', () =>
  cases([
    {
      name: 'follows profiles, patches, references and overrides',
      beside: {
        ...beside,
        'a-qa.yaml': 'db:\n  pass: !delete\n  host: $(l.0)\n',
        'b.patch.yaml': '# c\n- {op: replace, path: /db/port, value: 2}',
      },
      env: { db_port: '3' },
      cli: [
        'explain',
        'db',
        '--profiles',
        'qa',
        '--interpolate',
        'refs',
        '--env-override',
        'all',
        'a.yaml',
        'b.patch.yaml',
      ],
      stdout: `db.host = 1
  a.yaml:2     set       "a"
  a-qa.yaml:3  overrode  "$(l.0)"
  a-qa.yaml:3  resolved  1

db.port = 3
  a.yaml:3              set       1
  b.patch.yaml:2        overrode  2
  the variable db_port  overrode  3

db.pass is not set
  a.yaml:4     set       "old"
  a-qa.yaml:2  removed
`,
    },
    {
      name: 'a list that a patch extends',
      beside: { ...beside, 'b.patch.yaml': '\n- {op: add, path: /l/-, value: 2}' },
      cli: ['explain', 'l', 'a.yaml', 'b.patch.yaml'],
      prints: ['a.yaml:5', 'b.patch.yaml:2  overrode  [1,2]'],
    },
    {
      name: 'hides masked values',
      beside,
      cli: ['explain', 'db', '--mask', '**.pass', '--set', 'db.pass=hunter2', 'a.yaml'],
      hides: ['old', 'hunter2'],
      prints: ['--set db.pass'],
    },
    { name: 'suggests', beside, cli: ['explain', 'db.prot', 'a.yaml'], fails: ['db.port'] },
  ]));

describe('check', () => {
  const workflow = (inputs, rest) =>
    `on: push\njobs:\n  plan:\n    outputs: {host: x}\n    steps:\n      - id: p\n        uses: ./\n        with: {files: a.yaml, ${inputs}}\n${rest}\n`;
  const check = (name, text, more) => ({
    name,
    beside: { ...beside, '.github/workflows/ci.yml': text },
    cli: ['check', '.github/workflows/*.yml'],
    ...more,
  });
  const on = 'set_output: true';
  cases([
    check(
      'brackets and if',
      workflow(on, "      - if: steps.p.outputs['db_hots'] == 'x' && steps['P'].outputs.DB_PORT"),
      { fails: ['ci.yml:9:30', 'db_hots', '"db_host"'] },
    ),
    check(
      'the line inside a script',
      workflow(
        on,
        '      - run: |\n          a ${{ steps.p.outputs.l }}\n          b ${{ fromJSON(steps.p.outputs.nope).x }}',
      ),
      { fails: ['ci.yml:11', 'nope'] },
    ),
    check(
      'strings, comments and other steps are no reads',
      workflow(
        on,
        "      # ${{ steps.p.outputs.a }}\n      - run: steps.p.outputs.b ${{ 'steps.p.outputs.c' }} ${{ steps.q.outputs.d }} ${{ steps.p.outputs[matrix.e] }}",
      ),
      { warns: ['0 uses'] },
    ),
    check(
      'job outputs',
      workflow(on, '  test:\n    name: ${{ needs.plan.outputs.hots }} ${{ steps.p.outputs.elsewhere }}'),
      { fails: ['ci.yml:10', 'The job plan', '"host"'], hides: ['output "elsewhere"'] },
    ),
    check(
      'no set_output',
      workflow('plan_output: all', '      - run: ${{ steps.p.outputs.all }} ${{ steps.p.outputs.db_host }}'),
      { fails: ['set_output'], hides: ['output "all"'] },
    ),
    check('a skipped step', workflow('profiles: "${{ inputs.p }}"', '      - run: ${{ steps.p.outputs.any }}'), {
      warns: ['Skipped the step p', 'profiles'],
    }),
    check(
      'a token is no reason to skip',
      workflow(`${on}, token: "\${{ github.token }}"`, '      - run: ${{ steps.p.outputs.any }}'),
      { fails: ['"any"'] },
    ),
    check('a plan that does not load', workflow('lists: nope', ''), { fails: ['ci.yml:6', 'lists'] }),
    check('no workflow', 'a: 1', { fails: ['no jobs'] }),
  ]);
});
