import { parse } from 'yaml';
import { cases } from '../support/cases.js';

const TEMPLATE = 'tests:\n  dir: {{ glob "p/*/" | toJson }}\n  # ${{ not evaluated }}\n\n  node: [22]\n';
const SECRET = 'Zq7Kx9Wv2Lm4Tp';
const inputsOfJob = (result) => parse(result.read('job_load_testplan.yml')).jobs.load_testplan.steps[1].with;

cases([
  {
    name: 'it keeps its indentation, and is YAML whatever input_type says',
    files: { a: '{"a": 1}' },
    with: { template: '  b: {{ .Data.a }}\n  c: !env C', input_type: 'json' },
    env: { C: 'c' },
    outputs: { a: '1', b: '1', c: 'c' },
  },
  {
    name: 'it sees earlier definitions, variables and references, and may have profiles',
    files: { 'a.yaml': '{{ define "x" }}1{{ end }}a: 2', '.env': 'V=3' },
    with: {
      template: 'defaults: {b: 0}\nprofiles:\n  qa:\n    b: {{ include "x" . }}$(a)${V}',
      interpolate: 'refs, env',
      profiles: 'qa',
    },
    outputs: { a: '2', b: '123' },
  },
  {
    name: 'it follows template_engine',
    with: { template: 'a: {{upper Env.V}}', template_engine: 'handlebars' },
    env: { V: 'v' },
    outputs: { a: 'V' },
  },
  {
    name: 'an error names no prefix, which an input cannot have',
    with: { template: '- {{ nope }}' },
    fails: ['template:1'],
    hides: ['literal:'],
    again: { with: { template: '- 1' }, fails: ['template:1', 'list'], hides: ['KEY='] },
  },
  {
    name: 'explain names its line',
    cli: ['explain', 'b', '--template', 'a: 1\nb: {{ add 1 1 }}'],
    stdout: 'b = 2\n  template:2  set       2\n',
  },
  {
    name: 'the generated job has it as a block, with its expressions escaped',
    beside: { 'p/a/x': '' },
    with: { template: TEMPLATE, read_repo: true, matrix: 'tests', generate_job: true },
    check(result, assert) {
      const template = TEMPLATE.replace('${{', () => "${{ '${{' }}");
      assert.deepEqual(inputsOfJob(result), { template, read_repo: true, matrix: 'tests', set_output: true });
      assert.match(result.read('job_load_testplan.yml'), /template: \|\n/);
    },
  },
  {
    name: 'the generated job holds no secret of it',
    with: { template: `password: ${SECRET}`, mask: 'password', generate_job: true },
    warns: ['LOAD_TESTPLAN_TEMPLATE'],
    check: (result, assert) => assert.equal(inputsOfJob(result).template, '${{ secrets.LOAD_TESTPLAN_TEMPLATE }}'),
  },
]);
