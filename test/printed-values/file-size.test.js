// No value and no warning depends on how large the file is, or on how long a line is.
import { expect, test } from 'vitest';
import { loader } from '../support/plan-loader.js';

const numbered = (count, line) => Array.from({ length: count }, (_, index) => line(index));

/** A value as it is written, and as it is read. All but the last can't be pasted. */
const YAML_VALUES = [
  ['{{ "@" }}scope/name', '@scope/name'],
  ['{{ "*" }}js', '*js'],
  ['{{ "[" }}WIP', '[WIP'],
  ['{{ "k: v" }}', 'k: v'],
  ['[a{{ ", " }}b, {{ "@" }}c]', ['a', 'b', '@c']],
  ['[a{{ ", " }}b]', ['a', 'b']],
];
const JSON_VALUES = [
  ['"{{ "C:\\\\dir" }}"', 'C:\\dir'],
  ['{{ "{" }}x', '{x'],
  ['[1{{ "," }}2]', [1, 2]],
];

test.each([
  ['a.yaml', YAML_VALUES, (entries) => `m:\n${entries.map(([key, value]) => `  ${key}: ${value}\n`).join('')}`],
  ['a.json', JSON_VALUES, (entries) => `{"m": {${entries.map(([key, value]) => `"${key}": ${value}`).join(', ')} }}`],
])('each of 900 actions in %s is read as it is alone', async (name, values, fileOf) => {
  const entries = (column) => numbered(900, (index) => [`k${index}`, values[index % values.length][column]]);
  const expected = { data: { m: Object.fromEntries(entries(1)) }, warnings: [] };
  expect(await loader()({ [name]: fileOf(entries(0)) })).toEqual(expected);
});

test('of 900 ambiguous actions, only those that differ from Go get a warning', async () => {
  const differing = { 500: '{{ "x #1" }}', 899: '{{ "*qa" }}' };
  const lines = numbered(900, (index) => `k${index}: ${differing[index] ?? '{{ "k: v" }}'}\n`);
  const { warnings } = await loader()({ 'a.yaml': `qa: &qa 1\n${lines.join('')}` });
  expect(warnings.map(({ line }) => line)).toEqual([502, 901]);
});

test('a cause that is far above its error changes no other line', async () => {
  // Pasted, the first action repeats the key `z`, which the parser finds only at the end.
  const lists = numbered(20, (index) => `k${index}: [a{{ ", " }}b]\n`).join('');
  const { data } = await loader()({ 'a.yaml': `a: x{{ "\\nz: 1" }}\n${lists}z: 2\n` });
  expect(data).toMatchObject({ a: 'x\nz: 1', k0: ['a', 'b'], k19: ['a', 'b'], z: 2 });
});

test("a mistake of the file's own is reported, also on a line with many actions", async () => {
  const items = numbered(900, () => '1{{ "," }}2').join(',');
  await expect(loader()({ 'a.json': `{"l": [${items}] "b": 1}` })).rejects.toMatchObject({ code: 'syntax' });
});

const SPACES = ' '.repeat(700);
const WORDS = 'word, '.repeat(200);

test.each([
  ['blanks after a print', `m:\n  {{ .Env.X }}${SPACES}\nz: 1`, 'a: 1', { m: { a: 1 }, z: 1 }],
  ['blanks before an empty print', `m:${SPACES}{{ .Env.X }}\n  a: 1`, '', { m: { a: 1 } }],
  ['empty prints after a print', `m: {{ "&a b" }}${'{{ .Env.X }}'.repeat(20)} c`, '', { m: 'b c' }],
  ['a long key and value', `${'k'.repeat(300)}: ${WORDS}{{ "#1" }}`, '', { ['k'.repeat(300)]: `${WORDS}#1` }],
])('%s', async (_, text, X, expected) => {
  expect((await loader()({ 'a.yaml': text }, { env: { X } })).data).toEqual(expected);
});
