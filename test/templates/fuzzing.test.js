import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadPlan, PlanError, renderGoTemplate } from '../../dist/index.js';
import { check, madeOf, SYNTAX } from '../support/generators.js';
import { workspace } from '../support/run.js';

const WORDS = [
  '{{',
  '}}',
  '{{',
  '}}',
  '{{- ',
  ' ',
  ' ',
  '\n',
  '.',
  '.Env',
  '.a',
  '$',
  '$x',
  ':=',
  '|',
  '(',
  ')',
  '"s"',
  '"%*[2]d"',
  '`',
  '1',
  '-1',
  '2.5',
  'nil',
  'if ',
  'range ',
  'else',
  'end',
  'printf ',
  'index ',
  'slice ',
  'toYaml ',
  'indent ',
  'dig ',
  'list ',
  'template "t"',
  'define "t"',
  '#each ',
  '#if ',
  '/each',
  '> ',
  '${',
  '$(',
  '}',
  'a: ',
  '- ',
  '[',
  '"',
];
const template = fc.oneof(
  madeOf(WORDS, 14),
  madeOf(WORDS.slice(5), 7).map((body) => `a: {{${body}}}`),
);
const rethrowCrash = (error) => {
  if (!(error instanceof PlanError)) throw error;
  expect(error.line).toBeGreaterThan(0);
};

test('any template gives a result or a PlanError', () => {
  const property = fc.property(template, (source) => {
    try {
      expect(renderGoTemplate(source, { a: [1], Env: {} })).toBeTypeOf('string');
    } catch (error) {
      rethrowCrash(error);
    }
  });
  check(property, 5000);
});

test.each(['a.yaml', 'a.json', 'a.toml', 'a.yaml.hbs', 'a.env', 'a.patch.yaml', 'a'])(
  'any text in %s gives a plan or a PlanError',
  async (file) => {
    const { dir, write } = workspace();
    const property = fc.asyncProperty(fc.oneof(template, madeOf(SYNTAX, 12)), async (source) => {
      write(file, source);
      await loadPlan({ files: [file], cwd: dir, env: {}, interpolate: 'bare, refs, braces' }).catch(rethrowCrash);
    });
    await check(property, 700);
  },
);
