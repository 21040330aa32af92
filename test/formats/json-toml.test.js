// JSON and TOML are validated by a library, but our own scanner builds the tree. These tests cover that scanner.
import { describe } from 'vitest';
import { cases } from '../support/cases.js';

const row = (file, text, more) => ({ name: `${file} ${JSON.stringify(text)}`, files: { [file]: text }, ...more });

describe('JSON', () =>
  cases([
    row('a.json', '{"2": 1.50, "1": "\\u00e9\\\\x", "2": [1e3, null], // c\n"e": {},}', {
      with: { set_output: false, set_print: true },
      env: { NO_COLOR: '1' },
      check: (r, assert) => assert.match(r.stdout, /_2='1e3[\s\S]*_1='é\\x'/),
    }),
    row('a.json5', "{\\u0061b : -.5, c: 'x\\\ny\\x41', /* , */ d: [+0x1F,],}", {
      outputs: { ab: '-.5', c: 'xyA', d: '+0x1F' },
    }),
    row('a.json5', '{a: .}', { fails: ['digit', 'col=5'] }),
    row('a.json', '{"a": [,]}', { fails: ['col=8'] }),
    row('a.json', '{"a": 1} /*/', { fails: ['a.json'] }),
    { name: 'many comments in a row', files: { 'a.json5': `${'//\n'.repeat(50_000)}{a: 1}` }, outputs: { a: '1' } },
  ]));

describe('TOML', () =>
  cases([
    row('a.toml', "\"a.b\" . c = { d.e = 1_0, f = [[], {g = \"\"}] }\n[[t.u]]\n[t.u.v]\nw = '''\nx'''\n[[t.u]]", {
      json: { 'a.b': { c: { d: { e: 10 }, f: [[], { g: '' }] } }, t: { u: [{ v: { w: 'x' } }, {}] } },
    }),
    row('a.toml', 'a = 1990-12-31 23:59:60Z\nb = 2024-02-29\nc = 99999999999999999999 # big', {
      outputs: { a: '1990-12-31 23:59:60Z', b: '2024-02-29', c: '99999999999999999999' },
    }),
    row('a.toml', 'a = 1\nb = 2023-02-29', { fails: ['line=2,col=5', 'no such day'] }),
    row('a.toml', 'a = 1\nb = word', { fails: ['line=2,col=5', 'quotes'] }),
    row('a.toml', 'a = 1\n{{ .Env.K }} = 2', { env: { K: 'a' }, fails: ['line=2'] }),
  ]));

cases([
  {
    name: 'signed fractions in JSON5',
    files: { 'a.json5': '{a: -.5, b: "-.5", c: 0x1F}' },
    outputs: { a: '-.5', b: '-.5', c: '0x1F' },
    json: { a: -0.5, b: '-.5', c: 31 },
  },
  { name: 'the last duplicate wins in JSON', files: { 'a.json': '{"a": 1, "a": 2}' }, outputs: { a: '2' } },
]);
