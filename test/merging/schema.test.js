// Verdicts go through the built library, since a process for each would be slow.
import { describe, expect, test } from 'vitest';
import { loadPlan } from '../../dist/index.js';
import { cases } from '../support/cases.js';
import { workspace } from '../support/run.js';

const DRAFT_4 = 'http://json-schema.org/draft-04/schema#';
const DRAFT_6 = 'http://json-schema.org/draft-06/schema#';
const DRAFT_7 = 'http://json-schema.org/draft-07/schema#';
const DRAFT_2019 = 'https://json-schema.org/draft/2019-09/schema';
const DRAFT_2020 = 'https://json-schema.org/draft/2020-12/schema';

/** Each problem as `file:line message`. A schema that isn't text is written as JSON. */
async function problemsOf(plan, schema) {
  const { dir } = workspace({ 'p.yaml': plan, s: typeof schema === 'string' ? schema : JSON.stringify(schema) });
  return loadPlan({ files: 'p.yaml', schema: 's', cwd: dir, env: {}, templateEngine: 'none' }).then(
    () => [],
    ({ problems }) => problems.map(({ file, line, message }) => `${file}:${line} ${message}`),
  );
}

/** Rows of a subschema, values that meet it, values that don't, and further keywords of the root. */
function verdicts(rows) {
  test.each(rows.map((row) => [JSON.stringify({ ...row[3], ...row[0] }), ...row]))(
    '%s',
    async (_, subschema, good, bad, root = { $schema: DRAFT_7 }) => {
      const lines = [...good, ...bad].map((value, index) => `k${index}: ${value}`);
      const problems = await problemsOf(lines.join('\n'), { ...root, additionalProperties: subschema });
      const refused = new Set(problems.map((problem) => problem.split(' ')[0]));
      expect([...refused], problems.join('\n')).toEqual(bad.map((_, index) => `p.yaml:${good.length + index + 1}`));
    },
  );
}

describe('drafts', () =>
  verdicts([
    [{ minimum: 1, exclusiveMinimum: true }, [2], [1], { $schema: DRAFT_4 }],
    [{ $ref: '#port' }, [2], ['x'], { $schema: DRAFT_4, definitions: { p: { id: '#port', type: 'integer' } } }],
    [{ exclusiveMinimum: 1 }, [2], [1], { $schema: DRAFT_4 }],
    [{ const: 1 }, [1], [2], { $schema: DRAFT_4 }],
    [{ contains: { const: 1 } }, ['[1]'], ['[2]'], { $schema: DRAFT_6 }],
    [{ items: [{ type: 'string' }], unevaluatedItems: false }, ['[a]'], ['[a, b]'], { $schema: DRAFT_2019 }],
    [{ $dynamicRef: '#n' }, [1], ['x'], { $schema: DRAFT_2020, $defs: { n: { $dynamicAnchor: 'n', type: 'number' } } }],
    [{ enum: ['a', 'b', 'a'] }, ['a'], ['c']],
    [{ enum: [] }, [], [1], { $schema: DRAFT_2020 }],
    [{ prefixItems: [{ type: 'string' }] }, ['[a, 1]'], ['[1]'], {}],
    [{ items: [{ type: 'string' }] }, ['[a, 1]'], ['[1]'], {}],
    [{ maximum: 1, exclusiveMaximum: true }, [0], [1], {}],
    [
      { $ref: '#/definitions/n', maximum: 5 },
      [5],
      [6, 'x'],
      { $schema: DRAFT_7, definitions: { n: { type: 'number' } } },
    ],
  ]));

