// Idioms in which own text and data meet. Each gives what Go gives, or what the first release gave.
import { cases } from '../support/cases.js';

const env = { STAGE: 'qa', URL: 'https://x.example.com/a?b=1', WIN: 'C:\\tmp\\x', EMPTY: '', JS: '{"a":1}' };
const base = { tags: ['a', 'b', 'c'], nums: [1, 2, 3], none: [], one: ['solo'] };
const idiom = (name, text, adds, suffix = 'yaml', more = {}) => ({
  name,
  env,
  warns: false,
  files: { 'base.json': JSON.stringify(base), [`t.${suffix}`]: text },
  json: { ...base, ...adds },
  ...more,
});

cases([
  {
    name: 'a broken line does not run into the next key',
    files: { 'a.toml': '{{ printf "a = %q%q\\n" "x" "y" }}b = 1' },
    fails: ['line=1'],
  },
  idiom('merge alias', 'qa: &qa {h: 1}\nc:\n  {{ printf "<<: *%s" .Env.STAGE }}\n', { qa: { h: 1 }, c: { h: 1 } }),
  idiom('alias item', 's: &solo 1\nl:\n{{- range .Data.one }}\n  {{ printf "- *%s" . }}\n{{- end }}\n', {
    s: 1,
    l: [1],
  }),
  idiom(
    'default separator',
    '{{ $c := .Env.SEP | default ", " }}l: [{{ range $i, $t := .Data.tags }}{{ if $i }}{{ $c }}{{ end }}{{ $t }}{{ end }}]\n',
    { l: base.tags },
  ),
  idiom(
    'json default separator',
    '{{ $c := or .Env.SEP "," }}{"l": [{{ range $i, $t := .Data.nums }}{{ if $i }}{{ $c }}{{ end }}{{ $t }}{{ end }}]}',
    { l: base.nums },
    'json',
  ),
  idiom('js in printed quotes', 'a: {{ printf "\\"%s\\"" (js .Env.WIN) }}\n', { a: env.WIN }),
  idiom('js of a constant', 'a: "{{ js "a=b" }}"\n', { a: 'a\\u003Db' }, 'yaml', { warns: ['raw'] }),
  idiom('json extended', '{{ printf "%s, \\"z\\": 1}" (trimSuffix "}" .Env.JS) }}\n', { a: 1, z: 1 }, 'json'),
  idiom('json replace', '{{ replace .Env.JS "}" ",\\"z\\":1}" }}\n', { a: 1, z: 1 }, 'json'),
  idiom('empty after quote', 'a: "x"{{ .Env.EMPTY }}\n', { a: 'x' }),
  idiom('empty join', 'l: ["a"{{ join "" .Data.none }}]\n', { l: ['a'] }),
  idiom('json brackets', '{"m": {{ printf "[%s]" .Env.URL }} }', { m: `[${env.URL}]` }, 'json', { warns: undefined }),
  idiom('toml brackets', 'm = {{ printf "[%s]" .Env.URL }}\n', { m: `[${env.URL}]` }, 'toml', { warns: undefined }),
]);
