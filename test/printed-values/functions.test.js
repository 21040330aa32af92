import { cases } from '../support/cases.js';

const plan = (name, text, outputs, more) => ({ name, files: { 'a.yaml': text }, outputs, ...more });

cases([
  plan(
    'what an included template has printed stays a value when it is read back',
    [
      '{{ define "l" }}- {{ .Env.T }}{{ end }}{{ define "t" }}k = "{{ .Env.T }}"{{ end }}',
      'a: {{ include "l" . | fromYamlArray | toJson }}',
      'b: {{ include "t" . | fromToml | toJson }}',
      '{{ define "j" }}["{{ .Env.T }}"]{{ end }}c: {{ include "j" . | fromJsonArray | first | quote }}',
    ].join('\n'),
    { a: 'x"\n- y', b_k: 'x"\n- y', c: 'x"\n- y' },
    { env: { T: 'x"\n- y' } },
  ),
  plan(
    'data stays a value through the functions that cut and join',
    [
      'a: {{ wrap 5 .Env.T }}',
      'b: {{ (splitn " " 2 .Env.T)._1 }}',
      'c: [{{ regexReplaceAllLiteral " +" .Env.U ", " }}]',
      'd: {{ abbrev 13 .Env.T }}',
    ].join('\n'),
    { a: 'hello\nk: v\n#more', b: 'k: v #more', c: 'x]\ny', d: 'hello k: v...' },
    { env: { T: 'hello k: v #more', U: 'x] y' } },
  ),
]);
