// Runs the parts of .github/workflows/test.yml that use this project's Actions. The other parts install packages.
import { expect, test } from 'vitest';
import { parse, stringify } from 'yaml';
import { expectResults, readProjectFile, runWorkflow } from './support/act.js';
import { ACTION_FILES, hostedRepository } from './support/hosted-repository.js';

const workflow = readProjectFile('.github/workflows/test.yml');
const project = () => hostedRepository([...ACTION_FILES, 'example', '.github']);
const CHANGE = { 'example/plan/later.yaml': 'retries: 3' };

test('the job plans checks the workflows, and shows what a pull request changes in the example', async () => {
  const run = await runWorkflow(workflow, project().pullRequest(CHANGE), { job: 'plans' });
  expectResults(run, { plans: 'success' });
  expect(run.printed('plans')).toContainEqual(expect.stringContaining('nothing is missing'));
  expect(run.summary('plans')).toContain('- retries: 2\n+ retries: 3\n');
});

test('the job plans passes for a push, which has no base', async () => {
  expectResults(await runWorkflow(workflow, project().push(CHANGE), { job: 'plans' }), { plans: 'success' });
});

test('the job platforms passes up to the step that sets up Node', async () => {
  const { on, jobs } = parse(workflow);
  const { steps } = jobs.platforms;
  steps.splice(steps.findIndex(({ uses }) => uses?.startsWith('actions/setup-node')));
  const run = await runWorkflow(stringify({ on, jobs: { platforms: jobs.platforms } }), project().trigger('push'));
  expectResults(run, { platforms: 'success' });
  expect(run.envs('platforms')).toMatchObject(jobs.platforms.strategy.matrix.os.map(() => ({ python: '3.10' })));
});
