import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { loadPlan } from '../../dist/index.js';
import { check, text } from '../support/generators.js';
import { action, workspace } from '../support/run.js';

test("any plan survives both dumps and the runner's files", async () => {
  const word = fc.oneof(
    text,
    fc.constantFrom(
      'no',
      'null',
      '~',
      '<<',
      '1e3',
      '12:30',
      '2030-01-02',
      '__proto__',
      'a\nb\n',
      ' a\nb',
      'k'.repeat(1100),
    ),
  );
  const { tree } = fc.letrec((tie) => ({
    tree: fc.oneof(
      { maxDepth: 3 },
      word,
      fc.integer(),
      fc.boolean(),
      fc.constant(null),
      fc.array(tie('tree'), { maxLength: 3 }),
      fc.dictionary(word, tie('tree'), { maxKeys: 3, noNullPrototype: true }),
    ),
  }));
  const { dir: cwd, read, write } = workspace();
  const property = fc.asyncProperty(
    fc.array(tree, { minLength: 40, maxLength: 40 }),
    fc.array(word, { minLength: 40, maxLength: 40 }),
    async (trees, words) => {
      const texts = Object.fromEntries(words.map((value, index) => [`t${index}`, value]));
      const data = { trees, ...texts };
      write('in.json', JSON.stringify(data));
      const inputs = { files: 'in.json', template_engine: 'none', yaml: 'o.yaml', json: 'o.json', select: '^(?=t\\d)' };
      const result = await action({ ...inputs, set_output: true, set_env: true, set_print: true }, { cwd });
      expect([result.outputs, result.exported, result.commands]).toEqual([texts, texts, []]);
      for (const files of ['o.yaml', 'o.json']) expect((await loadPlan({ files, cwd })).data).toEqual(data);
      expect(parse(read('o.yaml'), { version: '1.1' })).toEqual(data);
    },
  );
  await check(property, 25);
});
