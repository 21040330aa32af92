import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { cases } from './support/cases.js';
import { action, workspace } from './support/run.js';
import { workflowErrors } from './support/workflows.js';

describe('what is shown', () =>
  cases([
    {
      name: 'a key is no command',
      files: { 'a.yaml': '"::add-path::x": {"##[debug]": "\\n \\u00a0::debug::y\\e[2J"}' },
      with: { key_style: 'verbatim', set_print: true, loglevel: 'TRACE' },
      hides: ['\u001b[2J'],
    },
    {
      name: 'a summary stays under 1 MiB',
      files: { 'a.yaml': () => Array.from({ length: 20_000 }, (_, i) => `key${i}: <value>`).join('\n') },
      with: { summary: true },
      check: (r, assert) => assert(Buffer.byteLength(r.summary) < 1 << 20 && /\d+ more keys/.test(r.summary)),
    },
    { name: 'a quiet run prints nothing', files: { 'a.yaml': 'a: 1' }, stdout: '' },
    {
      name: 'a log file has the failure',
      files: { 'a.yaml': 'a: [' },
      with: { logfile: 'logs/run.log' },
      fails: [],
      check: (r) =>
        expect(JSON.parse(r.read('logs/run.log'))).toMatchObject({ level: 'error', file: 'a.yaml', line: 1 }),
    },
    {
      name: 'NODE_OPTIONS warns',
      files: { 'a.yaml': 'node: {options: x}' },
      with: { set_env: true },
      warns: ['node_options'],
    },
  ]));

describe('files', () =>
  cases([
    {
      name: 'a dump keeps placeholders as text',
      files: { 'a.yaml': 'a: $${X} $$(b) $$Y' },
      with: { interpolate: 'bare, refs', yaml: 'o.yaml' },
      again: { with: { files: 'o.yaml', interpolate: 'bare, refs' }, outputs: { a: '${X} $(b) $Y' } },
    },
    { name: 'no output file', files: { 'a.yaml': 'a: 1' }, env: { GITHUB_OUTPUT: '' }, fails: ['GITHUB_OUTPUT'] },
  ]));

describe('the generated job', () => {
  const generate = async (plan, inputs) => {
    const { dir, read } = workspace({ 'a.yaml': plan });
    const { stdout } = await action({ files: 'a.yaml', generate_job: true, ...inputs }, { cwd: dir });
    const text = read('job_load_testplan.yml');
    expect(await workflowErrors(`on: push\n${text}`)).toEqual([]);
    return { dir, stdout, text, job: parse(text).jobs.load_testplan };
  };

  test("GitHub's parser can refuse a job", async () => {
    expect(await workflowErrors('on: push\njobs: {a: {runs-on: x, steps: [{run: "${{ a b }}"}]}}')).not.toEqual([]);
  });

  test('has awkward names, and runs to the same outputs', async () => {
    const inputs = { key_style: 'verbatim', separator: '.', plan_output: 'all', values: 'v: "a: #1"\nw: 2' };
    const { job, dir } = await generate('a: {"it\'s": 1}\n"null": 2\n9: [x]', inputs);
    expect(job.outputs).toMatchObject({
      a_it_s: "${{ steps.ltp.outputs['a.it''s'] }}",
      null: '${{ steps.ltp.outputs.null }}',
    });
    const { outputs } = await action(job.steps[1].with, { cwd: dir });
    expect(Object.keys(outputs).sort()).toEqual(['9', "a.it's", 'all', 'null', 'v', 'w']);
    expect(Object.keys(job.outputs)).toHaveLength(6);
  });

  test('of an empty plan has no outputs', async () => {
    expect((await generate('', {})).job.outputs).toBeUndefined();
  });

  test('keeps an expression in an input as text', async () => {
    expect((await generate('', { values: 'a: ${{ b c' })).job.steps[1].with.values).toBe("a: ${{ '${{' }} b c");
  });

  test('holds no secret, and warns of masked outputs', async () => {
    const { text, stdout } = await generate('a: 1', { values: 'pass: hunter2', mask: 'pass', token: 'ghs_example' });
    expect(text).not.toMatch(/hunter2|ghs_/);
    expect(text).toContain('token: ${{ github.token }}');
    expect(stdout).toMatch(/::warning.*drops job outputs.*pass/);
  });

  test('warns of too much data', async () => {
    expect((await generate(`a: ${'x'.repeat(600_000)}`, {})).stdout).toMatch(/::warning.*1 MB/);
  });
});
