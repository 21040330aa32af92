import { describe } from 'vitest';
import { cases } from '../support/cases.js';
import { env } from '../support/template-cases.js';

describe('missing values', () =>
  cases([
    {
      name: 'keep',
      files: { 'a.yaml': 'a: {{ .Env.NO }}\nb: x {{ .Env.NO | upper }}\nc: {{ 1 }}' },
      with: { on_missing: 'keep' },
      outputs: { a: '{{ .Env.NO }}', b: 'x {{ .Env.NO | upper }}', c: '1' },
    },
    {
      name: 'ignore',
      files: { 'a.yaml': 'a: {{ printf "%s-%d" .Env.NO .Env.NO }}\nb: {{ quote .Env.NO }}' },
      with: { on_missing: 'ignore' },
      outputs: { a: '-', b: '' },
      warns: false,
    },
    {
      name: 'the nearest name',
      files: { 'a.yaml': 'a: {{ index .Env "STAEG" }}' },
      env: { STAGE: 'qa' },
      warns: ['"STAGE"'],
    },
    {
      name: 'once for a loop',
      files: { 'a.yaml': 'a: x{{ range 9 }}{{ $.Env.NO }}{{ end }}' },
      check: (r, assert) => assert.equal(r.commands.length, 1),
    },
    {
      name: 'as the cause of an error',
      files: { 'a.yaml': 'a: {{ slice .Env.NO 0 7 }}' },
      fails: ['out of range'],
      warns: ['.Env.NO'],
    },
    {
      name: 'null prints nothing',
      files: { 'a.yaml': 'n:', 'b.yaml': 'a: x{{ .Data.n }}{{ upper .Data.n }}' },
      outputs: { n: '', a: 'x' },
      warns: false,
    },
    {
      name: 'an empty variable',
      files: { 'a.yaml': 'a: {{ .Env.E }}' },
      env,
      with: { empty_is_missing: true, on_missing: 'error' },
      fails: ['.Env.E'],
    },
  ]));
