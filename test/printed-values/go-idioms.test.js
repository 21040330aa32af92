import { describe } from 'vitest';
import { cases } from '../support/cases.js';
import { gives, withX } from '../support/template-cases.js';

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
