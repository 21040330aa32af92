import { describe, expect, test } from 'vitest';
import { loadPlan } from '../dist/index.js';
import { cases } from './support/cases.js';
import { action, workspace } from './support/run.js';
import { workflowErrors } from './support/workflows.js';

const load = (matrix) => loadPlan({ values: `m: ${matrix}`, matrix: 'm' });
const jobsOf = async (matrix) => JSON.parse((await load(matrix)).flatten().m).include;
const axes = (count, size) =>
  Array.from({ length: count }, (_, axis) => `p${axis}: [${[...Array(size).keys()]}]`).join(', ');

describe("the runner's rules", () => {
  test.each([
    ['keys and strings ignore case', '{os: [Linux, mac], exclude: [{OS: LINUX}]}', [{ os: 'mac' }]],
    ['ß is not SS', '{w: [ß, É], exclude: [{w: SS}, {w: é}]}', [{ w: 'ß' }]],
    ['a number equals its text', '{n: [1, "2.0", 16, 4], exclude: [{n: "1"}, {n: 2}, {n: " 0x10"}]}', [{ n: 4 }]],
    ['two texts are not numbers', '{n: ["3.1", "3.10"], exclude: [{n: "3.10"}]}', [{ n: '3.1' }]],
    ['a boolean is 0 or 1, not its word', '{b: [true, 1, "true"], exclude: [{b: true}]}', [{ b: 'true' }]],
    ['null is 0 and empty', '{v: [0, "", null, false, x], exclude: [{v: null}]}', [{ v: 'x' }]],
    ['an absent key is null', '{d: [{a: 1}, {a: 1, b: 1}], exclude: [{d: {b: false}}]}', [{ d: { a: 1, b: 1 } }]],
    ['lists match by position', '{l: [[a, b], [b, a]], exclude: [{l: [a]}]}', [{ l: ['b', 'a'] }]],
    ['a map equals no scalar', '{d: [{a: 1}], exclude: [{d: null}]}', [{ d: { a: 1 } }]],
    [
      'an empty map matches all',
      '{d: [1, 2], include: [{d: {}, x: 1}]}',
      [
        { d: 1, x: 1 },
        { d: 2, x: 1 },
      ],
    ],
    ['an include keeps the value of the axis', '{os: [mac], include: [{os: MAC, x: 1}]}', [{ os: 'mac', x: 1 }]],
    ['a later include wins', '{a: [1], include: [{x: 1}, {X: 2}]}', [{ a: 1, x: 2 }]],
    [
      'an include brings back what is excluded',
      '{a: [1, 2], exclude: [{a: 1}], include: [{a: 1}]}',
      [{ a: 2 }, { a: 1 }],
    ],
    ['includes never extend each other', '{include: [{a: 1}, {a: 1, b: 2}]}', [{ a: 1 }, { a: 1, b: 2 }]],
    ['a repeated value is a job twice', '{a: [1, 1]}', [{ a: 1 }, { a: 1 }]],
  ])('%s', async (_, matrix, jobs) => {
    expect(await jobsOf(matrix)).toEqual(jobs);
  });
});

describe('a matrix', () => {
  test.each([
    ['null', []],
    ['{a: [1], include: null, exclude: null, cover: null}', [{ a: 1 }]],
    ['{a: [], include: [{b: 1}], cover: pairs}', [{ b: 1 }]],
    ['{cover: [true, false]}', [{ cover: true }, { cover: false }]],
    ['{a: [1, 2, 1], cover: PAIRS}', [{ a: 1 }, { a: 2 }]],
    ['{__proto__: [1]}', [JSON.parse('{"__proto__":1}')]],
  ])('%s', async (matrix, jobs) => {
    expect(await jobsOf(matrix)).toEqual(jobs);
  });

  const chain = (count) => Array.from({ length: count - 1 }, (_, at) => `{p${at}: 1, p${at + 1}: 0}`).join(', ');
  test('has few jobs where excludes leave few of very many', async () => {
    expect(await jobsOf(`{${axes(60, 2)}, exclude: [${chain(60)}]}`)).toHaveLength(61);
  });

  test.each([
    ['3', 'a mapping of axes'],
    ['[a, b]', 'An item of a list of jobs must be a mapping'],
    ['{a: null}', '!delete'],
    ['{a: [1], covr: pairs}', 'Did you mean "cover"'],
    ['{a: [1], cover: pair}', 'Did you mean "pairs"'],
    ['{a: [1], A: [2]}', 'ignores case'],
    ['{a: [1], include: {b: 1}}', 'include must be a list'],
    ['{a: [1], exclude: [{}]}', 'is empty'],
    ['{a: [1], include: [{b: 1}], exclude: [{b: 1}]}', 'only axes'],
    [`{${axes(2, 16)}, include: [{p0: x}]}`, 'has 257 jobs'],
    [`{${axes(70, 2)}, exclude: [{p0: 0, p69: 0}]}`, `has ${3n * 2n ** 68n} jobs`],
    [`{${axes(3, 20)}, cover: pairs}`, 'at least 400 jobs'],
    [`{${axes(1, 300)}, cover: each}`, 'at least 300 jobs'],
  ])('is refused, %#', async (matrix, message) => {
    await expect(load(matrix)).rejects.toMatchObject({ line: 1, message: expect.stringContaining(message) });
  });

  test.each([
    ['{v: [3.1, 3.10], exclude: [{v: 3.10}]}', 'compares them as numbers'],
    ['{v: [a, b], exclude: [{v: [a, b]}]}', 'an item for each'],
  ])('%s warns', async (matrix, message) => {
    expect((await load(matrix)).warnings).toMatchObject([{ message: expect.stringContaining(message) }]);
  });
});

