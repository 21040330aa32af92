import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { PlanError } from '../../dist/index.js';
import { loader } from '../support/plan-loader.js';

const check = (property, numRuns) => fc.assert(property, { seed: 20261220, numRuns });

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

const OTHER_LINE_BREAKS = ['\r\n', '\revil: 1', '\revil=1', '\r---\r', '\u2028', '\x85', '\f', '\nevil=1'];
const isText = (value) => typeof value === 'string';
const isOne = (value) => value === 1;
// A line of data such as `{}` is a whole value, and is typed. None may become an entry `evil`.
const isList = (value) => Array.isArray(value) && value.every((item) => item?.evil === undefined);
/** A file with the keys `m` and `z`, in which REPLACE is a function's name, and a test of the value of `m`. */
const PREFIXED = [
  ['a.yaml', 'm:\n{{ REPLACE "(?m)^" .Env.X "  - " }}\nz: 1', isList],
  ['a.yaml', 'm:\n  {{ REPLACE "(?m)^" .Env.X "- " }}\nz: 1', isList],
  ['a.yaml', 'm:\n{{ REPLACE "^" .Env.X "- " }}\nz: 1', isList],
  ['a.yaml', 'm: |\n{{ REPLACE "(?m)^" .Env.X "  " }}\nz: 1', isText],
  ['a.yaml', 'm: >\n  a\n{{ REPLACE "^" .Env.X "  > " }}\nz: 1', isText],
  ['a.yaml', 'm: 1\n{{ REPLACE "(?m)^" .Env.X "# " }}\nz: 1', isOne],
  [
    'a.yaml',
    '{{ define "l" }}{{ REPLACE "(?m)^" .Env.X "- " }}{{ end }}m:{{ include "l" . | nindent 2 }}\nz: 1',
    isList,
  ],
  ['a.yaml.hbs', 'm:\n{{REPLACE "(?m)^" Env.X "  - "}}\nz: 1', isList],
  ['a.json', '{"m": [{{ regexReplaceAll "([^,]+)" .Env.X "\\"$1\\"" }}], "z": 1}', (list) => list.every(isText)],
  ['a.toml', 'm = 1\n{{ REPLACE "(?m)^" .Env.X "# " }}\nz = 1', isOne],
  ['a.properties', 'm=1\n{{ REPLACE "(?m)^" .Env.X "! " }}\nz=1', isOne],
  ['a.properties', '{{ REPLACE "^" .Env.X "m " }}\nz=1', isText],
  ['a.ini', 'm =\n{{ REPLACE "(?m)^" .Env.X "  " }}\nz = 1', isText],
  ['a.env.tmpl', '{{ REPLACE "^" .Env.X "m=" }}\nz=1', isText],
];

describe('generated plans', () => {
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

  test('with any data behind a prefix that a regular expression adds, no key is added', async () => {
    const load = loader();
    const layouts = fc.constantFrom(...PREFIXED);
    const calls = fc.constantFrom('regexReplaceAll', 'regexReplaceAllLiteral', 'mustRegexReplaceAll');
    const data = fc.array(fc.constantFrom(...SYNTAX, ...OTHER_LINE_BREAKS), { minLength: 1, maxLength: 6 });
    const property = fc.asyncProperty(layouts, calls, data, async ([name, layout, hasShape], call, parts) => {
      const { data } = await load({ [name]: layout.replace('REPLACE', call) }, { env: { X: `x${parts.join('')}` } });
      expect(Object.keys(data)).toEqual(['m', 'z']);
      expect(data.m).toSatisfy(hasShape);
    });
    await check(property, 400);
  });
});
