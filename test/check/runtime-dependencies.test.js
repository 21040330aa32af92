// Workflows that are right, but whose plans need what only a run has.
import { cases } from '../support/cases.js';

const S = 'hunter2x';
const hides = [S];
const AWS = '      - uses: aws-actions/configure-aws-credentials@v4\n';

const workflow = (steps, job = '') =>
  `on: [push, workflow_dispatch]\njobs:\n  t:\n    runs-on: ubuntu-latest\n${job}    steps:\n${steps}`;
const planStep = (inputs = 'files: a.yaml', more = '') =>
  `      - id: plan\n        uses: o/load-testplan@v1\n${more}        with: {set_output: true, ${inputs}}\n`;
const reading = (name) => `      - run: echo \${{ steps.plan.outputs.${name} }}\n`;
const byCommand = (name, cli, beside, more) => ({ name, cli, beside, hides, ...more });
const checked = (name, text, plan, more) => ({
  name,
  cli: ['check', 'w.yml'],
  beside: { 'w.yml': text, ...(typeof plan === 'string' ? { 'a.yaml': plan } : plan) },
  ...more,
});

cases([
  byCommand(
    'check --mask is ignored',
    ['check', '--mask', 'password', 'w.yml'],
    { 'w.yml': workflow(planStep()), 'a.yaml': `password: >${S}` },
    { fails: [] },
  ),
  checked(
    'mask with an expression',
    workflow(planStep('files: a.yaml, mask: "password,${{ vars.M }}"')),
    `password: >${S}`,
    { fails: [], hides },
  ),
  checked('slice SHA', workflow(planStep()), 's: {{ slice .Github.SHA 0 7 }}'),
  checked('semver RefName', workflow(planStep()), 's: {{ (semver .Github.RefName).Major }}'),
  checked('split Repository', workflow(planStep()), 's: {{ index (splitList "/" .Github.Repository) 1 }}'),
  checked('requiredEnv RUNNER_TEMP', workflow(planStep()), 'a: {{ requiredEnv "RUNNER_TEMP" }}'),
  checked('!env GITHUB_RUN_ID', workflow(planStep() + reading('run')), 'run: !env GITHUB_RUN_ID'),
  checked('CI', workflow(planStep() + reading('s')), '{{ if .Env.CI }}\ns: 1\n{{ end }}'),
  checked('!env from an action', workflow(AWS + planStep() + reading('r')), 'r: !env AWS_REGION'),
  checked('required from an action', workflow(AWS + planStep()), 'r: {{ required "x" .Env.AWS_REGION }}'),
  checked(
    'container env',
    workflow(planStep(), '    container: {image: x, env: {STAGE: qa}}\n'),
    's: {{ requiredEnv "STAGE" }}',
  ),
  checked('event inputs', workflow(planStep() + reading('in_stage')), 'in: {{ toJson .Github.Event.inputs }}'),
  checked('key from ref', workflow(planStep() + reading('main_url')), '"{{ .Github.RefName }}": {url: x}'),
  checked(
    'env_override and schema',
    workflow(planStep('files: a.yaml, env_override: all, schema: s.yaml', '        env: {port: "${{ vars.P }}"}\n')),
    { 'a.yaml': 'port:', 's.yaml': 'properties: {port: {type: integer}}' },
  ),
  checked('hashFiles guard', workflow(planStep('files: nope.yaml', "        if: hashFiles('nope.yaml') != ''\n")), {}),
  checked('a misspelt field is still an error', workflow(planStep()), 'a: {{ .Github.RunId }}', { fails: ['RunID'] }),
  checked(
    'a misspelt output is still an error after an action',
    workflow(AWS + planStep() + reading('regoin')),
    'region: !env AWS_REGION\nb: 1',
    { fails: ['regoin'] },
  ),
]);
