import { describe } from 'vitest';
import { cases } from '../support/cases.js';
import { fails, loads } from '../support/format-cases.js';

describe('detection', () => {
  loads([
    ...['lts/iron', 'dGVzdA==', 'dGVzdHM=', 'https://h/?a=b', 'flask==2.0'].map((text) => [
      `one value: ${text}`,
      'k=a',
      `${text}\n`,
      { k: text },
    ]),
    ['a list of assignments', 'k=a', '- A=1\n- B=2', { k: ['A=1', 'B=2'] }],
    ['dotenv under a key', 'k=a', 'A=b c\nD=e', { k: { A: 'b c', D: 'e' } }],
    ['INI under a key', 'k=a', '; c\n[s]\na = b', { k: { s: { a: 'b' } } }],
    ['dotenv that is also a YAML map', 'a', 'MSG=Hello: world', { MSG: 'Hello: world' }],
    ['YAML that is also dotenv', 'a', 'env=qa: 1', { 'env=qa': 1 }, {}, [/^1: .*dotenv:/]],
    ['TOML in an .ini file', 'a.ini', '[s]\na = "b"', { s: { a: 'b' } }],
    ['YAML in an .ini file', 'a.ini', 'a:\n  b: 1', { a: { b: 1 } }],
    ['TOML in a .tfvars file', 'a.tfvars', 'a = ["b"]', { a: ['b'] }],
    ['INI lines in a TOML string', 'a', 'a = """\nb = c\n"""', { a: 'b = c\n' }],
    ['INI that may be broken TOML', 'a.cfg', '[s]\na = b\nc = "d"', { s: { a: 'b', c: '"d"' } }, {}, [/^3: .*ini:/]],
    ['ini: settles it', 'ini:a.cfg', '[s]\nc = "d"', { s: { c: '"d"' } }],
  ]);
  fails([
    ['broken TOML with a section', 'a.cfg', '[s]\na = "b"\nc = [1, 2', 3, /ini:/],
    ['broken TOML without one', 'a.cfg', 'a = "b\nc = "d"', 1, /never closed/],
    ['broken YAML', 'a.cfg', 'a: 1\n b: 2', 2, /indentation/],
    ['broken dotenv is not one value', 'k=a', 'A=b\nwhat is this', 1, /dotenv:/],
    ['XML that is also YAML', 'k=a', '<a>b: c</a>', 1, /XML/],
    ['an HCL block', 'k=a', '# c\njob "a" {\n  b = 1\n}', 2, /HCL/],
    ['HCL by its suffix', 'a.tfvars', 'a = b', 1, /HCL/],
  ]);
});

cases([{ name: 'content that only looks like JSON', files: { plan: '{a: x y}' }, json: { a: 'x y' } }]);
