import { expect, test } from 'vitest';
import { action, workspace } from '../support/run.js';

const steps = (name, files = 'a.yaml') => [
  { id: 'p', uses: 'o/load-testplan@v1', with: { files, set_output: true } },
  { run: `echo \${{ steps.p.outputs.${name} }}`, shell: 'bash' },
];
/** Each step is on a line of its own: the plan's on line 5, and the read on line 6. */
const lines = (list) => list.map((step) => `    - ${JSON.stringify(step)}\n`).join('');
const workflow = (...args) => `on: push\njobs:\n  a:\n    steps:\n${lines(steps(...args))}`;
const composite = (name) => `name: a\nruns:\n  using: composite\n  steps:\n${lines(steps(name))}`;

const check = (files, inputs = {}, env = {}) =>
  action(inputs, { cwd: workspace({ 'a.yaml': 'host: h', ...files }).dir, folder: 'actions/check', env });
const errorsOf = ({ commands }) => commands.filter(({ name }) => name === 'error').map(({ properties }) => properties);

test('by default it annotates every workflow and composite action', async () => {
  const result = await check({
    '.github/workflows/good.yml': workflow('host'),
    '.github/workflows/bad.yaml': workflow('hots'),
    '.github/actions/a/action.yml': composite('hots'),
    'tools/b/action.yaml': composite('hots'),
    'tools/script/action.yml': 'runs: {using: node24, main: a.js}',
    'node_modules/c/action.yml': composite('hots'),
  });
  expect(result.code).toBe(1);
  expect(errorsOf(result)).toEqual(
    ['.github/actions/a/action.yml', '.github/workflows/bad.yaml', 'tools/b/action.yaml'].map((file) =>
      expect.stringContaining(`file=${file},line=6,`),
    ),
  );
});

test('workflows chooses the files, and a pass says what was checked', async () => {
  const files = { 'ci/good.yml': workflow('host'), '.github/workflows/bad.yml': workflow('hots') };
  expect(await check(files, { workflows: 'ci/*.yml' })).toMatchObject({
    code: 0,
    stdout: 'Checked 1 use of outputs against 1 plan: nothing is missing.\n',
  });
});

test('the event and ref of its own run decide nothing', async () => {
  const files = {
    'b.yaml': '{{ if eq .Github.RefName "7/merge" }}{{ fail "not here" }}{{ end }}host: h',
    '.github/workflows/a.yml': workflow('host', 'b.yaml'),
  };
  const result = await check(files, {}, { GITHUB_EVENT_NAME: 'pull_request', GITHUB_REF_NAME: '7/merge' });
  expect([result.code, result.commands]).toEqual([0, []]);
});

test('a workspace without workflows does not pass', async () => {
  expect(await check({})).toMatchObject({ code: 1, stdout: expect.stringContaining('actions/checkout') });
});
