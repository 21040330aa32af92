import { describe } from 'vitest';
import { cases } from '../support/cases.js';
import { env, gives, withX } from '../support/template-cases.js';

describe('outside text', () =>
  cases([
    withX('a:\n  {{ .Env.X }}', 'db:\n  host: h', { a: { db: { host: 'h' } } }),
    withX('a:\n  {{ .Env.X }}\nb: 1', "[WIP] it's #1", { a: "[WIP] it's #1", b: 1 }),
    withX('a:\n  {{ .Env.X }}', '!env S', { a: '!env S' }),
    withX('a:\n  {{ .Env.X }}', 'k: 1\rPATH: x', { a: { k: 1, PATH: 'x' } }),
    withX('a:\n  {{ .Env.X }}', 'k: !env S', { a: { k: 'S' } }),
    withX('a:\n  {{ .Env.X }}', 'fix: *bold*', { a: 'fix: *bold*' }),
    withX('b: &b 1\na:\n  {{ .Env.X }}', 'k: *b', { b: 1, a: 'k: *b' }),
    withX('a: see\n  {{ .Env.X }}\n  now', 'k: 1', { a: 'see k: 1 now' }),
    withX('a:\n  {{ .Env.X }}\n  and more', 'k: 1', { a: 'k: 1 and more' }),
    withX('a:\n  {{ .Env.X }} {{ .Env.E }}', 'k: 1', { a: 'k: 1' }),
    withX('l:\n  {{ "- 1" }}\n  - |-\n    {{ .Env.X }}', 'x\nPATH: y', { l: [1, 'x\nPATH: y'] }),
    withX('a: [{{ .Env.X }}]', 'fix: a, b', { a: ['fix: a, b'] }),
    withX('a: {{ .Env.X }}', '[a] # b', { a: '[a] # b' }),
    withX('a: {{ .Env.X }}', '{k: *x}', { a: '{k: *x}' }),
    withX('{{ .Env.X }}: 1', '"q"', { '"q"': 1 }),
    withX('{{ .Env.X }}: {k: 1}', '<<', { '<<': { k: 1 } }),
    withX('a: {{ .Env.X }}{{ "\\n" }}{{ .Env.X }}', 'k: 1', { a: 'k: 1\nk: 1' }),
    withX('{"a": [\n  {{ .Env.X }}\n]}', '1], "PATH": [2', { a: ['1], "PATH": [2'] }, 'a.json'),
    withX('{"a":\n  {{ .Env.X }}\n}', '1, "PATH": 2', { a: '1, "PATH": 2' }, 'a.json'),
    withX('a = {{ .Env.X }}', '1\nPATH = 2', { a: '1\nPATH = 2' }, 'a.toml'),
    { ...gives('a: ${{ .Env.S }}', { a: '$str' }), with: { interpolate: 'bare' }, env: { S: 'str', str: 'secret' } },
    { name: 'a cut character', files: { 'a.yaml': 'a: {{ trunc 2 "aé" }}' }, outputs: { a: 'a\ufffd' } },
    {
      name: 'a printed key that is there already',
      files: { 'a.yaml': 'str: 1\n{{ .Env.S }}: 2' },
      env,
      fails: ['str', 'line=2'],
    },
  ]));
