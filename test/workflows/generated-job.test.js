// Generates a job in one run, puts it in a workflow, and runs that.
import { expect, test } from 'vitest';
import { stringify } from 'yaml';
import { workspace } from '../support/run.js';
import { expectResults, readProjectFile, runWorkflow } from './support/act.js';
import { actionlint } from './support/actionlint.js';
import { ACTION_FILES, hostedRepository } from './support/hosted-repository.js';

/** A workflow of the generated job and one that needs it. */
const workflowWith = (generated) => `on: push
${generated}
  later:
    needs: load_testplan
    runs-on: ubuntu-latest
    steps:
      - run: 'true'
        env:
          OUTPUTS: \${{ toJSON(needs.load_testplan.outputs) }}
`;

async function outputsInLaterJob(generated, event) {
  const run = await runWorkflow(workflowWith(generated), event);
  expectResults(run, { load_testplan: 'success', later: 'success' });
  return JSON.parse(run.envs('later')[0].OUTPUTS);
}

async function generate(inputs, event) {
  const { dir, read } = workspace();
  const steps = [
    { uses: 'actions/checkout@v5' },
    { uses: 'OWNER/load-testplan@REF', with: { ...inputs, generate_job: true } },
    { run: 'cp job_load_testplan.yml "$TARGET"', env: { TARGET: dir } },
  ];
  const text = stringify({ on: 'push', jobs: { generate: { 'runs-on': 'ubuntu-latest', steps } } });
  expectResults(await runWorkflow(text, event), { generate: 'success' });
  return read('job_load_testplan.yml');
}

test.each([
  {
    name: 'from files, with names that a job output may not have',
    files: { 'a.yaml': 'python: 3.10\ndb: {host: a}\nlist: [x, y]', 'b.json': `{"db": {"host": "b"}, "it's": "1"}` },
    inputs: { files: 'a.yaml, b.json', separator: '.', key_style: 'verbatim' },
    outputs: { python: '3.10', db_host: 'b', list: 'x\ny', it_s: '1' },
  },
  {
    name: 'from a template that reads the repository and makes a matrix',
    files: { 'packages/api/main.js': '', 'packages/web/main.js': '' },
    inputs: {
      read_repo: true,
      matrix: 'tests',
      template: `branch: "{{ .Github.RefName }}: it's #1"\ntests:\n{{- range glob "packages/*/" }}\n  - name: {{ base . }}\n{{- end }}\n`,
    },
    outputs: { branch: "main: it's #1", tests: '{"include":[{"name":"api"},{"name":"web"}]}', tests_count: '2' },
  },
])('a job generated $name', async ({ files, inputs, outputs }) => {
  const event = hostedRepository().push(files);
  const generated = await generate(inputs, event);
  expect(generated).toContain('OWNER/load-testplan@REF');
  expect(generated).not.toContain('ghs_');
  expect(await actionlint(workflowWith(generated))).toEqual([]);
  expect(await outputsInLaterJob(generated, event)).toEqual(outputs);
});

test('example/job_load_testplan.yml', async () => {
  const event = hostedRepository([...ACTION_FILES, 'example']).trigger('push');
  expect(await outputsInLaterJob(readProjectFile('example/job_load_testplan.yml'), event)).toMatchObject({
    python: '3.10',
    browsers: 'firefox\nwebkit\nchromium',
    report_title: 'Full tests of main',
  });
});
