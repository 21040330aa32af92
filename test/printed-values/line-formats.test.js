import fc from 'fast-check';
import { expect, test } from 'vitest';
import { load } from '../support/format-cases.js';

test.each([
  ['a.properties', 's.a=<{{ .Env.X }}>\n# {{ .Env.X }}\ns.b=<\\\n  {{ .Env.X }}\\\n  >\ns.z=1'],
  ['a.ini', '[s]\na = <{{ .Env.X }}>\n; {{ .Env.X }}\nb: <${X}>\nz = 1'],
  ['s=.tool-versions', 'a <{{ .Env.X }}> # {{ .Env.X }}\nb <${X}>\nz 1'],
  ['s=env.example', 'a=<{{ .Env.X }}>\n# {{ .Env.X }}\nb="<${X}>"\nz=1'],
])('any text arrives as it is in %s', async (source, text) => {
  const unit = fc.constantFrom(...'\n\r \t\\=:#;!"\'[]$a', '\\u', '${X}', '\nz=2', '\n[t]\n');
  const property = fc.asyncProperty(fc.string({ unit }), async (X) => {
    const { data } = await load(source, text, { env: { X }, interpolate: 'env' });
    expect(data).toEqual({ s: { a: `<${X}>`, b: `<${X}>`, z: 1 } });
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
});
