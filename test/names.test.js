import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { loadPlan } from '../dist/index.js';
import { cases } from './support/cases.js';
import { action, workspace } from './support/run.js';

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
    exporting('lets similar names pass', { RUNNER_LABEL: 'l', runner_os: 'o', github_sha: 's' }, { warns: false }),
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
