import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { action, command, ROOT, workspace } from './support/run.js';
import { workflowErrors } from './support/workflows.js';

const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const workflows = ['example/workflows', '.github/workflows'].flatMap((folder) =>
  readdirSync(join(ROOT, folder)).map((name) => `${folder}/${name}`),
);
const inputsOf = (name) => Object.values(parse(read(`example/workflows/${name}`)).jobs)[0].steps[1].with;

test.each(workflows)('%s is valid and reads only outputs that exist', async (path) => {
  expect(await workflowErrors(read(path))).toEqual([]);
  expect(await command(['check', path], { cwd: ROOT })).toMatchObject({ code: 0 });
});

test('the nightly plan', async () => {
  const { outputs, exported } = await action(inputsOf('nightly.yml'), { cwd: ROOT, env: { GITHUB_REF_NAME: 'main' } });
  expect(outputs).toMatchObject({
    python: '3.10',
    target_url: 'https://shop.staging.example.com:8443',
    report_title: 'Full tests of main',
    browsers: 'firefox\nwebkit\nchromium',
  });
  expect(exported).toEqual(outputs);
});

test('the job in example/ is the one that the plan generates', async () => {
  const space = workspace();
  cpSync(join(ROOT, 'example'), join(space.dir, 'example'), { recursive: true });
  await action({ files: inputsOf('nightly.yml').files, generate_job: true }, { cwd: space.dir });
  expect(space.read('job_load_testplan.yml')).toBe(read('example/job_load_testplan.yml'));
  expect(await workflowErrors(`on: push\n${space.read('job_load_testplan.yml')}`)).toEqual([]);
});

test('the matrix', async () => {
  const { outputs } = await action(inputsOf('matrix.yml'), { cwd: ROOT, env: { GITHUB_EVENT_NAME: 'schedule' } });
  expect(JSON.parse(outputs.matrix)).toEqual({
    os: ['ubuntu-latest', 'macos-latest'],
    python: [3.9, '3.10', 3.13],
    include: [{ os: 'windows-latest', python: 3.13 }],
  });
});

test('the environments', async () => {
  const deploy = (profiles, DATABASE_PASSWORD) =>
    action({ ...inputsOf('deploy.yml'), profiles }, { cwd: ROOT, env: { DATABASE_PASSWORD } });
  expect((await deploy('staging', '')).exported).toMatchObject({
    APP_REPLICAS: '2',
    APP_DATABASE_ADDRESS: 'db.staging.example.com:5432',
  });
  expect((await deploy('production', '')).stdout).toContain('production has no default password');
  const { exported, commands } = await deploy('production', '1234');
  expect(exported).toMatchObject({ APP_REPLICAS: '6', APP_DATABASE_PASSWORD: '1234' });
  expect(commands).toMatchObject([{ name: 'add-mask', data: '1234' }]);
});
