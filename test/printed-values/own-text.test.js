import { describe, expect, test } from 'vitest';
import { env, loader } from '../support/plan-loader.js';

describe('own text', () => {
  test.each([
    ['a.yaml', 'l:\n  - {{ printf "name: %s\\n    port: 1" .Env.A }}', { l: [{ name: 'shop', port: 1 }] }],
    ['a.yaml', 'l:\n  - {{ printf "name: %s" .Env.A }}\n    port: 1', { l: [{ name: 'shop', port: 1 }] }],
    ['a.yaml', 'b: &b {x: 1}\nm:\n  <<: {{ "*b" }}', { b: { x: 1 }, m: { x: 1 } }],
    ['a.yaml', '{{ $q := "\'" }}a: {{ $q }}{{ .Env.A }} # x{{ $q }}', { a: 'shop # x' }],
    [
      'a.yaml',
      'a: {{ "@" }}x\nl: [a{{ ", " }}b]\nb: {{ "[" }}WIP{{ "]" }} y',
      { a: '@x', l: ['a', 'b'], b: '[WIP] y' },
    ],
    ['a.yaml', 'l:\n{{ range 2 }}- {{ printf "*.%d\\n" . }}{{ end }}z: 1', { l: ['*.0', '*.1'], z: 1 }],
    ['a.yaml', 's: |\n  {{ range 2 }}{{ println . }}{{ end }}\nz: 1', { s: '0\n1\n\n', z: 1 }],
    ['a.yaml', 's: |2\n   a{{ "\\n  b" }}\n', { s: ' a\nb\n' }],
    ['a.yaml', 'm:\n  {{ replace (first (list "k: OLD")) "OLD" "new" }}', { m: { k: 'new' } }],
    ['a.yaml', 'l: [{{ regexReplaceAll "(\\\\w)" .Env.CSV "\\"$1\\"" }}]', { l: ['a', 'b'] }],
    ['a.yaml', 'a: Tr{{ first (list "ue") }}', { a: 'True' }],
    ['a.yaml', 'l: [\n  {{ toPrettyJson (dict "k" .Env.A) }}\n]', { l: [{ k: 'shop' }] }],
    ['a.yaml.hbs', 'l:\n  - {{join "\n  - " (splitList "," Env.CSV)}}', { l: ['a', 'b'] }],
    ['a.properties', '{{ range 2 }}{{ printf "k.n%d=%s\\n" . $.Env.ML }}{{ end }}', { k: { n0: env.ML, n1: env.ML } }],
    ['a.ini', '{{ printf "[%s]\\nk = %s" .Env.A .Env.ML }}', { shop: { k: env.ML } }],
    ['a.env.tmpl', '{{ printf "X=%q\\nY=%s" .Env.ML .Env.ML }}', { X: env.ML, Y: env.ML }],
    ['a.env.tmpl', 'X={{ join "\\n" (list "a" "b") }}\n{{ first (list "Y=\\"$A\'s\\"") }}', { X: 'a\nb', Y: "$A's" }],
  ])('%s: %j', async (name, text, data) => {
    expect(await loader()({ [name]: text })).toEqual({ data, warnings: [] });
  });

  test('each print that differs from Go is named, and no other', async () => {
    const text = 'a: {{ "x #1" }}\nb: {{ "k: v" }}\nc: "{{ "\\\\t" }}"\nd: {{ "a, b" }}\ne: {{ "x #1" | raw }}\n';
    const { data, warnings } = await loader()({ 'a.yaml': text });
    expect(data).toEqual({ a: 'x #1', b: 'k: v', c: '\\t', d: 'a, b', e: 'x' });
    expect(warnings.map(({ line, column }) => [line, column])).toEqual([
      [1, 4],
      [3, 5],
    ]);
  });

  test("a mistake of the file's own is reported, and not one that holding the text mends", async () => {
    await expect(loader()({ 'a.yaml': 'a: {{ "@" }}x\nb: 1\nc: d: e\n' })).rejects.toMatchObject({ line: 3 });
  });

  test('a placeholder is evaluated once, however often the file is laid out', async () => {
    const files = { 'a.yaml': 'a: x${V:-}\nb: ${V:=set}\nc: {{ "@" }}x\n' };
    expect((await loader()(files, { interpolate: 'env' })).data).toEqual({ a: 'x', b: 'set', c: '@x' });
  });
});

test('a print that is read once is a value of its own in each place', async () => {
  const files = { 'a.yaml': 'a: {{ .Env.X }}\nb: {{ .Env.X }}', 'b.yaml': 'a: {k: 2}' };
  expect((await loader()(files, { env: { X: '{k: 1}' } })).data).toEqual({ a: { k: 2 }, b: { k: 1 } });
});

test('actions that differ from Go only together are warned of beside one that differs alone', async () => {
  const text = 'a: {{ "x #1" }}\nb: {{ "&n y" }}\nc: {{ "*n" }}\nd: {{ "it\'s" }}';
  const { data, warnings } = await loader()({ 'a.yaml': text });
  expect(data).toEqual({ a: 'x #1', b: '&n y', c: '*n', d: "it's" });
  expect(warnings.map(({ line }) => line)).toEqual([1, 2, 3]);
});

test('an action that is judged with many others of one value is warned of where it differs in another', async () => {
  // In a file this long, each action is judged in an excerpt.
  const padding = Array.from({ length: 900 }, (_, index) => `p${index}: value\n`).join('');
  const many = '{{ "a#b" }} '.repeat(20);
  const text = `k: x {{ "#1" }}\n{{ range $i := 2 }}v{{ $i }}: {{ if eq $i 0 }}${many}y{{ else }}y {{ end }}{{ "#2" }}\n{{ end }}${padding}`;
  const { warnings } = await loader()({ 'a.yaml': text });
  expect(warnings.map(({ line, column }) => [line, column])).toContainEqual([
    2,
    text.split('\n')[1].lastIndexOf('"#2"') - 2,
  ]);
});
