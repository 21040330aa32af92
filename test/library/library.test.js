import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import * as library from '../../dist/index.js';
import { node, ROOT, serve, workspace } from '../support/run.js';

const { loadPlan, PlanError } = library;
const load = (text, options) =>
  loadPlan({ files: ['a.yaml'], cwd: workspace({ 'a.yaml': text }).dir, env: {}, ...options });
const failure = (fields) => expect.objectContaining({ name: 'PlanError', ...fields });

test('the exports are these and no more', () => {
  expect(Object.keys(library).sort()).toEqual(['PlanError', 'loadPlan', 'renderGoTemplate']);
});

test('data, flatten and get', async () => {
  const plan = await load('v: 3.10\nzip: 007\nbig: 12345678901234567890\nm: {l: [a]}\n__proto__: {p: 1}', {
    values: { x: true },
    keyStyle: 'upper',
  });
  expect(plan.data).toEqual({
    v: 3.1,
    zip: '007',
    big: '12345678901234567890',
    m: { l: ['a'] },
    ['__proto__']: { p: 1 },
    x: true,
  });
  expect(plan.flatten()).toMatchObject({ V: '3.10', M_L: 'a', __PROTO___P: '1' });
  expect([plan.get('m.l.0'), plan.get('nope'), plan.get('nope', 1), plan.get('toString')]).toEqual([
    'a',
    undefined,
    1,
    undefined,
  ]);
});

test('typed getters', async () => {
  const plan = await load('v: 3.10\nport: "80"\nok: "true"\nnone:\nm: {}');
  expect([plan.getString('v'), plan.getFloat('v'), plan.getInt('port'), plan.getBool('ok')]).toEqual([
    '3.10',
    3.1,
    80,
    true,
  ]);
  expect([plan.getInt('none', 0), plan.getBool('nope', false)]).toEqual([0, false]);
  expect(() => plan.getInt('v', 1)).toThrow(failure({ code: 'value', file: 'a.yaml', line: 1 }));
  expect(() => plan.getString('m')).toThrow(failure({ code: 'value', line: 5 }));
  expect(() => plan.getInt('prot')).toThrow(/Did you mean "port"/);
});

test('errors and warnings are data', async () => {
  const error = await load('a: {{ .Env.A }}\nb: {{ .Env.B }}', { onMissing: 'error' }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(PlanError);
  expect(error).toMatchObject({
    code: 'missing',
    file: 'a.yaml',
    line: 1,
    column: 4,
    problems: [{}, { line: 2, excerpt: 'b: {{ .Env.B }}' }],
  });
  expect((await load('a: {{ .Env.PATH }}')).warnings).toMatchObject([{ code: 'missing', line: 1 }]);
});

test.each([
  [{ seperator: '.' }, /"separator"/],
  [{ lists: 7 }, /lists/],
  [{ files: [] }, /files/],
])('%j is refused', async (options, message) => {
  await expect(load('', options)).rejects.toThrow(message);
});

test('it writes nothing and changes no global state', async () => {
  const { url } = await serve({ '/repos/o/r/contents/p.toml': 'r = 1' });
  const { dir } = workspace({
    '.env': 'A=1',
    'a.yaml.hbs': 'a: ${B:=2}{{Env.NO}}{{regexFind "." "x"}}',
    's.json': '{}',
  });
  const script = `
    const state = () => JSON.stringify([process.env, process.exitCode, process.eventNames(), Reflect.ownKeys(globalThis).map(String)]);
    const before = state();
    const { loadPlan } = await import(${JSON.stringify(pathToFileURL(join(ROOT, 'dist/index.js')))});
    const plan = await loadPlan({ files: '.env, *.hbs, github:o/r/p.toml', interpolate: 'env', schema: 's.json', yaml: 'o.yaml' });
    console.log(JSON.stringify(plan.data), state() === before, plan.warnings.length);`;
  const result = await node(['--input-type=module', '-e', script], {
    cwd: dir,
    env: { GITHUB_API_URL: url, GITHUB_EVENT_PATH: 'absent' },
  });
  expect(result).toEqual({ code: 0, stdout: '{"a":"2x","r":1} true 2\n', stderr: '' });
  expect(readdirSync(dir)).toHaveLength(3);
});
