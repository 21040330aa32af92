import { describe, expect, test } from 'vitest';
import { loadPlan } from '../../dist/index.js';
import { cases } from '../support/cases.js';
import { isWindows } from '../support/run.js';

describe('two keys with one name', () => {
  const files = { 'a.yaml': 'a: {b: 1}\na_b: "1"\n' };
  cases([
    {
      name: 'are printed and summed up once',
      files,
      with: { set_output: false, set_print: true, summary: true },
      env: { NO_COLOR: '1' },
      stdout: "a\na_b='1'\n",
      check: ({ summary }) => expect(summary.match(/a_b/g)).toHaveLength(1),
    },
    {
      name: 'that differ in case are one output and two variables',
      skip: isWindows, // The names of variables ignore case there.
      files: { 'a.yaml': 'Host: h\nhost: h\n' },
      with: { set_env: true },
      outputs: { Host: 'h' },
      exported: { Host: 'h', host: 'h' },
    },
    {
      name: 'that differ in case are one variable on Windows',
      files: { 'a.yaml': 'Host: h\nhost: h\n' },
      with: { set_env: true },
      env: { RUNNER_OS: 'Windows' },
      exported: { Host: 'h' },
    },
    {
      name: 'are one output of the job',
      files,
      with: { separator: '.', generate_job: true },
      outputs: { 'a.b': '1', a_b: '1' },
      check: ({ read }) => expect(read('job_load_testplan.yml').match(/^ +a_b:/gm)).toHaveLength(1),
    },
    { name: 'are one line for a shell', files, cli: ['--format', 'shell', 'a.yaml'], stdout: "export a_b='1'\n" },
    {
      name: 'are refused where a third differs',
      files: { 'a.yaml': `${files['a.yaml']}a-b: 1.0\n` },
      fails: ['"a.b" (a.yaml:1)', '"a-b" (a.yaml:3)', 'values differ'],
    },
  ]);

  test('are one name in the library', async () => {
    expect((await loadPlan({ values: files['a.yaml'] })).flatten()).toEqual({ a_b: '1' });
  });
});
