// Most YAML is read by js-yaml. The yaml package, called directly, is the judge.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseDocument } from 'yaml';
import { loadPlan } from '../../dist/index.js';
import { cases } from '../support/cases.js';
import { load, loads } from '../support/format-cases.js';
import { command, workspace } from '../support/run.js';
import { MARGIN, writeYaml } from '../support/yaml-writer.js';

const RUNS = { seed: 20261220, numRuns: 200 };
const written = fc.noShrink(fc.infiniteStream(fc.noBias(fc.nat())).map(writeYaml));
const indented = (text) => text.replaceAll(MARGIN, '');
const published = (text) => parseDocument(text, { stringKeys: true, merge: true, logLevel: 'error' });

function loader() {
  const { dir, write } = workspace();
  return (text) => {
    write('a.yaml', text);
    const loading = loadPlan({ files: 'a.yaml', cwd: dir, templateEngine: 'none' });
    return loading.then(({ data }) => data).catch((error) => error);
  };
}

describe('beside the yaml package', () => {
  test('what people write is read alike, with either line end', async () => {
    const load = loader();
    const property = fc.asyncProperty(written, fc.constantFrom('\n', '\r\n'), async (marked, lineEnd) => {
      const text = indented(marked).replaceAll('\n', lineEnd);
      const document = published(text);
      expect(document.errors).toEqual([]);
      expect(await load(text)).toEqual(document.toJS({ maxAliasCount: -1 }));
    });
    await fc.assert(property, RUNS);
  });

  test('quotes and brackets at any indentation give the same values, from either parser', async () => {
    const load = loader();
    // Only yaml is trusted with a tab at the start of a line.
    const property = fc.asyncProperty(written, fc.nat(3), fc.constantFrom('', '\t\n'), async (marked, margin, lead) => {
      const sloppy = marked.replace(new RegExp(`${MARGIN} *`, 'g'), ' '.repeat(margin));
      expect(await load(lead + sloppy)).toEqual(published(indented(marked)).toJS({ maxAliasCount: -1 }));
    });
    await fc.assert(property, RUNS);
  });

  test('a damaged text is read alike, or refused', async () => {
    const load = loader();
    const verdicts = new Set();
    const insert = fc.constantFrom('', ' ', '\n', '\t', ',', ': ', '- ', ']', '"', '!t ', '? ', '#', '|', 'z');
    const property = fc.asyncProperty(written, fc.nat(), fc.nat(2), insert, async (marked, spot, cut, inserted) => {
      const whole = indented(marked).replace(/x{9,}/g, 'x');
      const at = spot % whole.length;
      const text = (whole.slice(0, at) + inserted + whole.slice(at + cut)).toWellFormed();
      const [document, ours] = [published(text), await load(text)];
      const isLenient = document.errors.some(({ message }) =>
        /closing|sufficiently|Comments must|stringKeys|\\'/.test(message),
      );
      if (document.errors.length > 0) {
        if (!isLenient) expect(ours.code, text).toBe('syntax');
      } else if (ours instanceof Error) {
        // These rules are ours, or yaml applies them only when it makes the values.
        expect(ours.message, text).toMatch(
          /top level|No anchor|inside the value|key <<|already set|must be text|never closed/,
        );
      } else if (document.warnings.length === 0 && !/\d{2}[.e]|\b0\d|(?:~|null)\s*:/.test(text)) {
        // Unknown tags, and numbers or keys that keep their text, differ by design.
        expect(ours, text).toEqual(document.toJS({ maxAliasCount: -1 }) ?? {});
      }
      verdicts.add(ours instanceof Error);
    });
    await fc.assert(property, RUNS);
    expect(verdicts.size).toBe(2);
  });

  test.each([
    'a:\n  !!str : b',
    'a: x\ry\nb: 1',
    "a: x\u0007\u0000\u009fy\nb: |\n  \u001b[0m\nc: '\u0001'",
    '%TAG !y! tag:yaml.org,2002:\n---\na: !y!str 1',
    '? a\n: b\n? c',
  ])('%j, where js-yaml would differ or refuse', async (text) => {
    expect(await loader()(text)).toEqual(published(text).toJS());
  });

  test.each([
    'a: !t b: c',
    'a:\n- "x"b: c',
    'a: &x[]',
    'a: "\\U00110000"',
    'a: [x #c\ny]',
    'a: [x\ny: 1]',
    'a: {k\n: v}',
    'a:\n  "x\ny": 1',
    'a: [x]#c',
    'a: "C:\\"\nb: 1',
    'a: "x\n---\ny"',
    '? a\n- dropped',
  ])('%j is refused', async (text) => {
    expect((await loader()(text)).code).toBe('syntax');
  });
});

