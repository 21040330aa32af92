import { cpSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { action, command, execute, isWindows, node, ROOT, workspace } from '../support/run.js';

const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const manifest = parse(read('action.yml'));

test('action.yml and the docs follow the options table', async () => {
  expect(await node(['scripts/sync-inputs.mjs', '--check'], { cwd: ROOT })).toMatchObject({ code: 0, stderr: '' });
});

test('every input is a flag, and the Action takes its default', async () => {
  const { stdout: help } = await command(['--help'], {});
  const flags = Array.from(help.split('What to load')[1].matchAll(/^ {2}--([\w-]+)/gm), (match) =>
    match[1].replaceAll('-', '_'),
  );
  expect(flags.sort()).toEqual(Object.keys(manifest.inputs).sort());

  const defaults = Object.fromEntries(
    Object.entries(manifest.inputs).map(([name, input]) => [name, input.default ?? '']),
  );
  const { dir: cwd } = workspace({ 'a.yaml': 'a: {b: 1}' });
  const args = Object.entries(defaults).map(([name, value]) => `--${name.replaceAll('_', '-')}=${value}`);
  expect((await command([...args, 'get', 'a.b', 'a.yaml'], { cwd })).stdout).toBe('1\n');
  expect((await action({ ...defaults, files: 'a.yaml', set_output: true }, { cwd })).outputs).toEqual({ a_b: '1' });
});

test('the Action runs from dist/ alone', async () => {
  expect(manifest.runs).toEqual({ using: 'node24', main: 'dist/action.cjs' });
  const { dir, exists } = workspace({
    'a.json': '{"a": {{ regexFind "1" "1" }}}',
    'b.toml.hbs': 'b = {{Data.a}}',
    's.json': '{}',
  });
  cpSync(join(ROOT, 'dist'), join(dir, 'dist'), { recursive: true });
  const inputs = {
    files: 'a.json, *.hbs',
    schema: 's.json',
    generate_job: true,
    set_output: true,
    set_print: true,
    loglevel: 'INFO',
  };
  expect((await action(inputs, { cwd: dir, root: dir })).outputs).toEqual({ a: '1', b: '1' });
  expect(exists('job_load_testplan.yml')).toBe(true);
});

test('installed from its tarball, the command runs and the library imports with types', async () => {
  const { dir: cwd, write } = workspace({ 'package.json': '{"type": "module"}', 'a.yaml': 'a: 1' });
  // On Windows npm is a batch file, which needs a shell, and so quotes around a path with spaces.
  const root = isWindows ? `"${resolve(ROOT)}"` : ROOT;
  const npm = (...args) => execute('npm', args, { cwd, env: process.env, shell: isWindows });
  const tarball = (await npm('pack', '--silent', root)).stdout.trim();
  expect(await npm('install', '--offline', '--no-audit', tarball)).toMatchObject({ code: 0 });
  expect((await npm('exec', '--offline', '--', 'load-testplan', 'a.yaml')).stdout).toBe("a='1'\n");

  const program =
    "import { loadPlan } from 'load-testplan';\nconst plan = await loadPlan({ files: ['a.yaml'], lists: 'json' });\n";
  write('use.js', `${program}console.log(plan.getInt('a'));`);
  expect((await node(['use.js'], { cwd })).stdout).toBe('1\n');
  write(
    'use.ts',
    `${program}const a: number = plan.getInt('a');\n// @ts-expect-error\nloadPlan({ files: [], lists: 'nope' });`,
  );
  const tsc = [join(ROOT, 'node_modules/typescript/bin/tsc'), '--strict', '--noEmit', '--module', 'nodenext', 'use.ts'];
  expect(await node(tsc, { cwd })).toMatchObject({ code: 0, stdout: '' });
});
