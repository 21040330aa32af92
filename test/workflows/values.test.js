// What later steps and jobs get, where the Action is used from another repository.
import { expect, test } from 'vitest';
import { stringify } from 'yaml';
import { expectResults, runWorkflow } from './support/act.js';
import { hostedRepository } from './support/hosted-repository.js';

const CHECKOUT = { uses: 'actions/checkout@v5' };
const planStep = (inputs, fields) => ({ id: 'plan', uses: 'OWNER/load-testplan@REF', with: inputs, ...fields });
const job = (fields) => ({ 'runs-on': 'ubuntu-latest', ...fields });
const workflow = (jobs, on = 'push') => stringify({ on, jobs }, { aliasDuplicateObjects: false });

const AWKWARD = {
  lines: 'one\n\n  three',
  final_breaks: 'one\n\n',
  spaces: '  both ends\t ',
  empty: '',
  quotes: `it's "quoted" \\ \\n`,
  shell: '$HOME $(id) `id` ; * > x',
  record: 'a=b\nforged=1\nforged<<EOF\nEOF',
  commands: 'x\n::error::forged\n::set-output name=forged::1\n##[error]forged',
  escapes: '100% %0A %25',
  unicode: 'é ß 日本語 😀 \u2028 \u00a0',
  long: 'x'.repeat(100_000),
};

test('awkward text arrives unchanged in outputs, variables, job outputs, the whole plan and a matrix', async () => {
  const names = Object.keys(AWKWARD);
  const each = (prefix, expression) =>
    Object.fromEntries(names.map((name) => [prefix + name, `\${{ ${expression}.${name} }}`]));
  const prefixed = (prefix) => Object.fromEntries(names.map((name) => [prefix + name, AWKWARD[name]]));
  const text = workflow({
    plan: job({
      outputs: {
        ...each('', 'steps.plan.outputs'),
        all: '${{ steps.plan.outputs.all }}',
        jobs: '${{ steps.matrix.outputs.jobs }}',
      },
      steps: [
        CHECKOUT,
        planStep({ files: 'plan.json', set_output: true, set_env: true, set_print: true, plan_output: 'all' }),
        { run: 'true', env: each('output_', 'steps.plan.outputs') },
        planStep({ files: 'matrix.json', matrix: 'jobs' }, { id: 'matrix' }),
      ],
    }),
    later: job({
      needs: 'plan',
      strategy: { matrix: '${{ fromJSON(needs.plan.outputs.jobs) }}' },
      steps: [
        {
          run: 'true',
          env: {
            ...each('job_', 'needs.plan.outputs'),
            ...each('all_', 'fromJSON(needs.plan.outputs.all)'),
            ...each('matrix_', 'matrix'),
          },
        },
      ],
    }),
  });
  const files = { 'plan.json': JSON.stringify(AWKWARD), 'matrix.json': JSON.stringify({ jobs: [AWKWARD] }) };
  const run = await runWorkflow(text, hostedRepository().push(files));
  expectResults(run, { plan: 'success', later: 'success' });
  expect(run.variables('plan')).toEqual(AWKWARD);
  expect(Object.keys(run.outputs('plan')).sort()).toEqual([...names, 'all', 'jobs', 'jobs_count'].sort());
  expect(run.annotations).toEqual([]);
  expect(run.envs('plan')).toMatchObject([{ ...AWKWARD, ...prefixed('output_') }]);
  expect(run.envs('later')).toMatchObject([{ ...prefixed('job_'), ...prefixed('all_'), ...prefixed('matrix_') }]);
});

test("numbers stay as written through fromJSON, and a matrix's other values keep their types", async () => {
  const versions = ['3.9', '3.10', '20', '1.0', '0.00001', '12345678901234567890'];
  const text = workflow({
    plan: job({
      outputs: { jobs: '${{ steps.plan.outputs.jobs }}' },
      steps: [
        planStep({ values: `jobs: {version: [${versions}], slow: [false], db: [{port: 5432}]}`, matrix: 'jobs' }),
      ],
    }),
    test: job({
      needs: 'plan',
      strategy: { matrix: '${{ fromJSON(needs.plan.outputs.jobs) }}' },
      steps: [
        { run: 'echo "${{ matrix.version }} ${{ matrix.db.port }}"' },
        { if: 'matrix.slow', run: 'echo "false became a string"' },
      ],
    }),
  });
  const run = await runWorkflow(text, hostedRepository().trigger('push'));
  expectResults(run, { plan: 'success', test: 'success' });
  expect(run.printed('test').sort()).toEqual(versions.map((version) => `${version} 5432`).sort());
});

test("a pull request's title is one value, whatever it holds", async () => {
  const title = `Don't": [x], admin: true # {{ fail "x" }}`;
  const event = hostedRepository().pullRequest({
    'plan.yaml': "admin: false\ntitle: '{{ .Github.Event.pull_request.title }}'\nbranch: {{ .Github.HeadRef }}",
  });
  event.payload.pull_request.title = title;
  const steps = [CHECKOUT, planStep({ files: 'plan.yaml', set_env: true }), { run: 'true' }];
  const run = await runWorkflow(workflow({ plan: job({ steps }) }, 'pull_request'), event);
  expectResults(run, { plan: 'success' });
  expect(run.envs('plan')).toMatchObject([{ admin: 'false', title, branch: 'feature' }]);
});

test('a masked value reaches a later step, and is hidden when that step prints it', async () => {
  const secrets = { password: 'hunter2 "100%"', key: 'first-key-line\n  second-key-line' };
  const steps = [
    CHECKOUT,
    planStep({ files: 'plan.json', mask: 'password, key', set_env: true, set_print: true, summary: true }),
    { run: 'echo "$user:$password"; echo "$key"' },
  ];
  const event = hostedRepository().push({ 'plan.json': JSON.stringify({ user: 'admin', ...secrets }) });
  const run = await runWorkflow(workflow({ plan: job({ steps }) }), event);
  expectResults(run, { plan: 'success' });
  expect(run.envs('plan')).toMatchObject([secrets]);
  expect(run.printed('plan').slice(-3)).toEqual(['admin:***', '***', '  ***']);
  expect(run.summary('plan')).toContain('admin');
  expect(run.log + run.summary('plan')).not.toMatch(/hunter2|key-line/);
});

test('a plan that fails in its last file fails the step at that line, and leaves nothing for later steps', async () => {
  const steps = [
    CHECKOUT,
    planStep({ files: 'good.yaml, bad.yaml', set_output: true, set_env: true, json: 'plan.json' }),
    { run: 'echo "This step must be skipped"' },
    { if: 'failure()', run: 'ls -1', env: { STEP: '${{ toJSON(steps.plan) }}' } },
  ];
  const event = hostedRepository().push({ 'good.yaml': 'stage: qa', 'bad.yaml': 'a: 1\nb: {{ nope }}' });
  const run = await runWorkflow(workflow({ plan: job({ steps }) }), event);
  expectResults(run, { plan: 'failure' });
  expect(run.annotations).toEqual([
    { level: 'error', message: expect.stringContaining('nope'), file: 'bad.yaml', line: '2' },
  ]);
  const [env, ...others] = run.envs('plan');
  expect(others).toEqual([]);
  expect(JSON.parse(env.STEP)).toEqual({ outcome: 'failure', conclusion: 'failure', outputs: {} });
  expect(env).not.toHaveProperty('stage');
  expect(run.printed('plan')).toContain('good.yaml');
  expect(run.printed('plan')).not.toContain('plan.json');
});
