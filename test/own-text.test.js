import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { loadPlan, PlanError } from '../dist/index.js';
import { workspace } from './support/run.js';

const check = (property, numRuns) => fc.assert(property, { seed: 20261220, numRuns });
const env = { A: 'shop', N: '3', ML: 'one\ntwo', CSV: 'a,b' };

/** Loads files, given by name, and returns the data and the warnings that name `raw`. */
function loader() {
  const { dir: cwd, write } = workspace();
  return async (files, options = {}) => {
    for (const [name, text] of Object.entries(files)) write(name, text);
    const { data, warnings } = await loadPlan({ files: Object.keys(files), cwd, env, ...options });
    return { data, warnings: warnings.filter(({ message }) => message.includes('raw')) };
  };
}

const undefinedOnPlanError = (error) => {
  if (!(error instanceof PlanError)) throw error;
};

// In a layout, KEY is a key of its own, and @ is one value that the template prints.
const LAYOUTS = {
  yaml: [
    'KEY: {{ @ }}\n',
    'KEY: a {{ @ }} b\n',
    'KEY: "{{ @ }}"\n',
    "KEY: '{{ @ }}'\n",
    'KEY: 1 # {{ @ }}\n',
    'KEY: |-\n  {{ @ }}\n',
    'KEY: {{ quote (@) }}\n',
    'KEY: {{ squote (@) }}\n',
    'KEY: {{ toJson (dict "k" (@)) }}\n',
    'KEY: {{ printf "{k: %s}" (@) }}\n',
    'KEY: {{ join "\\n" (list "a" (@)) }}\n',
    'KEY: 1 # {{ join "\\n" (list "a" (@)) }}\n',
    'KEY: ["{{ join "\\", \\"" (list (@) "z") }}"]\n',
    'KEY: [{{ $c := "" }}{{ range 2 }}{{ $c }}a{{ @ }}{{ $c = ", " }}{{ end }}]\n',
    'KEY:\n  - {{ join "\\n  - " (list (@) (@)) }}\n',
    'KEY:{{ range 2 }}{{ printf "\\n  k%d: %s" . (@) }}{{ end }}\n',
    'KEY:\n  {{ printf "a: %s\\nKEYb: %s" (@) (@) }}\n',
    'KEY:\n  {{ printf "%q: %q" (@) (@) }}\n',
    'KEY: |-\n  {{ join "\\n  " (list (@) (@)) }}\n',
    'KEY:\n  {{- include "entries" (@) | nindent 2 }}\n',
    'KEY:\n  {{- tpl "k: {{ . }}" (@) | nindent 2 }}\n',
    'KEY: {{ print "@" (@) }}/x\n',
    '{{ println "KEY:" (@) }}',
  ],
  json: [
    '"KEY": "{{ @ }}",\n',
    '"KEY": {{ toJson (@) }},\n',
    '"KEY": {{ printf "[%q]" (@) }},\n',
    '{{ printf "%q: \\"%s\\"," "KEY" (@) }}\n',
    '"KEY": ["{{ join "\\", \\"" (list (@) "z") }}"],\n',
    '"KEY": [{{ $c := "" }}{{ range 2 }}{{ $c }}"{{ @ }}"{{ $c = "," }}{{ end }}],\n',
  ],
  toml: [
    'KEY = "{{ @ }}"\n',
    'KEY = {{ squote (@) }}\n',
    'KEY = {{ toJson (dict "k" (@)) }}\n',
    '{{ printf "KEY.k = \\"%s\\"\\n" (@) }}',
    'KEY = [\'{{ join "\', \'" (list (@) "z") }}\']\n',
  ],
};
const DEFINITIONS = '{{ define "same" }}{{ . }}{{ end }}{{ define "entries" }}a: {{ . }}\nb: "{{ . }}"{{ end }}';

