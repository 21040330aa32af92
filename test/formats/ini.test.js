import { describe } from 'vitest';
import { fails, loads } from '../support/format-cases.js';

describe('INI', () => {
  loads([
    ['blank and comment lines in a value', 'a.ini', '[s]\nk = a\n\n  ; c\n  b\n\n\nz: 1', { s: { k: 'a\n\nb', z: 1 } }],
    [
      'keys that are all indented',
      '.gitconfig',
      '[remote "o"]\n\turl = a:b\n\tx = "y" ; z',
      { 'remote "o"': { url: 'a:b', x: 'y' } },
    ],
    [
      'keys before a section',
      '.editorconfig',
      'root = true\n[*.{a,b}]\nsize = 2',
      { root: true, '*.{a,b}': { size: 2 } },
    ],
    ['a section twice', 'ini:a.ini', '[ a.b ] ; c\nx = p\ny = q\n[a.b]\nx = r', { 'a.b': { x: 'r', y: 'q' } }],
    ['a key without a value', 'my.cnf', '[d]\nquick\na = b', { d: { quick: null, a: 'b' } }],
    [
      'printed entries continue no value',
      'a.ini',
      '[s]\na = b\n{{ .Env.E }}\nd = e',
      { s: { a: 'b', c: 1, d: 'e' } },
      { env: { E: '#\n  c=1' } },
    ],
  ]);
  fails([
    ['a line that is no entry', 'a.ini', '[s]\na = b\nnot a pair', 3, /neither/],
    ['a line that is no entry under another name', 'a.conf', '[s]\na = b\nnot a pair', 3, /neither/],
    ['a value that lacks its indentation', 'a.ini', '[s]\nneeds =\nflask', 3, /Indent/],
    ['a section with the name of a key', 'a.ini', 'a = b\n[a]\nc = d', 2, /already set on line 1/],
    [
      'a printed section takes no key of the file',
      'a.ini',
      '[s]\na = b\n{{ .Env.E }}\nc = d',
      4,
      /raw/,
      { env: { E: '[t]' } },
    ],
  ]);
});