describe('what a matrix writes', () => {
  const files = { 'a.yaml': 'ci:\n  n: 1\n  m:\n    os: [a, "<b>"]\n    include: [{os: a, key: hunter22}]\n' };
  const m = '{"include":[{"os":"a","key":"hunter22"},{"os":"<b>"}]}';
  const both = { ci_m: m, ci_m_count: '2' };
  const row = (name, inputs, more) => ({ name, files, with: { matrix: 'ci.m', ...inputs }, ...more });
  cases([
    row('outputs and env', { set_env: true }, { outputs: { ci_n: '1', ...both }, exported: { ci_n: '1', ...both } }),
    row(
      'names follow the style',
      { key_style: 'upper', separator: '.' },
      { outputs: { 'CI.N': '1', 'CI.M': m, 'CI.M_COUNT': '2' } },
    ),
    row('select shortens its name', { select: '^ci\\.' }, { outputs: { n: '1', m, m_count: '2' } }),
    row('select never drops it', { select: 'n$' }, { outputs: { ci: '1', ...both } }),
    row('it wins over json_keys', { json_keys: 'ci.m' }, { outputs: { ci_n: '1', ...both } }),
    row(
      'JSON around it has it as written',
      { json_keys: 'ci', plan_output: 'all' },
      {
        check({ outputs }) {
          expect(outputs).toMatchObject(both);
          expect([JSON.parse(outputs.ci).m.os, JSON.parse(outputs.all).ci.m.os]).toEqual(Array(2).fill(['a', '<b>']));
        },
      },
    ),
    row(
      'print and summary have a table, and no secret',
      { set_print: true, summary: true, mask: '**.key' },
      {
        prints: ["ci_m:\n  os   key\n  a    ***\n  <b>\nci_m_count='2'\n"],
        warns: ['ci_m', 'masked'],
        hides: ['hunter22'],
        check: ({ summary }) => expect(summary).toMatch(/<th>os<\/th><th>key<\/th>.*&lt;b&gt;/s),
      },
    ),
    row(
      'a variable can set an axis',
      { env_override: 'all', set_output: false },
      {
        env: { ci_m_os: 'c' },
        outputs: { ci_m: '{"include":[{"os":"c"},{"os":"a","key":"hunter22"}]}', ci_m_count: '2' },
      },
    ),
    row('a path that is not there', { matrix: 'ci.mm' }, { fails: ['"ci.mm"', 'Did you mean'] }),
    row('a glob that matches nothing', { matrix: '*.jobs' }, { warns: ['"*.jobs"'] }),
    row('a key with the name of the count', { values: 'ci: {m_count: 7}' }, { fails: ['ci_m_count'] }),
    {
      name: 'matrices in a list, with no regard to other names',
      files: { 'a.yaml': 'a-b: 1\na_b: 2\nl: [{m: [{x: 1}]}, {m: []}]' },
      with: { matrix: 'l.*.m', set_output: false },
      outputs: { l_0_m: '{"include":[{"x":1}]}', l_0_m_count: '1', l_1_m: '{"include":[]}', l_1_m_count: '0' },
    },
    {
      name: 'a table holds no workflow command',
      files: { 'a.yaml': 'm: {"::error::": ["::error::x", "a\\n::error::y"]}' },
      with: { matrix: 'm', set_print: true },
      check: ({ commands }) => expect(commands).toEqual([]),
    },
    { name: 'get', files, cli: ['get', 'ci.m', '--matrix', 'ci.m', 'a.yaml'], stdout: `${m}\n` },
    {
      name: 'a shell',
      files,
      cli: ['--format', 'shell', '--matrix', 'ci.m', 'a.yaml'],
      prints: [`ci_m='${m}'`, "ci_m_count='2'"],
    },
  ]);

  test('the generated job declares both outputs', async () => {
    const { dir, read } = workspace(files);
    const { outputs } = await action({ files: 'a.yaml', matrix: 'ci.m', generate_job: true }, { cwd: dir });
    const job = read('job_load_testplan.yml');
    expect(outputs).toEqual(both);
    expect(job).toMatch(/ ci_m: .*\n +ci_m_count: .*matrix: ci\.m\n/s);
    expect(await workflowErrors(`on: push\n${job}`)).toEqual([]);
  });
});