function planOf(format, rows) {
  const lines = rows.map(([layout, value], index) =>
    layout.replaceAll('KEY', `key${index}`).replace(/(?<!")@/g, () => value),
  );
  return { [`a.${format}`]: DEFINITIONS + (format === 'json' ? `{\n${lines.join('')}"end": 1}` : lines.join('')) };
}

const plans = (values) =>
  fc.constantFrom('yaml', 'yaml', 'json', 'toml').chain((format) => {
    const rows = fc.array(fc.tuple(fc.constantFrom(...LAYOUTS[format]), values), { minLength: 1, maxLength: 3 });
    return rows.map((chosen) => planOf(format, chosen));
  });

/** Calls nested up to twice around a start. In a call, @ is its argument. */
const nested = (starts, calls) =>
  fc
    .tuple(fc.constantFrom(...starts), fc.array(fc.constantFrom(...calls), { maxLength: 2 }))
    .map(([start, around]) => around.reduce((inner, call) => call.replace('@', () => `(${inner})`), start));

const KEEPING = [
  'toString @',
  'printf "%s" @',
  'printf "%v-v" @',
  'print "p" @',
  'cat @ "c"',
  'trimPrefix "p" @',
  'trim @',
  'trunc 9999 @',
  'substr 0 9999 @',
  'repeat 1 @',
  'replace @ "unused" ": "',
  'regexReplaceAll "(?s)^(.*)$" @ "${1}"',
  'join "" (splitList "" @)',
  'ternary @ "" true',
  'required "x" @',
  'b64dec (b64enc @)',
  'include "same" @',
  'tpl "{{ . }}" @',
];
const CHANGING = [
  ...['upper', 'title', 'snakecase', 'camelcase', 'swapcase', 'nospace', 'initials', 'base', 'js', 'html', 'quote'],
  ...['squote', 'toJson', 'toRawJson', 'trunc 4', 'trunc -4', 'trimAll "<>\\""', 'abbrev 6', 'wrap 2', 'expandenv'],
  ...['printf "%q"', 'printf "%.3s"', 'regexFind "[^<]+"', 'regexQuoteMeta', 'splitList ","', 'default "d"'],
].map((call) => `${call} @`);

const SYNTAX = [
  ...'\'"\\#:,-[]{}&*!|>=$ \n\r',
  ': ',
  '\nevil: 1',
  '\n  evil: 1',
  '\nevil = 1',
  '", "evil": "',
  'x',
  'é',
];
const hostile = fc.array(fc.constantFrom(...SYNTAX), { maxLength: 6 }).map((parts) => `<${parts.join('')}>`);

describe('properties', () => {
  test('with harmless data, a plan gives what pasting gives, or warns', async () => {
    const load = loader();
    const words = [
      '"a"',
      '"a b"',
      '"a #b"',
      '"k: v"',
      '"a, b"',
      '"[a]"',
      '"it\'s"',
      '"a\\\\tb"',
      '"a\\n  b"',
      '"&x y"',
    ];
    const values = nested([...words, '$.Env.A', '$.Env.N'], [...KEEPING.slice(0, -3), 'upper @', 'quote @']);
    // An item of a list or dict is data, and only harmless text may stand in for that.
    const isOwn = (files) =>
      !/(?:list|dict|include|tpl) .*"(?:a[ ,\\]|k:|\[a|it'|&)/.test(Object.values(files)[0].slice(DEFINITIONS.length));
    let compared = 0;
    const property = fc.asyncProperty(plans(values).filter(isOwn), async (files) => {
      const pasted = await load(files, { rawTemplates: true }).catch(undefinedOnPlanError);
      if (!pasted) return;
      const { data, warnings } = await load(files);
      compared++;
      if (warnings.length === 0) expect(data).toEqual(pasted.data);
    });
    await check(property, 300);
    expect(compared).toBeGreaterThan(150);
  });

  test('with any data, no key is added and the text arrives whole', async () => {
    const load = loader();
    const property = fc.asyncProperty(plans(nested(['$.Env.X'], KEEPING)), hostile, async (files, X) => {
      const harmless = await load(files, { env: { X: '<word>' } });
      const { data } = await load(files, { env: { X } });
      expect(JSON.stringify(data)).toBe(
        JSON.stringify(harmless.data).replaceAll('<word>', () => JSON.stringify(X).slice(1, -1)),
      );
    });
    await check(property, 250);
  });

  test('with any data, no function adds a key', async () => {
    const load = loader();
    const property = fc.asyncProperty(plans(nested(['$.Env.X'], CHANGING)), hostile, async (files, X) => {
      const { data = {} } = (await load(files, { env: { X } }).catch(undefinedOnPlanError)) ?? {};
      expect(Object.keys(data).filter((key) => !/^(?:key\db?|end)$/.test(key))).toEqual([]);
      expect(JSON.stringify(data)).not.toMatch(/[{,]"evil":/i);
    });
    await check(property, 250);
  });
});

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

describe('data alone on its line', () => {
  const later = 'm:\n  z: 1\n  {{ .Data.s }}';

  test('may use an alias if the plan holds it as written', async () => {
    const { data } = await loader()({ 'a.yaml': 's: "k: *b"', 'b.yaml': `b: &b 1\n${later}` });
    expect(data.m).toEqual({ z: 1, k: 1 });
  });

  test('may not if it has come from .Env through an earlier file', async () => {
    const files = { 'a.yaml': 's: "{{ .Env.X }}"', 'b.yaml': `b: &b 1\n${later}` };
    await expect(loader()(files, { env: { X: 'k: *b' } })).rejects.toThrow(/alias.*raw/);
  });

  test.each([
    ['a.yaml', 'm:\n  z: 1\n  {{ .Env.X }}\n    b"\n', 'k: "a'],
    ['a.yaml', 'm:\n  z: 1\n  {{ .Env.X }}\n    b]\n', 'k: [a,'],
    ['a.toml', '{{ .Env.X }}\nsecret = 1\nz = 2 # """\n', 'k = """'],
  ])('opens nothing that a later line of %s closes: %j', async (name, text, X) => {
    await expect(loader()({ [name]: text }, { env: { X } })).rejects.toThrow(/does not close/);
  });
});

describe('templates that call templates', () => {
  const helpers = '\n{{ define "host" }}${A}: {{ . }}{{ end }}\n{{ define "lacks" }}{{ .Env.NO }}{{ end }}';

  test('a template of an earlier file is part of the later one, placeholders too', async () => {
    const { data } = await loader()({ 'a.tpl': helpers, 'b.yaml': '{{ template "host" 1 }}' }, { interpolate: 'env' });
    expect(data).toEqual({ shop: 1 });
  });

  test('a later definition replaces an earlier one, and those of tpl stay inside it', async () => {
    const text = '{{ define "host" }}own{{ end }}a: {{ tpl `{{ define "host" }}t{{ end }}{{ include "host" . }}` . }}';
    const { data } = await loader()({ 'a.tpl': helpers, 'b.yaml': `${text}\nb: {{ include "host" . }}` });
    expect(data).toEqual({ a: 't', b: 'own' });
  });

  test.each([
    ['fromYaml', 't: {{ .Env.X }}\nn: {{ .Env.N }}'],
    ['fromJson', '{"t": "{{ .Env.X }}", "n": {{ .Env.N }}}'],
  ])('included data stays data through %s', async (read, body) => {
    const X = 'a", "evil": "1\nevil: 1';
    const text = `{{ define "m" }}${body}{{ end }}m: {{ include "m" . | ${read} | toJson }}`;
    expect((await loader()({ 'a.yaml': text }, { env: { X, N: '3' } })).data).toEqual({ m: { n: 3, t: X } });
  });

  test('Handlebars includes and evaluates Go templates, and reaches into a version', async () => {
    const text =
      'a: {{include "n" 1}}\nb: {{tpl "{{ . }}" 2}}\nc: {{#with (semver "4.5.6")}}{{Minor}}{{/with}} {{env "A"}}';
    const { data } = await loader()({ 'a.tpl': '{{ define "n" }}n{{ . }}{{ end }}', 'b.yaml.hbs': text });
    expect(data).toEqual({ a: 'n1', b: 2, c: '5 shop' });
  });

  test.each([
    ['a: {{ include "lacks" . }}', { file: 'a.tpl', line: 3, code: 'missing' }],
    ['\na: {{ include "hots" . }}', { file: 'b.yaml', line: 2, message: expect.stringContaining('"host"') }],
    ['\na: {{ tpl "\\n\\n{{ nope }}" . }}', { file: 'b.yaml', line: 2, message: expect.stringContaining('line 3') }],
    ['{{ $t := "{{ tpl . . }}" }}\na: {{ tpl $t $t }}', { file: 'b.yaml', line: 2, code: 'limit' }],
    ['\n\na: b: {{ template "host" 1 }}', { file: 'b.yaml', line: 3, code: 'syntax' }],
  ])('the place of an error in %j', async (text, problem) => {
    await expect(loader()({ 'a.tpl': helpers, 'b.yaml': text }, { onMissing: 'error' })).rejects.toMatchObject(problem);
  });
});

describe('limits', () => {
  test.each([
    ['a.yaml', 'a: x{{ range 500001 }}{{ "," }}{{ end }}', /limit of 500,000/],
    ['a.yaml.hbs', `a: ${'{{Env.A}}'.repeat(250_000)}`, /limit of 40,000/],
  ])('%s', async (name, text, message) => {
    await expect(loader()({ [name]: text })).rejects.toThrow(message);
  });

  test('a print that is read once is a value of its own in each place', async () => {
    const files = { 'a.yaml': 'a: {{ .Env.X }}\nb: {{ .Env.X }}', 'b.yaml': 'a: {k: 2}' };
    expect((await loader()(files, { env: { X: '{k: 1}' } })).data).toEqual({ a: { k: 2 }, b: { k: 1 } });
  });
});
