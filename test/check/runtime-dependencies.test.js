// Correct workflows whose plans depend on values that exist only at run time. Each row says whether the step is
// checked, or whether it or the read is skipped and why.
import { cases } from '../support/cases.js';
import { passes, skips } from './helpers.js';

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
  checked('slice SHA', workflow(planStep()), 's: {{ slice .Github.SHA 0 7 }}', skips('step plan', '.Github')),
  checked(
    'semver RefName',
    workflow(planStep()),
    's: {{ (semver .Github.RefName).Major }}',
    skips('step plan', '.Github'),
  ),
  checked(
    'split Repository',
    workflow(planStep()),
    's: {{ index (splitList "/" .Github.Repository) 1 }}',
    skips('step plan', '.Github'),
  ),
  checked(
    'requiredEnv RUNNER_TEMP',
    workflow(planStep()),
    'a: {{ requiredEnv "RUNNER_TEMP" }}',
    skips('step plan', 'RUNNER_TEMP'),
  ),
  checked(
    '!env GITHUB_RUN_ID',
    workflow(planStep() + reading('run')),
    'run: !env GITHUB_RUN_ID',
    skips('this use', '"run"', '.Github'),
  ),
  checked(
    'CI',
    workflow(planStep() + reading('s')),
    '{{ if .Env.CI }}\ns: 1\n{{ end }}',
    skips('this use', 'depends on CI'),
  ),
  checked(
    '!env from an action',
    workflow(AWS + planStep() + reading('r')),
    'r: !env AWS_REGION',
    skips('this use', 'AWS_REGION'),
  ),
  checked(
    'required from an action',
    workflow(AWS + planStep()),
    'r: {{ required "x" .Env.AWS_REGION }}',
    skips('step plan', 'AWS_REGION'),
  ),
  checked(
    'container env',
    workflow(planStep(), '    container: {image: x, env: {STAGE: qa}}\n'),
    's: {{ requiredEnv "STAGE" }}',
    passes('0 uses of outputs against 1 plan'),
  ),
  checked(
    'event inputs',
    workflow(planStep() + reading('in_stage')),
    'in: {{ toJson .Github.Event.inputs }}',
    skips('this use', 'in_stage', '.Github'),
  ),
  checked(
    'key from ref',
    workflow(planStep() + reading('main_url')),
    '"{{ .Github.RefName }}": {url: x}',
    skips('this use', 'main_url', '.Github'),
  ),
  checked(
    'env_override and schema',
    workflow(planStep('files: a.yaml, env_override: all, schema: s.yaml', '        env: {port: "${{ vars.P }}"}\n')),
    { 'a.yaml': 'port:', 's.yaml': 'properties: {port: {type: integer}}' },
    skips('step plan', 'depends on port'),
  ),
  checked(
    'hashFiles guard',
    workflow(planStep('files: nope.yaml', "        if: hashFiles('nope.yaml') != ''\n")),
    {},
    skips('step plan', 'its if:'),
  ),
  checked('a misspelt function is still an error', workflow(planStep()), 'a: {{ uper .Github.SHA }}', {
    fails: ['error: The function'],
  }),
  checked('so is one inside tpl', workflow(planStep()), 'a: {{ tpl "{{ uper 1 }}" .Github }}', {
    fails: ['error: ', 'is not defined'],
  }),
  checked(
    'a misspelt field in Handlebars is still an error',
    workflow(planStep('files: a.hbs')),
    { 'a.hbs': 'a: {{ Github.RunId }}' },
    { fails: ['RunID'] },
  ),
  checked(
    'the wording of fail has no effect',
    workflow(planStep()),
    '{{ if not .Github.SHA }}{{ fail "SHA is not defined" }}{{ end }}',
    skips('step plan', '.Github'),
  ),
  checked('a misspelt field is still an error', workflow(planStep()), 'a: {{ .Github.RunId }}', { fails: ['RunID'] }),
  checked(
    'a misspelt output is still an error after an action',
    workflow(AWS + planStep() + reading('regoin')),
    'region: !env AWS_REGION\nb: 1',
    { fails: ['regoin'] },
  ),
]);
