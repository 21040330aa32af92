import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { loadPlan, PlanError } from '../../dist/index.js';
import { action, workspace } from '../support/run.js';
import { everywhere } from './helpers.js';

describe('a secret planted anywhere in a plan that is damaged anywhere', () => {
  const [HEAD, TAIL] = ['QwZxKjVb', 'PmYrTgHd'];
  const FRAGMENT = new RegExp(
    [HEAD, TAIL].flatMap((word) => [0, 1, 2].map((at) => word.slice(at, at + 6))).join('|'),
    'i',
  );
  const SIGNS = [...'>|*&!%@`$#"\'\\{}[],=:; ', ': ', ' #', '{{', '{{ .', '${', '$(', '}}', '\n', '\n  ', '\t', '\\u'];
  const sign = fc.constantFrom('', ...SIGNS);
  const json = JSON.stringify;
  /** Each gives the files and inputs for a secret. The first file is the one to damage. */
  const PLANTINGS = [
    (s) => [{ 'a.yaml': `host: h\ndb:\n  password: ${s}\n  port: 1\n` }],
    (s) => [{ 'a.yaml': `db: {user: u, password: ${json(s)}, n: "{{ .Env.NO }}"}\nurl: ${json(`pg://${s}`)}\n` }],
    (s) => [{ 'a.yaml': `url: ${json(s)}\nn: \${NO}\n`, 'b.yaml': `password: ${json(s)}` }],
    (s) => [{ 'a.yaml': `db:\n  password: |\n    ${s}\n    ${s}\nz: 1\n` }],
    (s) => [{ 'a.json': `{"db": {"password": ${json(s)}, "port": 1}}` }],
    (s) => [{ 'a.toml': `[db]\npassword = ${json(s)}\nport = 1\n` }],
    (s) => [{ 'a.properties': `db.password=${s}\ndb.port=1\n` }],
    (s) => [{ 'a.ini': `[db]\npassword = ${s}\nport = 1\n` }],
    (s) => [{ 'a.yaml.hbs': `password: ${s}\nport: {{Env.NO}}\n` }],
    (s) => [{ '.env': `A=1\nPW=${s}\n`, 'a.yaml': 'password: "{{ .Env.PW }}"\nurl: "x${PW}"' }],
    (s) => [
      {
        'b.patch.yaml': `- op: add\n  path: /password\n  value: ${s}\n`,
        'c.yaml': 'u: "{{ .Data.password }}"\npassword: new',
      },
    ],
    (s) => [{ 'a.yaml': 'password: {{ .Env.PW | trim }}\nurl: "x{{ .Env.PW }}"\n' }, { env: { PW: s } }],
    (s) => [{ values: `db:\n  password: ${json(s)}\n` }],
  ];
  const scenario = fc
    .record({
      signs: fc.tuple(sign, sign),
      plant: fc.constantFrom(...PLANTINGS),
      damage: fc.record({ at: fc.nat(200), removed: fc.nat(2), added: sign }),
      interpolate: fc.constantFrom('', 'bare, refs'),
      onMissing: fc.constantFrom('warn', 'error'),
    })
    .map(({ signs, plant, damage: { at, removed, added }, ...inputs }) => {
      const [planted, { env = {} } = {}] = plant(signs[0] + HEAD + signs[1] + TAIL);
      const [[name, text]] = Object.entries(planted);
      const cut = at % text.length;
      const { values = '', ...files } = { ...planted, [name]: text.slice(0, cut) + added + text.slice(cut + removed) };
      return { files, env, values, ...inputs, planted };
    });
  const mask = '**.password';
  const load = async ({ files, planted: _, ...options }, { dir, write }) => {
    for (const [name, text] of Object.entries(files)) write(name, text);
    try {
      return await loadPlan({ ...options, files: Object.keys(files), cwd: dir, mask });
    } catch (error) {
      if (error instanceof PlanError) return error;
      throw error;
    }
  };
  /** Damage that still loads can have moved a secret off the masked path or spoilt a copy, and then it is an ordinary value. */
  const keepsItsSecret = async (given, result, space) => {
    if (result instanceof PlanError) return true;
    const { values = '', ...files } = given.planted;
    const whole = await load({ ...given, files, values }, space);
    const secretsOf = ({ data }) =>
      json(data, (_, value) => (typeof value === 'object' || FRAGMENT.test(value) ? value : 0));
    return (
      !(whole instanceof PlanError) &&
      secretsOf(whole) === secretsOf(result) &&
      !result.warnings.some(({ code }) => code === 'option')
    );
  };

  test('shows in no error or warning', async () => {
    const [space, other] = [workspace(), workspace()];
    const property = fc.asyncProperty(scenario, async (given) => {
      const result = await load(given, space);
      fc.pre(await keepsItsSecret(given, result, other));
      expect(json([result.message, result.problems, result.warnings])).not.toMatch(FRAGMENT);
    });
    await fc.assert(property, { seed: 20261220, numRuns: 800 });
  });

  test('shows in no stream, summary, log or job', async () => {
    const property = fc.asyncProperty(scenario, async (given) => {
      const [space, other] = [workspace(), workspace()];
      const result = await load(given, space);
      fc.pre(await keepsItsSecret(given, result, other));
      const { files, env, values, interpolate, onMissing } = given;
      const inputs = {
        files: Object.keys(files),
        values,
        interpolate,
        on_missing: onMissing,
        mask,
        logfile: 'log',
        ...everywhere,
      };
      const { stdout, stderr, summary } = await action(inputs, { cwd: space.dir, env });
      const written = ['log', 'job_load_testplan.yml'].filter(space.exists).map(space.read);
      expect([stdout.replace(/^::add-mask::.*/gm, ''), stderr, summary, ...written].join('\n')).not.toMatch(FRAGMENT);
    });
    await fc.assert(property, { seed: 20261220, numRuns: 40, endOnFailure: true });
  });
});
