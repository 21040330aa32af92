import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { action, workspace } from '../support/run.js';
import { workflowErrors } from '../support/workflows.js';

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
