// Runs the built Action and command as processes.
import { spawn } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  unlinkSync,
  writeFileSync,
} from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import { readCommands, readRecords } from './runner.js';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const CLI = join(ROOT, 'dist/cli.cjs');
export const isWindows = process.platform === 'win32';
/** Whether `a.yaml` and `A.yaml` are one file in a temporary folder, as is the default on Windows and macOS. */
export const fileNamesIgnoreCase = existsSync(tmpdir().toUpperCase()) && existsSync(tmpdir().toLowerCase());

/**
 * Creates a temporary folder with the files { path: content }, and deletes it when the test ends.
 * A content may be a function that returns it, so that a huge text is only built if its test runs.
 */
export function workspace(files = {}) {
  // The real path, since the temporary folder is behind a link on macOS, and has a short name (RUNNER~1) on Windows.
  const dir = realpathSync.native(mkdtempSync(join(tmpdir(), 'load-testplan-')));
  // Windows refuses to delete a file for as long as a virus scanner has it open.
  onTestFinished(() => rmSync(dir, { recursive: true, force: true, maxRetries: 5 }));
  const write = (name, content) => {
    mkdirSync(dirname(join(dir, name)), { recursive: true });
    // Overwriting a file makes ext4 flush it, which takes 2 ms. Property tests do that thousands of times.
    if (existsSync(join(dir, name))) unlinkSync(join(dir, name));
    writeFileSync(join(dir, name), typeof content === 'function' ? content() : content);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  const read = (name) => readFileSync(join(dir, name), 'utf8');
  return { dir, write, read, exists: (name) => existsSync(join(dir, name)) };
}

/** Runs a program to its end. It inherits only PATH and SYSTEMROOT, so the developer's variables can't affect it. */
export function execute(command, args, { stdin = '', env, ...options }) {
  const { PATH, SYSTEMROOT } = process.env;
  return new Promise((resolve, reject) => {
    const child = spawn(command, args, { ...options, env: { PATH, SYSTEMROOT, ...env } });
    const output = { stdout: '', stderr: '' };
    for (const name of Object.keys(output)) {
      child[name].setEncoding('utf8').on('data', (text) => {
        output[name] += text;
      });
    }
    child.stdin.on('error', () => {}).end(stdin);
    child.on('error', reject).on('close', (code) => resolve({ ...output, code }));
  });
}

/** Runs Node with a fixed heap limit, so that a test of a huge input means the same on every machine. */
export const node = (args, options) => execute(process.execPath, ['--max-old-space-size=1536', ...args], options);

/** Runs the command `load-testplan`. */
export const command = (args, options) => node([CLI, ...args], options);

/** Runs the Action as GitHub's runner would, and reads back its outputs, variables, summary and workflow commands. */
export async function action(inputs, { cwd, env, event = {}, root = ROOT, folder = '.' }) {
  const [, main] = /^ {2}main: (.*)/m.exec(readFileSync(join(ROOT, folder, 'action.yml'), 'utf8'));
  const runner = workspace({ OUTPUT: '', ENV: '', STEP_SUMMARY: '', EVENT_PATH: JSON.stringify(event) });
  const variables = [
    ...['OUTPUT', 'ENV', 'STEP_SUMMARY', 'EVENT_PATH'].map((name) => [`GITHUB_${name}`, join(runner.dir, name)]),
    ...Object.entries(inputs).map(([name, value]) => [`INPUT_${name.toUpperCase()}`, String(value)]),
  ];
  const result = await node([join(root, folder, main)], {
    cwd,
    env: { GITHUB_ACTIONS: 'true', GITHUB_WORKSPACE: cwd, ...Object.fromEntries(variables), ...env },
  });
  return {
    ...result,
    outputs: readRecords(runner.read('OUTPUT')),
    exported: readRecords(runner.read('ENV')),
    summary: runner.read('STEP_SUMMARY'),
    commands: readCommands(`${result.stdout}\n${result.stderr}`),
  };
}

/** Starts a server on loopback for the rest of the test, and returns its port. */
export async function listen(server) {
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return server.address().port;
}

/**
 * Starts an HTTP server on loopback with the routes { path: route }, and records its requests. Other paths get 404.
 * A route is a response body, or a handler (response, attempt, request), where `attempt` counts from 1 for each path.
 */
export async function serve(routes, create = createServer) {
  const requests = [];
  const server = create((request, response) => {
    const { pathname, searchParams } = new URL(request.url, 'http://localhost');
    const path = decodeURIComponent(pathname);
    requests.push({ path, target: request.url, query: Object.fromEntries(searchParams), headers: request.headers });
    const route = routes[path];
    if (typeof route === 'function') route(response, requests.filter((seen) => seen.path === path).length, request);
    else response.writeHead(route === undefined ? 404 : 200).end(route);
  });
  const port = await listen(server);
  return { server, port, url: `http://127.0.0.1:${port}`, requests };
}
