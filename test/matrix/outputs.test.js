import { describe, expect, test } from 'vitest';
import { cases } from '../support/cases.js';
import { action, workspace } from '../support/run.js';
import { workflowErrors } from '../support/workflows.js';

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
