// Data into which `replace` or a regular expression has put the template's own text.
import { describe, expect, test } from 'vitest';
import { loader } from '../support/plan-loader.js';

const gives = async (name, text, X, data) => {
  expect(await loader()({ [name]: text }, { env: { X } })).toEqual({ data, warnings: [] });
};
const PAIRS = '{{ .Env.X | replace "=" ": " }}';
const prefixed = (prefix) => `{{ regexReplaceAll "(?m)^" .Env.X "${prefix}" }}`;
const QUOTED_ITEMS = '{{ regexReplaceAll "([^,]+)" .Env.X "\\"$1\\"" }}';

describe('the replacement makes the entries', () => {
  test.each([
    ['a.yaml', `m:\n  ${PAIRS}`, 'a=1\r\n\r\nb = x y\r\n', { m: { a: 1, b: 'x y' } }],
    ['a.yaml', `m:\n  ${PAIRS}`, 'a=fix: typo\nb=issue #12', { m: { a: 'fix: typo', b: 'issue #12' } }],
    ['a.yaml', PAIRS, 'a=\n  b=1\nc=2', { a: { b: 1 }, c: 2 }],
    ['a.yaml', `m: { ${PAIRS} }`, 'a=1, b=2', { m: { a: 1, b: 2 } }],
    ['a.yaml', '{{ join ": " (splitList "=" .Env.X) }}', 'a=1\nb=2', { a: 1, b: 2 }],
    ['a.yaml', `l:\n${prefixed('  - ')}`, 'fix: typo\nissue #12\n3', { l: ['fix: typo', 'issue #12', 3] }],
    ['a.yaml', `l:\n  ${prefixed('- ')}`, 'a\rb: 1\nc', { l: ['a\rb: 1', 'c'] }],
    ['a.yaml', `l: [${QUOTED_ITEMS}]`, 'ann@example.com,C:\\tmp,5"', { l: ['ann@example.com', 'C:\\tmp', '5"'] }],
    ['a.yaml.hbs', 'm:\n  {{replace Env.X "=" ": "}}', 'a=1\nb=2', { m: { a: 1, b: 2 } }],
    [
      'a.json',
      '{"m": {{ regexReplaceAll `(\\w+)=(\\w+)` .Env.X `"$1": $2` | printf "{%s}" }} }',
      'a=1,b=2',
      { m: { a: 1, b: 2 } },
    ],
    ['a.toml', '{{ .Env.X | replace ": " " = " }}', 'a: 1\nb: "x"', { a: 1, b: 'x' }],
    ['a.properties', '{{ .Env.X | replace ": " "=" }}', 'a: C:\\tmp\nb: 2', { a: 'C:\\tmp', b: 2 }],
    ['a.env.tmpl', '{{ .Env.X | replace ": " "=" }}', 'A: $B\nB: 2', { A: '$B', B: 2 }],
  ])('%s: %j with %j', gives);
});

describe('the data has syntax of its own', () => {
  test.each([
    ['a.yaml', `m:\n  ${PAIRS}`, '# comment\na=1\nb=2', { m: { a: 1, b: 2 } }],
    ['a.yaml', '{{ .Env.X | replace "PORTS" "[80, 443]" }}', 'a: PORTS\nb: 2', { a: [80, 443], b: 2 }],
    ['a.yaml', `m:\n${prefixed('  ')}`, 'a:\n  b: [\n    1]\nc: 2\n', { m: { a: { b: [1] }, c: 2 } }],
    ['a.env.tmpl', prefixed('export '), 'A=x\nB=y', { A: 'x', B: 'y' }],
    ['a.json', '{"m": {{ printf "{%s}" .Env.X }} }', '"a": 1, "b": 2', { m: { a: 1, b: 2 } }],
    ['a.yaml', 'm: { {{ println .Env.X }} }', 'a: 1, b: 2', { m: { a: 1, b: 2 } }],
  ])('%s: %j with %j', gives);
});

describe('data stays under its indentation', () => {
  test.each([
    ['a.yaml', `m:\n${prefixed('  ')}`, 'a: 1\rb: 2', { m: { a: 1, b: 2 } }],
    ['a.yaml', `s: |\n${prefixed('  ')}\nz: 1`, '  a\n\nb: "\n', { s: '  a\n\nb: "\n', z: 1 }],
    ['a.yaml', 'm:\n{{ regexReplaceAll "(.+)" .Env.X "  $1" }}', '\na: 1\rb: 2', { m: { a: 1, b: 2 } }],
    ['a.yaml', 's: |\n{{ regexReplaceAll "(.+)" .Env.X "  $1" }}\n', '\na\rb: 2\nc', { s: '\na\rb: 2\nc\n' }],
    ['a.yaml', `s: >\n${prefixed('  ')}\n`, 'a\nb', { s: 'a b\n' }],
  ])('%s: %j with %j', gives);

  test.each([prefixed('  '), '{{ printf "  %s" .Env.X }}'])('also when it does not load there: %s', async (action) => {
    const loading = loader()({ 'a.yaml': `m:\n  k: 1\n${action}` }, { env: { X: 'a: 1\ra: 2' } });
    await expect(loading).rejects.toThrow(/"a" is already set/);
  });
});

test.each([
  ['a.yaml', `a: x ${PAIRS}`, '1\nevil=2', { a: 'x 1\nevil: 2' }],
  ['a.yaml', 'a: {{ .Env.X | replace "_" " " }}', '_x', { a: ' x' }],
  ['a.yaml', `s: |\n  ${prefixed('  ')}\n`, 'a\nb', { s: '  a\n  b\n' }],
])('inside a value, every line break stays data: %s: %j with %j', gives);

describe('a comment prefix between brackets comments out each line', () => {
  test.each([
    ['a.json', `{\n${prefixed('// ')}\n"z": 1}`, 'a, b\n"y": 2,', { z: 1 }],
    ['a.json', `{\n${prefixed('// ')}\n"z": 1}`, '', { z: 1 }],
    ['a.json5', `{\n  z: 1,\n  ${prefixed('// ')}\n}`, 'a\rz: 9\u2028y: 2\n}', { z: 1 }],
    ['a.toml', `l = [\n${prefixed('# ')}\n1]`, '2, 3,\n4,', { l: [1] }],
    ['a.yaml', `l: [\n${prefixed('  # ')}\n  1]`, '2, 3,\n4,', { l: [1] }],
  ])('%s: %j with %j', gives);
});

describe('in INI, lines that are indented after a comment continue the value', () => {
  const indentPairs = '{{ regexReplaceAll "(?m)^(\\\\w+)=" .Env.X "  $1: " }}';
  const indentLaterLines = '{{ .Env.X | replace "\\n" "\\n  " }}';
  test.each([
    ['a.ini', `m =\n${indentPairs}\nz = 1`, '# c\na=1\nb=2', { m: 'a: 1\nb: 2', z: 1 }],
    ['a.ini', `m = x\n${indentLaterLines}\nz = 1`, '; c\na\nb', { m: 'x\na\nb', z: 1 }],
    ['a.ini', `[s]\n${indentPairs}`, '# c\na=1\nb=2', { s: { a: 1, b: 2 } }],
  ])('%s: %j with %j', gives);
});
