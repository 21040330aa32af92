import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadPlan } from '../../dist/index.js';
import { check, text } from '../support/generators.js';
import { workspace } from '../support/run.js';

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
