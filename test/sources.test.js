import { describe, expect, test } from 'vitest';
import { loadPlan } from '../dist/index.js';
import { cases } from './support/cases.js';
import { workspace } from './support/run.js';

/** As `cases`, through the library: `with` holds its options, and `data` is the plan. */
function plans(table) {
  test.each(table)('$name', async ({ files, beside, with: options, env = {}, data, fails, warns = [] }) => {
    const { dir } = workspace({ ...files, ...beside });
    const loading = loadPlan({ files: Object.keys(files ?? {}), cwd: dir, env, ...options });
    if (fails) return expect(loading).rejects.toThrow(fails);
    const plan = await loading;
    expect(plan.data).toEqual(data);
    expect(plan.warnings.map(({ message }) => message)).toEqual(warns.map((text) => expect.stringContaining(text)));
  });
}

const source = (name, files, beside, rest) => ({ name, beside, ...rest, with: { files, ...rest.with } });

describe('in front of a source', () => {
  plans([
    source(
      'any order and case',
      'a\\.b.c = INI:literal: Optional:p, x=optional:no',
      { p: 'k={{ v }}' },
      { data: { 'a.b': { c: { k: '{{ v }}' } } } },
    ),
    source(
      'a name that exists wins after each prefix',
      'k=optional:literal:b.yaml',
      { 'literal:b.yaml': 'b: {{ 1 }}' },
      { data: { k: { b: 1 } } },
    ),
    source(
      'a format beats input_type',
      'a, yml:b',
      { a: '{"a": 1}', b: 'b: 2' },
      { with: { inputType: 'json' }, data: { a: 1, b: 2 } },
    ),
    source('a format beats the name of a dotenv file', 'yaml:.env', { '.env': 'a: 1' }, { data: { a: 1 } }),
    source(
      'a key holds the profiles and patches of its source',
      'x=c, y=c/config.yaml',
      {
        'c/config.yaml': 'a: 1\nb: 1',
        'c/config-qa.yaml': 'a: 2',
        'c/config.patch.json': '[{"op": "remove", "path": "/b"}]',
      },
      { with: { profiles: 'qa' }, data: { x: { a: 2 }, y: { a: 2, b: 1 } } },
    ),
    source(
      'a path that climbs after a prefix',
      'optional:x/../a.yaml, k=x/../a.yaml',
      { 'a.yaml': 'a: 1' },
      { data: { a: 1, k: { a: 1 } } },
    ),
    source('an empty file adds no key', 'k=a.yaml', { 'a.yaml': '# none' }, { data: {} }),
    source('a key reaches into a list', 'l=l.json, l.1=v', { 'l.json': '[1, 2]', v: 'x' }, { data: { l: [1, 'x'] } }),
    source('joined lines warn', 'k=v', { v: '3.11\n3.10\n' }, { data: { k: '3.11 3.10' }, warns: ['joined'] }),
    source(
      'literal: in a dotenv file',
      'literal:.env',
      { '.env': 'A=${B}' },
      { with: { interpolate: 'env' }, data: { A: '${B}' } },
    ),
    source(
      'a key that is not first',
      'optional:k=a.yaml',
      { 'a.yaml': 'a: 1' },
      { data: {}, warns: ['KEY= goes first'] },
    ),
    source('a mistyped word', 'litreal:a.yaml', { 'a.yaml': '' }, { fails: '"literal:"' }),
    source('two formats', 'ini:json:a', { a: '' }, { fails: 'two formats' }),
    source('one value needs a key', '.nvmrc', { '.nvmrc': '20' }, { fails: 'KEY=.nvmrc' }),
    source(
      'a glob whose names start with !',
      'p/!*.yaml',
      { 'p/!a.yaml': 'a: 1', 'p/b.yaml': 'b: 1' },
      { data: { a: 1 } },
    ),
  ]);
  cases([
    {
      name: 'a URL under a key',
      serve: { '/l.json': '[1]' },
      with: { files: 'k=@URL@/l.json?a=b' },
      outputs: { k: '1' },
    },
    {
      name: 'a mistyped scheme hides its query',
      with: { files: 'htps://h/p?code=Abc123456' },
      fails: ['htps://h/p'],
      hides: ['Abc123456'],
    },
    {
      name: 'a mask goes by the whole path',
      files: { 'a.yaml': 'id: root-id' },
      beside: { 'b.yaml': 'id: inner-id' },
      with: { files: 'a.yaml, k=b.yaml', mask: 'id', set_print: true },
      prints: ['inner-id'],
      hides: ['root-id'],
    },
    { name: 'values alone, for the command', cli: ['get', 'a', '--values', 'a: 1'], stdout: '1\n' },
  ]);
});

