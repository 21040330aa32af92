// Turns a table of cases into tests, so that a new test is one more row.
//
//   files, beside       files to create; `files` is also the default of the input, and set_output is on
//   with, env, event    inputs, environment and payload; @DIR@ is the workspace and @URL@ the case's server
//   serve               routes of that server
//   cli, stdin          run the command with these arguments, not the Action
//   outputs, exported, json, stdout     exactly what must come out
//   fails, warns, prints, hides         text that errors, warnings or stdout must hold, or that nothing may show
//   exit                the exit code of a failure, if not 1
//   check, again        further assertions; a second run in the same workspace
//   skip                true where the platform can't run it
import assert from 'node:assert/strict';
import { expect, test } from 'vitest';
import { action, command, serve, workspace } from './run.js';

const OWN_COMMANDS = ['error', 'warning', 'notice', 'add-mask'];

export function cases(table) {
  for (const row of table) {
    test.skipIf(row.skip)(row.name, async () => {
      const space = workspace({ ...row.files, ...row.beside });
      const server = row.serve && (await serve(row.serve));
      for (let step = row; step; step = step.again) {
        verify(step, { ...(await perform(step, space.dir, server?.url)), ...space, requests: server?.requests });
      }
    });
  }
}

function perform(step, cwd, url) {
  const fill = (text) => String(text).replaceAll('@DIR@', cwd).replaceAll('@URL@', url);
  const fillAll = (object) => Object.fromEntries(Object.entries(object).map(([name, text]) => [name, fill(text)]));
  const env = fillAll(step.env ?? {});
  if (step.cli) return command(step.cli.map(fill), { cwd, env, stdin: step.stdin });
  const defaults = {
    files: Object.keys(step.files ?? {}).join(),
    set_output: true,
    json: step.json ? 'dump.json' : '',
  };
  return action(fillAll({ ...defaults, ...step.with }), { cwd, env, event: step.event });
}

function verify(step, result) {
  const { stdout, stderr, commands, summary = '' } = result;
  const log = stdout + stderr;
  const annotations = (kind) => commands?.filter(({ name }) => name === kind).map((c) => `${c.properties} ${c.data}`);
  const said = (kind) => annotations(kind)?.join('\n') ?? stderr;

  expect(result.code, log.slice(0, 2000)).toBe(step.fails ? (step.exit ?? 1) : 0);
  expect(commands?.filter(({ name }) => !OWN_COMMANDS.includes(name)) ?? []).toEqual([]);
  if (step.fails) {
    expect(said('error')).not.toBe('');
    expect(said('error')).not.toContain('which is a bug');
    expect({ ...result.outputs, ...result.exported }).toEqual({});
  }
  for (const text of step.fails ?? []) expect(said('error')).toContain(text);
  for (const text of step.warns || []) expect(said('warning')).toContain(text);
  for (const text of step.prints ?? []) expect(stdout).toContain(text);
  for (const text of step.hides ?? []) expect(log.replace(/^::add-mask::.*/gm, '') + summary).not.toContain(text);
  if (step.warns === false) expect(said('warning')).toBe('');
  for (const field of ['outputs', 'exported', 'stdout'])
    if (step[field] !== undefined) expect(result[field]).toEqual(step[field]);
  if (step.json) expect(JSON.parse(result.read('dump.json'))).toEqual(step.json);
  step.check?.(result, assert);
}