describe('unknown keywords', () =>
  verdicts([
    [{ id: 'x', $async: true, 'x-note': 1, type: 'string' }, ['a'], [1]],
    [{ type: 'string', nullable: true }, ['a', 'null'], [1]],
    [{ nullable: true, minimum: 2 }, [2, 'null'], [1]],
    [{ type: ['string', 'null'], nullable: false }, ['null'], [1]],
    [{ $ref: '#/components/nullable' }, [2], [1], { components: { nullable: { nullable: true, minimum: 2 } } }],
    [
      { properties: { nullable: false, $async: false, id: false } },
      ['{}'],
      ['{nullable: 1}', '{$async: 1}', '{id: 1}'],
    ],
    [{ const: { nullable: false, type: 'x' } }, ['{type: x, nullable: false}'], ['{type: x}']],
  ]));

describe('numbers and equality', () =>
  verdicts([
    [{ multipleOf: 0.01 }, ['19.99', '-0.07', '1e21', '0x10'], ['19.999', '1e-9', '.inf']],
    [{ multipleOf: 2 }, ['12345678901234567890'], ['12345678901234567891']],
    [
      { uniqueItems: true },
      ['[1, "1", [1], {"1": 1}, [], {}, null, "null"]', '[12345678901234567890, 12345678901234567891]'],
      [
        '[1, 1.0]',
        '[{a: 1, b: [2]}, {b: [2], a: 1}]',
        '[{valueOf: 1}, {valueOf: 1}]',
        '[1e21, 1000000000000000000000]',
      ],
    ],
    [{ uniqueItems: false }, ['[1, 1]'], []],
    [{ enum: [1, { toString: 1 }] }, ['1.0', '{toString: 1}'], ['"1"', '{toString: 2}', 'true']],
    [
      { properties: JSON.parse('{"__proto__": {"type": "number"}}'), additionalProperties: false },
      ['{__proto__: 1}'],
      ['{__proto__: x}'],
    ],
  ]));

describe('patterns', () =>
  verdicts([
    [{ pattern: '^\\p{L}\\-.\\_$' }, ['é-😀_'], ['p{L}-x_']],
    [{ pattern: '^(?!x)[\\w-.]\\p{Lu}$' }, ['.É', '"-A"'], ['xA', '/A']],
    [{ pattern: '^a{b}]$' }, ['a{b}]'], ['ab']],
    [{ anyOf: [{ pattern: '(?i)\\Aqa\\z' }, { pattern: '^[[:digit:]]+$' }] }, ['QA', '"12"'], ['Aqaz', 'd]']],
    [{ patternProperties: { '^x\\-': false } }, ['{y-a: 1}'], ['{x-a: 1}']],
  ]));

describe('formats', () =>
  verdicts([
    ...Object.entries({
      date: '2024-02-29',
      time: '12:00:00Z',
      'date-time': '2024-02-29T12:00:00Z',
      duration: 'P1D',
      hostname: 'localhost',
      ipv4: '127.0.0.1',
      ipv6: '::1',
      uri: 'http://localhost:8080',
      'uri-reference': '../a',
      'uri-template': '/a/{b.c}',
      uuid: '123e4567-e89b-12d3-a456-426614174000',
      'json-pointer': '/a',
      'relative-json-pointer': '1/a',
      regex: 'a\\-b',
    }).map(([format, good]) => [{ format }, [`'${good}'`], ["'( {'"]]),
    [{ format: 'email' }, ['a@b.org', 'root@localhost', `'"a b"@b.org'`, 'a@[IPv6:::1]'], ['a', 'a@', 'a@b.', 'a@[1]']],
    [{ allOf: ['url', 'int32', 'byte', 'iri', 'idn-email'].map((format) => ({ format })) }, ["'( {'", 1e12], []],
  ]));

