// Guards against tests that silently don't run, or that assert less than they seem to.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { cases } from '../support/cases.js';
import { plans } from '../support/library-cases.js';
import { ROOT } from '../support/run.js';

test.each([
  ['a misspelt field', { output: {} }, 'Unknown field "output" in the case "x"'],
  ['a misspelt field in again', { again: { again: { warn: [] } } }, '"warn" in "again" of "again" of the case "x"'],
  ['set-up in again', { again: { beside: {} } }, 'Unknown field "beside"'],
  ['inputs for the command', { cli: [], with: {} }, 'Unknown field "with"'],
  ['stdin for the Action', { stdin: '' }, 'Unknown field "stdin"'],
  ['an exit code without a failure', { exit: 2 }, 'Unknown field "exit"'],
  ['a string in place of a list', { fails: 'line=2' }, '"fails" in the case "x" must be a list'],
])('the case runner rejects %s', (_, fields, message) => {
  expect(() => cases([{ name: 'x', ...fields }])).toThrow(message);
});

test("the runner of the library's cases rejects a misspelt field", () => {
  expect(() => plans([{ name: 'x', warn: [] }])).toThrow('Unknown field "warn"');
});

test('each table of acceptance cases has a test file that runs it', () => {
  const folder = join(ROOT, 'test/acceptance');
  const tables = readdirSync(folder).filter((name) => name.endsWith('.mjs'));
  expect(tables).toContain('core.mjs');
  for (const name of tables) {
    expect(readFileSync(join(folder, name.replace(/mjs$/, 'test.js')), 'utf8')).toContain(`'./${name}'`);
  }
});
