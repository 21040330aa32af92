import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { loadPlan, PlanError, renderGoTemplate } from '../dist/index.js';
import { action, workspace } from './support/run.js';

const check = (property, numRuns) => fc.assert(property, { seed: 20261220, numRuns });
const madeOf = (parts, maxLength) =>
  fc.array(fc.constantFrom(...parts), { maxLength }).map((chosen) => chosen.join(''));

const SYNTAX = [
  ...'\'"\\#:,-?[]{}&*!|>%@`=$ \t\n\r',
  ': ',
  '\n  ',
  '\nk: ',
  '---',
  '"""',
  '*/',
  '{{ .Env.S }}',
  '${S}',
  '$(a)',
  '!env S',
  'x',
  '1',
  'é🚀',
  '\u2028',
  '\x85',
  '\ufeff',
  '\x1b',
  '::',
  '##[',
];
const text = fc.oneof(madeOf(SYNTAX, 8), fc.string({ unit: 'grapheme' }));

const POSITIONS = {
  yaml: (x) =>
    `single: '${x}'\ndouble: "${x}"\npart: <${x}>\nblock: |-\n  <${x}>\nfolded: >-\n  <\n  ${x}>\nflow: [<${x}>, "${x}"]\nmap: {"${x}": 1}\nkey:\n  <${x}>: 1\n# ${x}\nend: 1 # ${x}\n`,
  json: (x) => `{"double": "${x}", "flow": ["<${x}>", "${x}"], "map": {"${x}": 1}, /* ${x} */ "end": 1} // ${x}\n`,
  toml: (x) =>
    `single = '${x}'\ndouble = "${x}"\nblock = """<${x}>"""\nflow = ['''<${x}>''', "${x}"]\nend = 1 # ${x}\n[map]\n"${x}" = 1\n`,
};
const PRINTERS = { '': '{{ .Env.X }}', '.hbs': '{{Env.X}}', '.tpl': '${X}' };

test.each(Object.keys(POSITIONS).flatMap((format) => Object.keys(PRINTERS).map((suffix) => [format, suffix])))(
  'any text printed into a.%s%s arrives intact and adds no key',
  async (format, suffix) => {
    const file = `a.${format}${suffix}`;
    const template = POSITIONS[format](PRINTERS[suffix]);
    const { dir } = workspace({ [file]: template });
    const property = fc.asyncProperty(text, async (X) => {
      const { data } = await loadPlan({ files: [file], cwd: dir, env: { X, S: 'secret' }, interpolate: 'bare, refs' });
      const all = {
        single: X,
        double: X,
        part: `<${X}>`,
        block: `<${X}>`,
        folded: `< ${X}>`,
        flow: [`<${X}>`, X],
        map: { [X]: 1 },
        key: { [`<${X}>`]: 1 },
        end: 1,
      };
      expect(data).toEqual(Object.fromEntries(Object.entries(all).filter(([key]) => template.includes(key))));
    });
    await check(property, 200);
  },
);

test.each([
  ['a.yaml', 'a: {{ .Env.X }}\nb: [{{ .Env.X }}]\nc:\n  {{ .Env.X }}\nd: 1\n'],
  ['a.json', '{"a": {{ .Env.X }}, "b": [{{ .Env.X }}], "c":\n  {{ .Env.X }}\n, "d": 1}'],
  ['a.toml', 'a = {{ .Env.X }}\nb = [{{ .Env.X }}]\nc = [\n  {{ .Env.X }}\n]\nd = 1\n'],
])('any text as a whole value in %s stays under its key', async (file, template) => {
  const { dir } = workspace({ [file]: template });
  const property = fc.asyncProperty(text, async (X) => {
    const { data } = await loadPlan({ files: [file], cwd: dir, env: { X } });
    expect(Object.keys(data)).toEqual(['a', 'b', 'c', 'd']);
    expect(data.d).toBe(1);
    if (typeof data.a === 'string' && !/^\s*["'\d-]/.test(X)) expect(data.a).toBe(X);
  });
  await check(property, 1000);
});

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
