import { describe } from 'vitest';
import { cases } from '../support/cases.js';

const many = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');
const limit = (name, file, content, figure, more) => ({
  name,
  files: { [file]: content },
  fails: ['limit', figure, file],
  ...more,
});

describe('limits', () =>
  cases([
    limit('values in YAML', 'a.yaml', () => `a: [${'1,'.repeat(2_100_000)}]`, '2,000,000'),
    limit('values in JSON', 'a.json', () => `{"a": [${'1,'.repeat(2_100_000)}]}`, '2,000,000'),
    limit('values in TOML', 'a.toml', () => `a = [${'1,'.repeat(2_100_000)}]`, '2,000,000'),
    limit('values in a print', 'a.yaml', 'a: [{{ repeat 2100000 "1," }}]', '2,000,000'),
    limit('nesting in blocks', 'a.yaml', `a:\n${'- '.repeat(5000)}x`, '200'),
    limit('nesting in dotted keys', 'a.toml', `a${'.a'.repeat(300)} = 1`, '200'),
    limit('nesting by alias', 'a.yaml', `a0: &a0 1\n${many(250, (i) => `a${i + 1}: &a${i + 1} [*a${i}]`)}`, '200'),
    limit('nesting in a template', 'a.yaml', `{{ ${'('.repeat(5000)}1${')'.repeat(5000)} }}`, '200'),
    limit('text by alias', 'a.yaml', () => `a: &a ${'x'.repeat(1 << 20)}\n${many(70, (i) => `k${i}: *a`)}`, '64 MiB'),
    limit(
      'text by long names',
      'a.json',
      () => `{"${'x'.repeat(1 << 20)}": {${many(70, (i) => `"k${i}": 1,`)}}}`,
      '64 MiB',
    ),
    limit('text by doubling', 'a.yaml', '{{ $s := "x" }}{{ range 99 }}{{ $s = print $s $s }}{{ end }}', '64 MiB'),
    limit('text by escaping', 'a.yaml', '{{ repeat 60000000 "<" | toJson }}', '64 MiB'),
    limit('text in a dotenv file', 'a.env', `A=xxxxxxxx\n${many(30, () => 'A=${A}${A}')}`, '64 MiB', {
      with: { interpolate: 'env' },
    }),
    limit(
      'a list of itself',
      'a.yaml',
      '{{ $l := list }}{{ range 60 }}{{ $l = list $l $l }}{{ end }}{{ $l }}',
      '10,000,000',
    ),
    limit(
      'empty Handlebars loops',
      'a.yaml.hbs',
      '{{#with (until 9999) as |l|}}{{#each l}}{{#each l}}{{/each}}{{/each}}{{/with}}',
      '10,000,000',
    ),
    limit('recursion', 'a.yaml', '{{ define "t" }}{{ template "t" }}{{ end }}{{ template "t" }}', '500'),
    limit(
      'a patch that doubles',
      'a.patch.json',
      JSON.stringify([
        { op: 'add', path: '/a', value: [1] },
        ...Array(40).fill({ op: 'copy', from: '/a', path: '/a/-' }),
      ]),
      '2,000,000',
    ),
    limit('the whole environment', 'a.yaml', () => many(30, (i) => `k${i}: ${'x'.repeat(100_000)}`), '2 MiB', {
      with: { set_env: true },
    }),
    {
      name: 'nesting of 200 is allowed',
      files: {
        'a.json': `${'{"a":'.repeat(200)}1${'}'.repeat(200)}`,
        'b.yaml': `b: ${'['.repeat(199)}${']'.repeat(199)}`,
      },
      check: (r, assert) => assert.equal(Object.keys(r.outputs).length, 2),
    },
    {
      name: 'a long TOML string is allowed',
      files: { 'a.toml': `a = "${'x'.repeat(300_000)}"` },
      outputs: { a: 'x'.repeat(300_000) },
    },
    {
      name: 'a long chain of references is allowed',
      files: { 'a.yaml': `${many(20_000, (i) => `k${i}: $(k${i + 1})`)}\nk20000: end` },
      with: { interpolate: 'refs', select: '^k0$' },
      outputs: { k0: 'end' },
    },
    {
      name: 'a thousand files are allowed',
      beside: Object.fromEntries(
        Array.from({ length: 1000 }, (_, i) => [`p/${1000 + i}.yaml`, 'n: {{ add1 .Data.n }}']),
      ),
      with: { files: 'p/*' },
      outputs: { n: '1000' },
    },
  ]));