describe("another tool's braces", () => {
  const errorOf = async (text) => {
    const { dir } = workspace({ 'a.yaml': `a: "${text}"` });
    return loadPlan({ files: 'a.yaml', cwd: dir, env: {} }).catch((error) => error.message);
  };
  test.each([
    '{{ .Values.image }}',
    '{{ include `app.name` . }}',
    '{{ required `a tag` .Values.tag }}',
    '{{ .Env.A }} {{ $labels.instance }}',
    '{{ name | default(1) }}',
    '{{ title }}',
    '{{#items}}x{{/items}}',
    '{{ github.sha }}',
    '{{ never closed',
  ])('%s names the way out', async (text) => {
    expect(await errorOf(text)).toMatch(/literal:a\.yaml.*template_engine: none/);
  });
  test.each(['{{ .Env.A | nope }}', '{{ fail `stop` }}', '${{ github.sha }}" x'])('%s does not', async (text) => {
    expect(await errorOf(text)).not.toContain('literal:');
  });
});

describe('variables are keys', () =>
  plans([
    source('beside values', '.env', { '.env': 'A=1' }, { with: { values: 'b: 2' }, data: { A: 1, b: 2 } }),
    source(
      "with the file's own values",
      '*.env, optional:.env.local',
      { 'a.env': 'A=file' },
      { env: { A: 'real' }, data: { A: 'file' } },
    ),
    source(
      'under a key, and variables still',
      'e=.env, p.yaml',
      { '.env': 'A=x', 'p.yaml': 'a: {{ .Env.A }}' },
      { data: { e: { A: 'x' }, a: 'x' } },
    ),
    source(
      'by input_type',
      'a.txt',
      { 'a.txt': 'A={{ x }}' },
      { with: { inputType: 'dotenv' }, data: { A: '{{ x }}' } },
    ),
    source('not beside a glob that finds nothing', '.env, optional:*.yaml', { '.env': 'A=1' }, { data: {} }),
  ]));

