// The build tunes the yaml package, and long collections are composed in batches. The package as published is the judge.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseDocument, stringify } from 'yaml';
import { loadPlan } from '../dist/index.js';
import { workspace } from './support/run.js';

const key = fc.stringMatching(/^[a-z]{1,6}$/);
const leaf = fc.oneof(key, fc.integer(), fc.constantFrom(null, true, '', 'a: b', 'l1\nl2\n', 'long words '.repeat(12)));
const { tree } = fc.letrec((tie) => ({
  tree: fc.oneof(
    { maxDepth: 3 },
    leaf,
    fc.array(tie('tree'), { maxLength: 9 }),
    fc.dictionary(key, tie('tree'), { maxKeys: 9 }),
  ),
}));
const long = fc.array(tree, { minLength: 150, maxLength: 150 });
const edit = fc.tuple(
  fc.nat(),
  fc.nat(2),
  fc.constantFrom('', ' ', '\n\n\n  # c\n\n', ',', ': ', '- ', ']', '"', '\t'),
);

test('long documents, whole or damaged, are read as the published package reads them', async () => {
  const { dir, write } = workspace();
  const verdicts = new Set();
  const property = fc.asyncProperty(
    long,
    fc.constantFrom('block', 'flow'),
    fc.option(edit, { freq: 3 }),
    async (items, collectionStyle, change) => {
      // The first item comes twice, which gives an anchor and an alias.
      let text = stringify({ outer: { list: [...items, items[0]], map: { ...items } } }, { collectionStyle });
      if (change) {
        const at = change[0] % text.length;
        text = text.slice(0, at) + change[2] + text.slice(at + change[1]);
      }
      write('a.yaml', text);
      const ours = await loadPlan({ files: 'a.yaml', cwd: dir, templateEngine: 'none' }).catch((error) => error);
      const published = parseDocument(text, { stringKeys: true });
      verdicts.add(published.errors.length > 0);
      if (published.errors.length > 0) expect(ours.code).toBe('syntax');
      else expect(ours.data).toEqual(published.toJS());
    },
  );
  await fc.assert(property, { seed: 20261220, numRuns: 50 });
  expect(verdicts.size).toBe(2);
});

test('anchors, merge keys and lines carry across batches', async () => {
  const keys = Array.from({ length: 2000 }, (_, index) => `  k${index}: ${index}\n`).join('');
  const { dir } = workspace({
    'a.yaml': `base: &b {x: 1, y: 1}\nm:\n  <<: *b\n${keys}  y: *b\nl:\n  -\n${keys.replaceAll('  ', '    ')}`,
  });
  const plan = await loadPlan({ files: 'a.yaml', cwd: dir });
  expect(['m.x', 'm.y', 'm.k1999', 'l.0.k0'].map((path) => plan.get(path))).toEqual([1, { x: 1, y: 1 }, 1999, 0]);
  expect(() => plan.getInt('l.0')).toThrow(expect.objectContaining({ line: 2007 }));
});
