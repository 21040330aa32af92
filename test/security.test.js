// The warnings in docs/security.md, under "What is not". The guarantees are tested with their subjects.
import { describe } from 'vitest';
import { cases } from './support/cases.js';

const plan = (name, text, env, outputs, more) => ({ name, files: { 'a.yaml': text }, env, outputs, ...more });
const ADDS_KEY = 'x\nb: 2';

describe('what is not guaranteed', () =>
  cases([
    plan(
      'a plan reads all of the environment but the tokens',
      'a: "{{ .Env.S }}{{ .Env.INPUT_TOKEN }}{{ env "INPUT_GITHUB_TOKEN" }}${ACTIONS_ID_TOKEN_REQUEST_TOKEN}"',
      { S: 's', ACTIONS_ID_TOKEN_REQUEST_TOKEN: 'oidc' },
      { a: 's' },
      { with: { token: 'one', github_token: 'two', interpolate: 'env' } },
    ),
    plan('tpl makes its text code', 'a: {{ tpl .Env.T . }}', { T: '{{ .Env.S }}', S: 's' }, { a: 's' }),
    plan('raw can bring a working tag', 'a: {{ raw .Env.T }}', { T: '!env S', S: 's' }, { a: 's' }),
    plan('indent pastes data', 'a: {{ .Env.T | indent 0 }}', { T: ADDS_KEY }, { a: 'x', b: '2' }),
    plan('nindent pastes data', 'm: {{ .Env.T | nindent 2 }}', { T: 'b: 2' }, { m_b: '2' }),
    plan('data in the first column adds keys at the top', 'a: 1\n{{ .Env.T }}', { T: 'b: 2' }, { a: '1', b: '2' }),
    {
      name: 'data alone on its line opens a TOML table',
      files: { 'a.toml': '[m]\n{{ .Env.T }}' },
      env: { T: '[n]\nb = 2' },
      outputs: { n_b: '2' },
    },
    plan(
      'unquoted data may be typed',
      'a: {{ .Env.T }}\nq: "{{ .Env.T }}"',
      { T: '{b: 1}' },
      { a_b: '1', q: '{b: 1}' },
    ),
    plan(
      'a printed key and values choose variables',
      '"{{ .Env.K }}": 1',
      { K: 'LD_PRELOAD' },
      { LD_PRELOAD: '1', BASH_ENV: '2' },
      {
        with: { set_env: true, values: 'BASH_ENV: 2' },
        warns: ['LD_PRELOAD', 'BASH_ENV'],
      },
    ),
    plan(
      'env_prefix rules those out',
      'PATH: 1',
      {},
      { PATH: '1' },
      { with: { set_env: true, env_prefix: 'APP' }, exported: { APP_PATH: '1' }, warns: false },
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

describe('the exact figures and spellings', () =>
  cases([
    {
      name: 'commands in the print',
      files: { 'a.yaml': 'a: "x\\n::y ##[z] \\e"' },
      with: { set_print: true },
      prints: ['x\n\\::y ##\\[z] \\x1b'],
    },
    {
      name: 'an env entry of 131,071 bytes',
      files: { 'a.yaml': `a: ${'x'.repeat(131_069)}` },
      with: { set_env: true },
      check: (r, assert) => assert.equal(r.exported.a.length, 131_069),
    },
    {
      name: 'and one byte more',
      files: { 'a.yaml': `a: ${'x'.repeat(131_070)}` },
      with: { set_env: true },
      fails: ['limit of 131,071'],
    },
    {
      name: '20,000,000 YAML tokens',
      files: { 'a.yaml': () => `a: [\nx]\n${'\n'.repeat(20_000_000)}` },
      fails: ['limit of 20,000,000'],
    },
    plan(
      'a log file holds what mask does not name',
      'a: {{ .Env.S }}',
      { S: 'hunter2' },
      { a: 'hunter2' },
      { with: { logfile: 'log', loglevel: 'trace' }, check: (r, assert) => assert.match(r.read('log'), /hunter2/) },
    ),
  ]));

describe('a step that writes no value says why', () =>
  cases([
    {
      name: 'nothing was asked for',
      files: { 'a.yaml': 'a: 1' },
      with: { set_output: false },
      prints: ['::notice::', 'set_output'],
    },
    {
      name: 'the plan is empty',
      beside: { '.env': 'A=1' },
      with: { files: '.env, optional:a.yaml' },
      prints: ['::notice::', 'dotenv:'],
    },
    {
      name: 'a dump is something',
      files: { 'a.yaml': 'a: 1' },
      with: { set_output: false, yaml: 'd.yaml' },
      stdout: '',
    },
  ]));
