import { describe } from 'vitest';
import { cases } from './support/cases.js';

const env = { S: 'str', N: '8', E: '', KV: 'k: 1', J: '{"k": [1]}', PAD: '  ' };
const gives = (template, json, file = 'a.yaml', more = {}) => ({
  name: JSON.stringify(template),
  files: { [file]: template },
  env,
  json,
  ...more,
});
const withX = (template, X, json, file) =>
  gives(template, json, file, { name: JSON.stringify([template, X]), env: { ...env, X } });

describe('idioms that give what Go gives', () =>
  cases([
    gives('a:{{ range until 2 }}{{ printf "\\n  - %d" . }}{{ end }}', { a: [0, 1] }),
    gives('a:\n{{ range until 2 }}{{ printf "  - %d\\n" . }}{{ end }}b: 1', { a: [0, 1], b: 1 }),
    gives('{{ range until 2 }}k{{ . }}: {{ . }}{{ "\\n" }}{{ end }}', { k0: 0, k1: 1 }),
    gives('a: [{{ range until 2 }}{{ printf "%d, " . }}{{ end }}]', { a: [0, 1] }),
    gives('a: [ {{ .Env.E }} ]\nb: { {{ .Env.KV }} }', { a: [], b: { k: 1 } }),
    gives('a: {{ .Env.N }}0\nb: -{{ .Env.N }}\nc: x {{ .Env.E }}', { a: 80, b: -8, c: 'x' }),
    gives('a: {{ .Env.E }}\n  k: 1\nb: {{ .Env.E }}"q"\n{{ .Env.E }}c: {{ .Env.E }}', { a: { k: 1 }, b: 'q', c: null }),
    gives('{{ quote .Env.S }}: 1\n{{ printf "%q" "a b" }}: 2', { str: 1, 'a b': 2 }),
    gives('a:\n{{ .Env.PAD }}k: 1\nb: |\n{{ .Env.PAD }}x\n', { a: { k: 1 }, b: 'x\n' }),
    gives('a: &{{ .Env.S }} {x: 1}\nb:\n  <<: *{{ .Env.S }}\nc:\n  <<: {{ .Env.J }}', {
      a: { x: 1 },
      b: { x: 1 },
      c: { k: [1] },
    }),
    gives('a:\n  - {{ toYaml (dict "x" 1 "y" 2) | indent 4 | trim }}', { a: [{ x: 1, y: 2 }] }),
    gives('a: {{ printf "%.0f" .Github.Event.id }}', { a: 123456789 }, 'a.yaml', { event: { id: 123456789 } }),
    withX('a:\n  {{ .Env.X }}', '- p\n  - q', { a: ['p', 'q'] }),
    withX('a:\n  {{ .Env.X }}', 'p: 1\n  q: 2', { a: { p: 1, q: 2 } }),
    gives('{"a": {{ .Env.N }}.5, {{ quote .Env.S }}: {{ toJson .Env.KV }}}', { a: 8.5, str: 'k: 1' }, 'a.json'),
    gives(
      '{"a": [{{ range $i, $n := until 2 }}{{ if $i }}{{ "," }}{{ end }}"{{ $n }}"{{ end }}]}',
      { a: ['0', '1'] },
      'a.json',
    ),
    gives(
      '{"a": 1,\n  {{ printf "%q: 2," "b" }}\n  "c": 3, {{ printf "%q: 4" "d" }}}',
      { a: 1, b: 2, c: 3, d: 4 },
      'a.json',
    ),
    gives(
      '{{ range until 2 }}[[{{ $.Env.S }}]]\nn = {{ . }}\n{{ end }}[t]\nm = {{ toJson (dict "k" 1) }}',
      { str: [{ n: 0 }, { n: 1 }], t: { m: { k: 1 } } },
      'a.toml',
    ),
  ]));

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

describe('workflow expressions', () =>
  cases([
    ...[
      "${{ format('{0}}}', github.ref) }}",
      "${{ env.A || 'x.y' }}",
      '${{ toJSON(github) }}',
      '${{ fromJSON(needs.a.outputs.b).c }}',
    ].flatMap((text) => [gives(`a: ${text}`, { a: text }), gives(`b: ${text}`, { b: text }, 'a.yaml.hbs')]),
    gives('a: ${{ secrets.{{ .Env.S }} }}', { a: '${{ secrets.str }}' }),
    { name: 'a typo after a dollar is still found', files: { 'a.yaml': 'a: ${{ uper .Env.S }}' }, fails: ['upper'] },
  ]));
