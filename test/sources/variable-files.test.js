import { describe } from 'vitest';
import { cases } from '../support/cases.js';
import { plans, source } from '../support/library-cases.js';

describe('variables are keys', () =>
  plans([
    source('beside values', '.env', { '.env': 'A=1' }, { with: { values: 'b: 2' }, data: { A: 1, b: 2 } }),
    source(
      "with the file's own values",
      '*.env, optional:.env.local',
      { 'a.env': 'A=file' },
      { env: { A: 'real' }, data: { A: 'file' } },
    ),
    source(
      'under a key, and variables still',
      'e=.env, p.yaml',
      { '.env': 'A=x', 'p.yaml': 'a: {{ .Env.A }}' },
      { data: { e: { A: 'x' }, a: 'x' } },
    ),
    source(
      'by input_type',
      'a.txt',
      { 'a.txt': 'A={{ x }}' },
      { with: { inputType: 'dotenv' }, data: { A: '{{ x }}' } },
    ),
    source('not beside a glob that finds nothing', '.env, optional:*.yaml', { '.env': 'A=1' }, { data: {} }),
  ]));

cases([
  {
    name: 'a template of variables',
    files: {
      'v.env.tmpl': 'A={{ .Env.X }}',
      'w.env': 'C={{ x }}',
      'a.yaml': 'a: "{{ .Env.A }}{{ .Env.B }}{{ .Env.C }}"',
    },
    env: { X: '1\nB=2' },
    outputs: { a: '1\nB=2{{ x }}' },
  },
]);
