import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { PlanError, renderGoTemplate } from '../../dist/index.js';
import { retryUntilLoaded } from '../../src/model/on-demand.ts';
import { functionsFor } from '../../src/render/functions/index.ts';
import { cases } from '../support/cases.js';
import { ROOT } from '../support/run.js';

const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const plan = (name, text, outputs, more) => ({ name, files: { 'a.yaml': text }, outputs, ...more });
/** `b.yaml` sees `a.yaml` as `.Data`, and only its keys `x`, `y` and `z` are written. */
const layered = (name, first, second, outputs, more) => ({
  name,
  files: { 'a.yaml': first, 'b.yaml': second },
  with: { select: '^(?=[xyz]$)' },
  outputs,
  ...more,
});

test('every function is documented', async () => {
  const page = read('docs/templates.md');
  const names = (await retryUntilLoaded(() => [...functionsFor().keys()])).map((name) =>
    name.replace(/^must(.)/, (_, first) => first.toLowerCase()),
  );
  expect(names.filter((name) => !new RegExp(`\`(?:must)?${name}[ \`]|\`must_${name}`).test(page))).toEqual([]);
});

// Each line is a template and what Go 1.19 with Sprig 3.2.3 gives for it, or null for an error.
describe("Sprig's answers", () => {
  const rows = read('test/templates/sprig-edge-cases.jsonl').trim().split('\n');
  test.each(rows.map((row) => JSON.parse(row)))('%s', (template, output) => {
    if (output === null) expect(() => renderGoTemplate(template)).toThrow(PlanError);
    else expect(renderGoTemplate(template)).toBe(output);
  });
});

describe('where it differs from Sprig', () => {
  test.each([
    ['{{ duration 90 }} {{ kindIs "int64" (add 1 1) }} {{ kindIs "int" 1 }}', '1m30s true true'],
    ['{{ initials "élan 😀x" }} {{ abbrev 6 "éééééé" }} {{ abbrevboth 5 10 "aaaaéééééééé" }}', 'é😀 é... ...éé...'],
    ['{{ wrapWith 3 "|" "éé😀a" }}', 'é|é|😀|a'],
    ['{{ keys nil }} {{ merge (dict "a" 1) nil }} {{ deepCopy (semver "1.2") }}', '[] map[a:1] 1.2.0'],
    ['{{ if false }}{{ genCA "x" 1 }}{{ lookup "v1" }}{{ end }}ok', 'ok'],
  ])('%s', (template, output) => expect(renderGoTemplate(template)).toBe(output));
});

describe("Helm's conversions", () => {
  test.each([
    [
      '{{ fromYamlArray "" }} {{ fromYamlArray "- 3.10" }} {{ fromJsonArray "null" }} {{ fromToml "" }}',
      '[] [3.10] [] map[]',
    ],
    ['{{ toToml (dict "t" (dict "x" nil "y" (list 1 "a")) "k" "v") }}', 'k = "v"\n\n[t]\ny = [1, "a"]\n'],
    ['{{ (fromToml "[[a]]\\nv = 3.10").a | toJson }}', '[{"v":3.10}]'],
  ])('%s', (template, output) => expect(renderGoTemplate(template)).toBe(output));
});

describe('errors', () => {
  const holdsItself = '{{ $d := dict }}{{ $_ := set $d "d" $d }}';
  const walks = ['$d', 'toYaml $d', 'toToml $d', 'deepCopy $d', 'merge $d $d', 'deepEqual $d $d', 'uniq (list $d $d)'];
  const tooLarge = ['untilStep 0 900000000 1', 'randAlpha 900000000', 'randBytes 900000000'];
  test.each([
    ['{{ fromYamlArray "a: 1" }}', 'holds a map'],
    ['{{ fromJsonArray "[" }}', 'not JSON'],
    ['{{ fromToml "a =" }}', 'fromToml'],
    ['{{ toToml (dict "a" (list nil)) }}', 'TOML has no null'],
    ['{{ set nil "a" 1 }}', 'Make one with dict'],
    ['{{ semverCompare "1.2.3" ">=1" }}', 'is not a version'],
    ['{{ unixEpoch "2024" }}', 'now or toDate'],
    ['{{ now.Yaer }}', 'Did you mean "Year"'],
    ['{{ semverCompar "1" "1" }}', 'Did you mean "semverCompare"'],
    ['{{ getHostByName "example.com" }}', 'Sprig'],
    ...walks.map((walk) => [`${holdsItself}{{ ${walk} }}`, 'limit']),
    ...tooLarge.map((call) => [`{{ ${call} }}`, 'limit']),
    ['{{ wrapWith 1 (repeat 9000000 "-") "abcdefghijk" }}', 'limit'],
  ])('%s', (template, message) => expect(() => renderGoTemplate(template)).toThrow(message));
});

