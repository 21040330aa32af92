// Confirms the caveats that docs/security.md lists as not guaranteed.
import { describe } from 'vitest';
import { cases } from '../support/cases.js';

const plan = (name, text, env, outputs, more) => ({ name, files: { 'a.yaml': text }, env, outputs, ...more });

describe('what is not guaranteed', () =>
  cases([
    plan(
      'a plan reads all of the environment but the tokens',
      'a: "{{ .Env.S }}{{ .Env.INPUT_TOKEN }}{{ env "INPUT_GITHUB_TOKEN" }}${ACTIONS_ID_TOKEN_REQUEST_TOKEN}"',
      { S: 's', ACTIONS_ID_TOKEN_REQUEST_TOKEN: 'oidc' },
      { a: 's' },
      { with: { token: 'one', github_token: 'two', interpolate: 'env' } },
    ),
    ...[['get', 'a'], ['--format', 'shell'], ['--format', 'yaml'], ['render']].map((words) => ({
      name: `${words.join(' ')} writes real values`,
      beside: { 'a.yaml': 'a: hunter2' },
      cli: [...words, '--mask', 'a', 'a.yaml'],
      prints: ['hunter2'],
    })),
    plan(
      'a changed secret is not recognised',
      'a: abc\nb: {{ b64enc "abc" }}',
      {},
      { a: 'abc', b: 'YWJj' },
      { with: { mask: 'a', set_print: true }, prints: ["b='YWJj'"] },
    ),
  ]));

describe('what is not guaranteed', () =>
  cases([
    plan(
      'a log file holds what mask does not name',
      'a: {{ .Env.S }}',
      { S: 'hunter2' },
      { a: 'hunter2' },
      { with: { logfile: 'log', loglevel: 'trace' }, check: (r, assert) => assert.match(r.read('log'), /hunter2/) },
    ),
  ]));