describe('profiles', () => {
  const qa = { profiles: 'qa' };
  const when = (condition, rest) => `---\nspring.config.activate.on-profile: ${condition}\n${rest}\n`;
  const conditions = ['"!prod"', '[qa, prod]', 'qa & eu', '"!(qa | eu), prod"', 'default'];
  const spring = { 'a.yaml': conditions.map((condition, index) => when(condition, `k${index}: 1`)).join('') };
  plans([
    source(
      'in the order asked, whatever their spelling',
      'a.yaml',
      { 'a.yaml': 'l: [a]', 'a.EU.json': '{"l": ["eu"]}', 'a-qa.yaml': 'l: [qa]' },
      { with: { profiles: 'eu, qa', arrayMerge: 'concat' }, data: { l: ['a', 'eu', 'qa'] } },
    ),
    source(
      '.env.PROFILE, even without .env',
      'optional:.env, p.yaml',
      { '.env.QA': 'A=x', '.env.qa.example': 'A=y', 'p.yaml': 'a: {{ required "A" .Env.A }}' },
      { with: qa, data: { a: 'x' } },
    ),
    source(
      "a later file's dash rules out the fallbacks",
      'a.yaml, b.yaml',
      { 'a.yaml': 'defaults: {a: 1}\nqa: {a: 2}', 'a.qa.yaml': '[', 'b.yaml': '', 'b-qa.yaml': 'b: 1' },
      { with: qa, data: { defaults: { a: 1 }, qa: { a: 2 }, b: 1 } },
    ),
    source(
      "so does a later file's section",
      'a.yaml, b.yaml',
      { 'a.yaml': 'n: qa\nw: {{ .Env.NO }}', 'a.qa.yaml': '[', 'b.yaml': 'profiles:\n  {{ .Data.n }}: {b: 1}' },
      { with: qa, data: { n: 'qa', w: null, b: 1 }, warns: ['NO'] },
    ),
    source(
      'default has no fallback',
      'a.yaml',
      { 'a.yaml': 'a: 1', 'a.default.yaml': 'a: 2' },
      { with: { profiles: 'default' }, data: { a: 1 } },
    ),
    {
      name: 'sections beside defaults',
      files: {
        'a.yaml': 'v: 1\nQA: {a: 2}\nprod: {a: !env NO}\nDefaults: {a: 1, b: 1}',
        'b.yaml': 'defaults: {b: 2}\nprod: {b: 3}',
        'c.yaml': 'defaults: {c: 1}\njobs: {}',
      },
      with: { ...qa, onMissing: 'error' },
      data: { v: 1, a: 2, b: 2, defaults: { c: 1 }, jobs: {} },
    },
    source(
      'an unknown one lists all spellings',
      'a.yaml',
      { 'a.yaml': `defaults: {}\nd: {}\n${when('s', '')}`, 'a.e.json': '', 'a-f.toml': '' },
      { with: qa, fails: 'These exist: d, default, e, f, s.' },
    ),
    source(
      '.properties follows its own kind',
      'a.yaml, b.properties',
      {
        'a.yaml': '',
        'a-qa.yaml': 'a: 1',
        'a-qa.properties': 'a=2',
        'b.properties': '',
        'b-qa.yaml': 'b: 1',
        'b-qa.properties': 'c=1',
      },
      { with: qa, data: { a: 1, b: 1, c: 1 } },
    ),
    { name: 'Spring: none', files: spring, data: { k0: 1, k3: 1, k4: 1 } },
    { name: 'Spring: one', files: spring, with: qa, data: { k0: 1, k1: 1 } },
    { name: 'Spring: two', files: spring, with: { profiles: 'qa, eu' }, data: { k0: 1, k1: 1, k2: 1 } },
    {
      name: 'Spring: an unused document may lack variables',
      files: { 'a.yaml': `a: 1\n${when('prod', 'a: !env NO')}` },
      with: { onMissing: 'error' },
      data: { a: 1 },
    },
    {
      name: 'Spring: a file of which nothing loads',
      files: { 'a.yaml': when('qa', 'a: 1') },
      data: {},
      warns: ['nothing is loaded'],
    },
    { name: 'Spring: a broken condition', files: { 'a.yaml': when('qa &', 'a: 1') }, fails: "can't be read" },
    {
      name: 'Spring: the old key',
      files: { 'a.yaml': 'a: 1\n---\nspring.profiles: qa' },
      data: { a: 1, 'spring.profiles': 'qa' },
      warns: ['on-profile'],
    },
  ]);
});