describe('a value is the same whichever parser reads the file', () => {
  // Each pair is a text to put first, and the keys that it adds.
  const PREFIXES = [
    ['', {}],
    ['make: |\n  \techo\n', { make: '\techo\n' }],
    ['%YAML 1.2\n---\n', {}],
    ['first: 1\n...\n', { first: 1 }],
    ['sloppy: [1,\n2]\n', { sloppy: [1, 2] }],
    // js-yaml rejects a nested key that has both an anchor and a tag, so the yaml package supplies these values.
    ['m:\n  &x !!str k: 1\n', { m: { k: 1 } }],
  ];

  // The values are those of go-yaml v3 and PyYAML.
  test.each([
    ['a:\n  -\n#old\n    y\n  - b\n', { a: ['y', 'b'] }],
    ['a:\n\n#"old"\n  y\nb: "x\ny"\n', { a: 'y', b: 'x y' }],
    ['a:\n  k:\n # old\n    |-\n  l: 1\n', { a: { k: '', l: 1 } }],
    ['a: |1\n   \nb: |2\n    u\n   \n', { a: '  \n', b: '  u\n \n' }],
    ['a: "x\\\n\n  y"\n', { a: 'x\ny' }],
    ['a: |\n  x\n  y', { a: 'x\ny' }],
    ['a: >\n  x\n  y', { a: 'x y' }],
    ['a: |+\n  x\n\n  y', { a: 'x\n\ny' }],
    ['a: >-\n  x', { a: 'x' }],
    ['a: >+\n\n  ', { a: '\n' }],
    ['a: |+\n  x\n   ', { a: 'x\n ' }],
    ['a: |\n  x\n  ', { a: 'x\n' }],
    ['a: |\n  x\n# end', { a: 'x\n' }],
  ])('%j', async (text, data) => {
    const read = loader();
    for (const [prefix, more] of PREFIXES) expect(await read(prefix + text), prefix).toEqual({ ...more, ...data });
  });

  loads([
    ['a byte order mark after a header', 'a.yaml', '# header\n\ufeffa: 1', { a: 1 }],
    ['a tab before brackets', 'a.yaml', 'a:\t[1]', { a: [1] }],
    ['a document that is one block', 'k=a.yaml', '|1\n  x\n# end\n', { k: ' x\n' }],
  ]);
});

test.each(['n:\n  a\n  :\nz: 1', 'n:\n  - a\n  : b', 'm:\n  n:\n    "a"\n    :'])(
  'an indented colon adds no key further up: %j',
  (text) => expect(load('a.yaml', text)).rejects.toThrow('has no key before it'),
);

describe('a block that ends a text without a line break gains none', () => {
  const env = { X: 'x' };
  loads([
    ['in a template', 'a.yaml', 'a: |\n  make\n  {{ .Env.X }}', { a: 'make\nx' }, { env }],
    ['after an action that trims', 'a.yaml', 'a: |\n  make\n{{- if true }}{{ end }}', { a: 'make' }],
    ['in printed structure', 'a.yaml', 'a:\n  {{ .Env.X }}', { a: { b: 'x' } }, { env: { X: 'b: |\n  x' } }],
    ['in fromYaml', 'a.yaml', 'a: {{ fromYaml "b: |\\n  x" | toJson }}\n', { a: { b: 'x' } }],
    [
      'but toYaml | fromYaml loses none',
      'a.yaml',
      'a: {{ dict "b" "x\\n" | toYaml | fromYaml | toJson }}\n',
      { a: { b: 'x\n' } },
    ],
    ['in values', 'a.yaml', '', { a: 'x' }, { values: 'a: |\n  x' }],
  ]);

  test('but front matter and a last line of spaces keep theirs', async () => {
    expect((await load('a.md', '---\na: |\n  x\n---')).data).toEqual({ a: 'x\n' });
    expect((await load('a.yaml', 'a: |\n  x\n   ')).data).toEqual({ a: 'x\n \n' });
  });
});

const yaml = (name, text, more) => ({ name, files: { 'a.yaml': text }, ...more });

describe('leniency is for the own text of a file', () =>
  cases([
    yaml('an escaped backslash before a quote', 'a: "\\\\\' \\\'"', { outputs: { a: "\\' '" } }),
    yaml('a stray quote further down closes nothing', 'a: 1\nb: "x\nc: "y"\n', { fails: ['line=2', 'never closed'] }),
    yaml('a later fault is not blamed on a sloppy quote', 'a: "x\ny"\nb: c: d\n', { fails: ['line=3'] }),
  ]));

describe('tags and anchors', () =>
  cases([
    yaml('an unknown tag on a map, a list or a key warns', 'a: !m {x: 1}\nb: !l [1]\n!k c: 2', {
      outputs: { a_x: '1', b: '1', c: '2' },
      warns: ['!m', '!l', '!k'],
    }),
    {
      name: 'an anchor of an earlier file is found under its key',
      files: { 'a.yaml': 'jobs:\n  - my-env: &base {a: 1}', 'b.yaml': 'web: *base' },
      fails: ['{{ index .Data "jobs" 0 "my-env" | toJson }}'],
    },
    {
      name: 'that way out works for a merge key',
      files: { 'a.yaml': 'base: &base {a: 1}', 'b.yaml': 'web:\n  <<: {{ .Data.base | toJson }}\n  b: 2' },
      outputs: { base_a: '1', web_a: '1', web_b: '2' },
    },
  ]));

test('an empty item and a block scalar know their lines', async () => {
  const { dir } = workspace({ 'a.yaml': 'l:\n  - a:\n  # - | c\n  -\n  - |\n    x\n' });
  const plan = await loadPlan({ files: 'a.yaml', cwd: dir });
  expect(() => plan.getInt('l.2')).toThrow(expect.objectContaining({ line: 5, column: 5 }));
  const { stdout } = await command(['explain', 'l.1', 'a.yaml'], { cwd: dir });
  expect(stdout).toContain('a.yaml:4');
});