test("set, unset and merge leave the caller's data alone", () => {
  const data = { m: { a: 1, sub: { b: 2 } }, l: [{ c: 3 }] };
  const before = structuredClone(data);
  const changes =
    '{{ $_ := merge .m (dict "sub" (dict "n" 1)) }}{{ $_ = unset .m "a" }}{{ $_ = set (first .l) "c" 4 }}';
  expect(renderGoTemplate(`${changes}{{ toJson . }}`, data)).toBe('{"l":[{"c":4}],"m":{"sub":{"b":2,"n":1}}}');
  expect(data).toEqual(before);
});

describe('in a plan', () => {
  cases([
    plan(
      'a function that loads late may first be named in the text of tpl',
      'a: {{ .Env.UNSET }}\nb: {{ tpl "{{ seq 3 }}" . }}',
      { a: '', b: '1 2 3' },
      { check: ({ commands }) => expect(commands).toHaveLength(1) },
    ),
    layered(
      'equal items are equal as written',
      'v: [3.1, 3.10, 3.9]\np: 3.10\nzip: [007, 7, 0x7]',
      [
        'x: {{ without .Data.v 3.10 | join " " }}; {{ without .Data.v 3.1 | join " " }}; {{ uniq .Data.zip | join " " }}',
        'y: {{ has .Data.p (list 3.9 3.10) }} {{ has .Data.p (list 3.1) }} {{ has .Data.p (fromJson "[3.10]") }}',
        'z: {{ deepEqual (first .Data.v) .Data.p }}',
      ].join('\n'),
      { x: '3.1 3.9; 3.10 3.9; 007 7', y: 'true false true', z: 'false' },
    ),
    layered(
      'a later file sees the event and the variables unchanged',
      '{{ $_ := set .Github.Event.pr "n" 2 }}{{ $_ = unset .Env "A" }}x: {{ .Github.Event.pr.n }} {{ hasKey .Env "A" }}',
      'y: {{ .Github.Event.pr.n }} {{ .Env.A }}',
      { x: '2 false', y: '1 a' },
      { event: { pr: { n: 1 } }, env: { A: 'a' } },
    ),
    plan(
      'TZ is the local zone, with its skipped and repeated hours',
      [
        'a: {{ toDate "2006-01-02 15:04" "2025-03-30 02:30" }}',
        'b: {{ toDate "2006-01-02 15:04" "2025-10-26 02:30" }}',
        'c: {{ toDate "2006-01-02 MST" "2025-01-01 CEST" }}',
        'd: {{ now }} {{ now.IsDST }} {{ now | dateModify "-90m" | ago }}',
      ].join('\n'),
      {
        a: '2025-03-30 03:30:00 +0200 CEST',
        b: '2025-10-26 02:30:00 +0100 CET',
        c: '2024-12-31 23:00:00 +0100 CET',
        d: '2025-07-08 20:40:00 +0200 CEST true 1h30m0s',
      },
      { env: { TZ: 'Europe/Berlin', SOURCE_DATE_EPOCH: '1752000000' }, warns: false },
    ),
    plan(
      'an unknown zone, and a text in place of a time, warn',
      'a: {{ dateInZone "15" 0 "Berlin" }}\nb: {{ date "2006" "1999-01-01" }}',
      { a: '00', b: '2025' },
      { env: { SOURCE_DATE_EPOCH: '1752000000' }, warns: ['"Berlin" is not a time zone', 'toDate'] },
    ),
    {
      name: 'Handlebars passes times, versions and changed maps on',
      files: {
        'a.yaml.hbs': [
          'a: {{dateInZone "2006" (dateModify "8760h" (now)) "UTC"}}',
          'b: {{semver "v1.2"}} {{#with (semver "3.4")}}{{Minor}}{{/with}}',
          'c: {{#each (keys (set (dict "z" 1) "a" 2))}}{{this}}{{/each}}',
          'd: {{duration (int64 "61")}} {{divf 1 4}} {{lookup (split "/" "a/b") "_1"}}',
        ].join('\n'),
      },
      env: { SOURCE_DATE_EPOCH: '1752000000' },
      outputs: { a: '2026', b: '1.2.0 4', c: 'za', d: '1m1s 0.25 b' },
    },
  ]);
});

cases([
  plan(
    'expandenv takes a name of any length',
    'a: "{{ expandenv (print "<${" (repeat 2000 "N") "}${A}$A${>") }}"',
    { a: '<11>' },
    { env: { A: '1' } },
  ),
]);
