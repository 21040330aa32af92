import { describe } from 'vitest';
import { cases } from '../support/cases.js';
import { isWindows } from '../support/run.js';

describe('names', () =>
  cases([
    {
      name: 'json_keys with wildcards',
      files: { 'a.yaml': 'j: {a: {m: {v: 1.0}}, b: {m: []}}' },
      with: { json_keys: 'j.*.m, nope' },
      outputs: { j_a_m: '{"v":"1.0"}', j_b_m: '[]' },
      warns: ['nope'],
    },
    {
      name: 'a prefix makes a guard needless',
      files: { 'a.yaml': '9lives: 1\ngithub: {x: 2}' },
      with: { key_style: 'upper', env_prefix: 'APP_', set_env: true },
      outputs: { _9LIVES: '1', _GITHUB_X: '2' },
      exported: { APP_9LIVES: '1', _APP_GITHUB_X: '2' },
    },
    {
      name: 'select keeps a name',
      files: { 'a.yaml': 'version: 1\nb: 2' },
      with: { select: '^version$' },
      outputs: { version: '1' },
    },
    {
      name: 'variables differ by case on Linux',
      skip: isWindows, // The names of variables ignore case there.
      files: { 'a.yaml': 'a: 1\nA: 2' },
      with: { set_output: false, set_env: true },
      exported: { a: '1', A: '2' },
      again: {
        with: { files: 'a.yaml', set_output: false, set_env: true },
        env: { RUNNER_OS: 'Windows' },
        fails: ['ignore case'],
      },
    },
    {
      name: 'plan_output collides',
      files: { 'a.yaml': 'Plan: 1' },
      with: { plan_output: 'plan' },
      fails: ['plan_output', 'a.yaml:1'],
    },
  ]));

cases([{ name: 'a bad select', files: { 'a.yaml': 'a: 1' }, with: { select: '(' }, fails: ['select'] }]);