describe('messages', () => {
  const names = { $defs: { name: { pattern: '^[a-z]+$', not: { $ref: '#/$defs/none' } }, none: false } };
  test.each([
    [
      { properties: { m: { propertyNames: { maxLength: 2 } } } },
      'p.yaml:3 The name of the key m.Bad must NOT have more',
    ],
    [
      { properties: { m: { propertyNames: { $ref: '#/$defs/name' } } }, ...names },
      'p.yaml:3 The name of the key m.Bad',
    ],
    [{ properties: { m: { required: ['x'] } } }, 'p.yaml:1 m must have the key "x".'],
    [{ properties: { l: { uniqueItems: true } } }, 'p.yaml:4 l must NOT have duplicate items (items ## 0 and 2 are'],
    [{ properties: { l: false } }, 'p.yaml:4 l is not allowed by the schema.'],
    ['properties:\n  m:\n    type: text', `s:3 The schema can't be used: properties.m.type must be one of "array"`],
    ['properties:\n  m:\n    pattern: a\\Z', "s:3 The schema can't be used: this pattern is no regular expression"],
    ['properties:\n  m:\n    $ref: m.json#/a', "s:3 The schema can't be used: the $ref m.json#/a leads to nothing"],
    ['[a]', "s:1 The schema can't be used: it must be a mapping"],
    ['allOf: [{$ref: "#"}]', 'a $ref that leads back to itself'],
    ['required: ["{{ .Env.A }}"]', 'The plan must have the key "{{ .Env.A }}"'],
  ])('%j', async (schema, message) => {
    expect(await problemsOf('m:\n  ok: 1\n  Bad: 2\nl: [a, b, a]', schema)).toEqual([expect.stringContaining(message)]);
  });

  const keys = (count) => Array.from({ length: count }, (_, index) => `k${index}: x`).join('\n');
  const $defs = { number: { allOf: [{ $ref: '#/$defs/plain' }] }, plain: { type: 'number' } };
  const numbers = { additionalProperties: { $ref: '#/$defs/number' } };

  test('after 200 violations the rest are counted', async () => {
    const problems = await problemsOf(keys(250), { ...numbers, $defs });
    expect(problems.slice(199)).toEqual(['p.yaml:200 k199 must be number.', expect.stringContaining('50 more')]);
  });

  test('of a flood only the first is shown', async () => {
    expect(await problemsOf(keys(6000), { ...numbers, $defs })).toEqual([
      'p.yaml:1 k0 must be number.',
      expect.stringContaining('only the first'),
    ]);
  });

  test('a flood in a branch that the plan need not meet is no fault', async () => {
    expect(await problemsOf(keys(6000), { anyOf: [numbers, { required: ['k0'] }], $defs })).toEqual([]);
  });
});

describe('the Action', () =>
  cases([
    {
      name: 'checks the final plan against a remote schema, and writes nothing',
      files: { 'a.yaml': 'a: 1\nb: $(c)\nc: x\nd: 1' },
      serve: { '/s.yaml': '$async: true\nproperties: {a: {const: 2}, b: {const: x}, d: {const: 2}}' },
      env: { a: '2' },
      with: { schema: '@URL@/s.yaml', interpolate: 'refs', env_override: 'all', yaml: 'dump.yaml' },
      fails: ['d must be 2'],
      check: (r) => expect([r.commands.length, r.exists('dump.yaml')]).toEqual([1, false]),
    },
  ]));

cases([
  {
    name: 'each violation has its line',
    files: { 'a.yaml': 'port: 1\nmode: x', 'b.yaml': '\n\nport: high\nhots: h' },
    beside: {
      's.json':
        '{"$schema": "http://json-schema.org/draft-07/schema#", "additionalProperties": false, "properties": {"port": {"type": "integer"}, "mode": {"enum": ["a"]}, "host": {}}}',
    },
    with: { schema: 's.json' },
    fails: ['b.yaml:3:1: port must be integer', 'a.yaml:2:1: mode must be one of "a"', 'b.yaml:4:1: hots', '"host"'],
  },
  {
    name: 'a schema that is none',
    files: { 'a.yaml': 'a: 1' },
    beside: { 's.yaml': 'type: 7' },
    with: { schema: 's.yaml' },
    fails: ['s.yaml', "can't be used"],
  },
]);
