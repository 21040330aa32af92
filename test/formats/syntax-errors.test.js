import { describe } from 'vitest';
import { cases } from '../support/cases.js';

const fails = (file, text, ...parts) => ({ name: JSON.stringify(text), files: { [file]: text }, fails: parts });
const many = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');

describe('an error points at its cause', () =>
  cases([
    fails('a.yaml', 'a: 1\n  b: 2', 'line=2', 'indentation'),
    fails('a.yaml', 'a:\n    b: 1\n\n  c: 2', 'line=4', 'indentation'),
    fails('a.yaml', 'a: "x\nb: 1\nc: 2', 'line=1', 'never closed'),
    fails('a.yaml', 'a: [1,\nb: 1', 'line=1', 'never closed'),
    fails('a.yaml', 'a: 1\nb:\u00a02\nc: 3', 'line=2', 'no-break space'),
    fails('a.yaml', '```yaml\na: 1\n```', 'line=1', 'Markdown'),
    fails('a.yaml', 'a: &base 1\nb: *bsae', 'line=2', '"base"'),
    fails('a.json', '{"a": {{ 1 }},\n"b": {{ 2 }},\n"c" 3}', 'line=3,col=5'),
    fails('a.json', '{“a”: 1}', 'curly quotes'),
    fails('a.json', '{"a": "x,\n"b": "y"}', 'line=1,col=7', 'never closed'),
    fails('a.toml', 'a = 1\n\na = 2', 'line=3'),
    fails('a.md', '---\na: 1\n', 'never closed'),
    fails('a.md', '---\na: 1\nb: c: d\n---\n', 'line=3'),
    fails('a.env', 'A=1\nB="x\n', 'line=2', 'never closed'),
    fails('a.yaml', 'a: "x\\0y"', 'NUL', 'line=1'),
    {
      name: 'far down a long file',
      files: { 'a.yaml': `m:\n${many(3000, (i) => `  k${i}: 1`)}\n  k7: 2` },
      fails: ['line=3002', 'line 9'],
    },
    {
      name: 'no-break spaces as indentation',
      files: { 'a.yaml': 'a:\n\u00a0\u00a0b: 1' },
      warns: ['line=2', 'U+00A0'],
    },
  ]));
