// What a workflow's fromJSON would make of the matrix: it evaluates no expression, ignores case in keys, and prints
// numbers in .NET's format "G15".
import { describe, expect, test } from 'vitest';
import { loadPlan } from '../../dist/index.js';
import { cases } from '../support/cases.js';
import { workspace } from '../support/run.js';

const load = (matrix, options) =>
  loadPlan({ cwd: workspace({ 'a.yaml': `m: ${matrix}` }).dir, files: 'a.yaml', matrix: 'm', ...options });
const warningsOf = async (matrix) => (await load(matrix)).warnings.map(({ message }) => message);
const E = '"${{ vars.X }}"';

describe('workflow expressions', () => {
  test.each([
    ['a value of an axis', `{os: [a, ${E}]}`],
    ['part of a value', '{os: ["a-${{ vars.X }}-${{ vars.Y }}"]}'],
    ['a nested value', `{os: [{labels: [a, ${E}]}]}`],
    ['the name of an axis', `{${E}: [a]}`],
    ['a nested key and its value, which share a place', `{os: [{${E}: ${E}}]}`],
    ['an include that extends several jobs', `{os: [a, b], include: [{tag: ${E}}]}`],
    ['an exclude, with no second warning that it matches nothing', `{os: [a], exclude: [{os: ${E}}]}`],
    ['a list of jobs', `[{os: ${E}}]`],
    ['a map that an alias repeats', `{a: [&x {k: ${E}}], b: [*x]}`],
  ])('%s warns once', async (_, matrix) => {
    expect(await warningsOf(matrix)).toEqual([expect.stringMatching(/^"\$\{\{ vars.X \}\}" stays text.*\.Env\.NAME/)]);
  });

  test.each([
    ['A matrix', E],
    ['The axis "os"', `{os: ${E}}`],
    ['include', `{include: ${E}}`],
    ['An item of exclude', `{os: [a], exclude: [${E}]}`],
    ['A key of exclude', `{os: [a], exclude: [{${E}: a}]}`],
    ['cover', `{os: [a], cover: ${E}}`],
  ])('%s needs more than text, so it fails', async (subject, matrix) => {
    await expect(load(matrix)).rejects.toThrow(`${subject} can't be ${E}, since GitHub evaluates`);
  });

  test('other dollars and braces, and expressions outside the matrix, are no concern', async () => {
    expect(await warningsOf(`{run: ["\${HOME} $x {a}"]}\nother: ${E}`)).toEqual([]);
  });

  cases([
    {
      name: 'each place has its own warning',
      files: { 'a.yaml': `m:\n  os:\n    - ${E}\n    - ${E}\n` },
      with: { matrix: 'm' },
      warns: ['line=3', 'line=4'],
    },
    {
      name: 'the advice works for a value and for a whole axis',
      files: { 'a.yaml': 'm:\n  os: ["{{ .Env.EXTRA_OS }}"]\n  node: {{ .Env.NODES }}\n' },
      env: { EXTRA_OS: 'arm', NODES: '[\n  20,\n  22\n]' },
      with: { matrix: 'm' },
      outputs: { m: '{"include":[{"os":"arm","node":20},{"os":"arm","node":22}]}', m_count: '2' },
      warns: false,
    },
    {
      name: 'no warning quotes a part of a masked value',
      files: { 'a.yaml': 'm:\n  - key: "x${{ vars.hunter22 }}y"\n    pin: {Sesame77, sesame77}\n' },
      with: { matrix: 'm', mask: '**.key, **.pin' },
      warns: ['*** stays text', '"***" and "***" are one key'],
      hides: ['hunter22', 'esame77'],
    },
  ]);
});

describe('nested keys that differ only in case', () => {
  test.each([
    ['in an axis, for many jobs', '{env: [{url: a, URL: b}], n: [1, 2, 3]}'],
    ['deep in an include', '{n: [1, 2], include: [{x: [{y: {url: a, URL: b}}]}]}'],
    ['in a list of jobs', '[{env: {url: a, URL: a}}]'],
  ])('%s warn once', async (_, matrix) => {
    expect(await warningsOf(matrix)).toEqual([expect.stringContaining('"url" and "URL" are one key to fromJSON')]);
  });

  test('keys of different maps, and ß beside SS, are distinct', async () => {
    expect(await warningsOf('{env: [{url: a, x: {URL: b}}, {URL: c, ß: 1, SS: 2}]}')).toEqual([]);
  });
});

describe('numbers', () => {
  const kept = ['0', '-7', '0.0001', '-0.00012', '999999999999999', '0.123456789012345', '12345678.9012345'];
  const changed = ['-0', '0.00001', '-0.000099', '1000000000000000', '0.1234567890123456', '1e+21', '1e-7', '3.10'];

  test('are strings exactly where the runner would print them differently', async () => {
    const numbers = `[${[...kept, ...changed].join(', ')}]`;
    const { m, list } = (await load(`{v: ${numbers}}\nlist: ${numbers}`, { jsonKeys: 'list' })).flatten();
    const expected = [...kept.map(Number), ...changed];
    expect(JSON.parse(m).include.map(({ v }) => v)).toEqual(expected);
    expect(JSON.parse(list)).toEqual(expected);
  });
});
