// Reads of an output that exists, from a place where GitHub doesn't have it.
import { describe } from 'vitest';
import { cases } from '../support/cases.js';
import { check, errors, job, passes, plan, reading, yaml } from './helpers.js';

const files = { 'a.yaml': 'host: h\npassword: hunter2x' };
const load = plan({ files: 'a.yaml' });
const echo = (...expressions) => ({ run: expressions.map((text) => `echo \${{ ${text} }}`).join('\n') });
const planJob = { outputs: { host: '${{ steps.p.outputs.host }}' }, steps: [load] };

describe('the order of steps', () => {
  cases([
    job(
      'before the step, in the step itself, and in the env of the job',
      files,
      [reading('host'), { ...load, if: 'steps.P.outputs.host' }, reading('host')],
      errors('before the step p has run', 'before the step p has run', "can't read its own outputs"),
      { env: { H: '${{ steps.p.outputs.host }}' } },
    ),
    job(
      'before a step that is skipped',
      {},
      [reading('host'), plan({ files: '${{ vars.F }}' })],
      errors('before the step p'),
    ),
    job('outputs and the URL of an environment come last', files, [load], passes('2 uses'), {
      ...planJob,
      environment: { name: 'qa', url: '${{ steps.p.outputs.host }}' },
    }),
    job(
      'the post step of a cache comes last',
      files,
      [{ uses: 'o/rust-cache@v2', with: { 'save-if': '${{ steps.p.outputs.host }}' } }, load],
      {
        warns: ["warning: This is empty until the action's post step"],
      },
    ),
    check(
      'a step that the job lacks',
      files,
      {
        a: {
          steps: [
            { ...load, id: 'plan' },
            { id: 'plans' },
            echo('steps.plna.outputs.x', 'steps.plans.outputs.x', 'steps.other.outputs.x'),
          ],
        },
        b: { steps: [echo('steps.plan.outputs.host')] },
        c: { steps: [{ ...load, id: undefined }, echo('steps.config.outputs.host')] },
      },
      errors('no step "plna" here. Did you mean "plan"?', 'It is in the job a', 'id: config'),
    ),
    yaml(
      'a step that jobs share through an anchor',
      files,
      `
  a:
    outputs: {host: "\${{ steps.p.outputs.host }}"}
    steps:
      - &load {id: p, uses: o/load-testplan@v1, with: {files: a.yaml, set_output: true}}
      - &either
        run: echo \${{ steps.p.outputs.host || needs.a.outputs.host }}
      - &typo
        run: echo \${{ steps.p.outputs.hots }}
  b:
    needs: a
    steps: [*either]
  c:
    steps: [*load, *typo]
  d:
    steps: [*load, {run: "\${{ steps.p.outputs.host }}"}]`,
      errors('ci.yml:10:39: error: The step p has no output "hots"'),
    ),
  ]);
});

describe('needs', () => {
  const reader = (needs, name = 'plan') => ({ needs, steps: [echo(`needs.${name}.outputs.HOST`)] });
  const reusable = JSON.stringify({
    on: {
      workflow_call: {
        outputs: { host: { value: '${{ jobs.plan.outputs.host }}' }, port: { value: '${{ jobs.plan.outputs.port }}' } },
      },
    },
    jobs: { plan: planJob },
  });
  cases([
    check(
      'as a string or a list, in any letter case',
      files,
      { Plan: planJob, b: reader('plan'), c: reader(['b', 'PLAN']) },
      passes('3 uses'),
    ),
    check(
      'absent, only transitive, or misspelt',
      files,
      { plan: planJob, b: reader('plan'), c: reader(), d: reader(['b']), e: reader('plan', 'plna') },
      errors(
        "the job c doesn't list plan under needs:",
        "the job d doesn't list plan",
        'no job "plna". Did you mean "plan"?',
      ),
    ),
    check(
      'of a job that calls a reusable workflow, and in that workflow',
      { ...files, '.github/workflows/plan.yml': reusable },
      {
        call: { uses: './.github/workflows/plan.yml' },
        b: { needs: 'call', steps: [echo('needs.call.outputs.host', 'needs.call.outputs.user')] },
      },
      {
        ...errors('The job call has no output "user"', 'The job plan has no output "port"'),
        cli: ['check', '.github/workflows/*.yml'],
      },
    ),
    job(
      'a masked output is not passed on',
      files,
      [plan({ files: 'a.yaml', mask: 'password' })],
      {
        warns: ['"password" is masked'],
        hides: ['"host" is masked', 'hunter2x'],
      },
      { outputs: { a: '${{ steps.p.outputs.password }}', b: '${{ steps.p.outputs.host }}' } },
    ),
  ]);
});