describe('merge_by', () => {
  const by = (name, lists, l, options) => ({
    name,
    files: { 'a.yaml': lists.map((list) => `l: ${list}`).join('\n---\n') },
    with: { mergeBy: 'id, name', ...options },
    data: { l },
  });
  plans([
    by(
      'the first key that all items have',
      ['[{id: 1, name: a}, {name: b}]', '[{id: 2, name: a}]'],
      [{ id: 2, name: 'a' }, { name: 'b' }],
    ),
    by(
      'lists inside items',
      ['[{id: 80, e: [{name: a}]}]', '[{id: "80", e: [{name: b}]}]'],
      [{ id: '80', e: [{ name: 'a' }, { name: 'b' }] }],
    ),
    by(
      'equal values pair off',
      ['[{id: 1, a: 1}, {id: 1, a: 2}]', '[{id: 1}, {id: 1, a: 3}, {id: 1}]'],
      [{ id: 1, a: 1 }, { id: 1, a: 3 }, { id: 1 }],
    ),
    by(
      'tags on items',
      ['[{id: 1}, {id: 2, a: 1}]', '[!delete {id: 1}, !replace {id: 2, b: 1}]', '[{id: 1, c: 1}]'],
      [
        { id: 2, b: 1 },
        { id: 1, c: 1 },
      ],
    ),
    by('an empty list follows array_merge', ['[{id: 1}]', '[]'], []),
    by('so does one that no key fits', ['[{id: 1}]', '[x]', '[{id: 1}]'], [{ id: 1 }, 'x', { id: 1 }], {
      arrayMerge: 'concat',
    }),
    by(
      'a value that another merge changed',
      ['[{id: 1, name: a}]', '[{name: a}]', '[{id: 1, name: b}]', '[{name: b, v: 1}]'],
      [{ id: 1, name: 'b', v: 1 }],
    ),
    {
      name: 'after a patch',
      files: {
        'a.yaml': 'l: [{id: 1}]\n---\nl: [{id: 2}]',
        'b.patch.yaml': '- {op: remove, path: /l/0}',
        'c.yaml': 'l: [{id: 1}]',
      },
      with: { mergeBy: 'id' },
      data: { l: [{ id: 2 }, { id: 1 }] },
    },
  ]);
});

describe('--set', () => {
  const beside = { 'a.yaml': 'l: [[1], {k: 1}]\n"p[0]": 1' };
  const set = (key, ...assignments) => [
    'get',
    key,
    '--lists',
    'json',
    ...assignments.flatMap((a) => ['--set', a]),
    'a.yaml',
  ];
  cases([
    {
      name: 'changes and adds items',
      beside,
      cli: set('l', 'l[0][1]=2', 'l.1.j=2', 'l.2.k=3'),
      stdout: '[[1,2],{"k":1,"j":2},{"k":3}]\n',
    },
    { name: 'a key with brackets', beside, cli: set('p[0]', 'p[0]=2'), stdout: '2\n', warns: false },
    { name: 'brackets without a list', beside, cli: set('q[0]', 'q[0]=2'), stdout: '2\n', warns: ['No list'] },
    { name: 'a name in a list', beside, cli: set('l', 'l.k=1'), fails: ['list', '0 to 1'] },
    { name: 'past the end of a list', beside, cli: set('l', 'l[3]=1'), fails: ['2 to add one'] },
  ]);
});

describe('bytes', () => {
  const bytes = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
  const render = { cli: ['render', 't'], env: { A: 'a' } };
  cases([
    {
      name: 'only what is not UTF-8 is Windows-1252',
      files: { 'a.yaml': bytes('\ufeffa: é😀\r\nb: ', [0x80, 0xe2, 0x82, 0x78, 0xed, 0xa0, 0x80]) },
      outputs: { a: 'é😀', b: '€â‚xí\u00a0€' },
      warns: ['line=2,col=4'],
    },
    {
      name: 'render keeps each line end and the mark',
      ...render,
      beside: { t: '\ufeff1\r\n{{ .Env.A }}\n2\r3\r\n{{- "" }}4' },
      stdout: '\ufeff1\r\na\n2\r34',
    },
    {
      name: 'render counts lines all the same',
      ...render,
      beside: { t: '\ufeff1\r\n{{ x }}\r\n' },
      fails: ['t:2:4', '2 | {{ x }} \n'],
    },
    { name: 'render of a literal', cli: ['render', 'literal:t'], beside: { t: '{{ x }}\r\n' }, stdout: '{{ x }}\r\n' },
  ]);
});

test('a glob that leaves the workspace finds the way back into it', async () => {
  const { dir } = workspace({ 'here/plans/a.yaml': 'a: 1', 'other/plans/b.yaml': 'b: 2' });
  const plan = await loadPlan({ files: ['../*/plans/*.yaml'], cwd: `${dir}/here`, env: {} });
  expect(plan.data).toEqual({ a: 1, b: 2 });
});
