import { describe } from 'vitest';
import { cases } from '../support/cases.js';

const fails = (file, text, ...parts) => ({ name: JSON.stringify(text), files: { [file]: text }, fails: parts });

describe('an error points at its cause', () =>
  cases([
    fails('a.yaml', 'a: {{ .Env.X\nb: {{ .Env.Y }}', 'line=1', 'never closed'),
    fails('a.yaml', 'a: {{ .Data.my-key }}', 'col=15', 'index'),
    fails('a.yaml', 'a: {{ .env.X }}', '"Env"'),
    fails('a.yaml', '{{ range list 1 }}\na: {{ .Env.X }}\n{{ end }}', 'line=2', '$.Env.X'),
    fails('a.yaml', '{{ define "t" }}\na: {{ div 1 0 }}\n{{ end }}\n\n{{ template "t" }}', 'line=2', 'zero'),
  ]));
