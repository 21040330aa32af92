import { describe } from 'vitest';
import { fails, loads } from '../support/format-cases.js';

describe('properties', () => {
  loads([
    ['separators', 'a.properties', 'a b\nc\t:\td\ne==f\ng\\ h\\=i=j ', { a: 'b', c: 'd', e: '=f', 'g h=i': 'j ' }],
    ['quotes and # are text', 'a.properties', 'a="x" # y', { a: '"x" # y' }],
    ['a comment is not continued', 'a.properties', '# c\\\na=1\\\n  #2\nb=\\\\\nc=3', { a: '1#2', b: '\\', c: 3 }],
    ['a parent that comes last', 'a.properties', 'a.b.c.d=1\na.b=2\na.e=3', { a: { b: 2, 'b.c.d': 1, e: 3 } }],
    ['an empty segment', 'a.properties', '.level=a\nx..y=b', { '.level': 'a', 'x..y': 'b' }],
    ['a lone backslash', 'a.properties', '\\\n# c\\\na=1', { a: 1 }],
    ['the last key wins', 'a.properties', 'a.b=1\na.b=2', { a: { b: 2 } }],
    [
      'types',
      'a.properties',
      'a=1\nb=true\nc=True\nd=0x1F\ne=null\nf=+1\ng=',
      { a: 1, b: true, c: 'True', d: '0x1F', e: 'null', f: '+1', g: '' },
    ],
    ['a printed dot', 'a.properties', '{{ .Env.K }}.c=1', { a: { b: { c: 1 } } }, { env: { K: 'a.b' } }],
    ['a printed key is one key', 'a.properties', '{{ .Env.K }}=1', { a: { 'b=2\nc': 1 } }, { env: { K: 'a.b=2\nc' } }],
    ['printed empty segments', 'a.properties', 'a.{{ .Env.K }}=1', { 'a...b': 1 }, { env: { K: '..b' } }],
    [
      'a dot in a reference',
      'a.properties',
      'a.b=x\nc.$(a.b)=1',
      { a: { b: 'x' }, c: { x: 1 } },
      { interpolate: 'refs' },
    ],
    ['printed entries', 'a.properties', '{{ .Env.E }}\nc=3', { a: 1, b: 2, c: 3 }, { env: { E: 'a=1\nb=2\\' } }],
    ['escapes in a default', 'a.properties', 'a=${U:http\\://h}', { a: 'http://h' }, { interpolate: 'env' }],
    ['references', 'a.properties', 'a=1\nb=$(a)\nb.$(a)=x', { a: 1, b: 1, 'b.1': 'x' }, { interpolate: 'refs' }],
    [
      'tool versions',
      '.tool-versions',
      '# c\npython\t3.12 3.11 # d\nnpm:a.b 1.2.3',
      { python: '3.12 3.11', 'npm:a.b': '1.2.3' },
    ],
  ]);
  fails([
    ['a broken \\u', 'a.properties', 'a=1\\\n  2\ndir=C:\\users', 3, /hexadecimal/],
    ['too many dots', 'a.properties', `${'a.'.repeat(300)}a=1`, 1, /limit/],
    ['a tool without a version', '.tool-versions', 'a 1\nb # c', 2, /version/],
  ]);
});
