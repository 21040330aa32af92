import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { loadPlan, PlanError } from '../dist/index.js';
import { cases } from './support/cases.js';
import { action, CLI, execute, isWindows, ROOT, workspace } from './support/run.js';
import { masked } from './support/runner.js';

const S = 'hunter2x';
const masks = ({ commands }) => commands.filter(({ name }) => name === 'add-mask').map(({ data }) => data);
const registers = (expected) => (r, assert) => assert.deepEqual(masks(r).sort(), expected);
const everywhere = { set_print: true, summary: true, loglevel: 'trace', generate_job: true };
const hidden = (name, files, inputs, more) => ({
  name,
  files,
  with: { mask: '**.password', ...everywhere, ...inputs },
  hides: [S],
  ...more,
});

describe('masks', () =>
  cases([
    {
      name: 'come first, and cover copies and lists',
      files: {
        'a.yaml': 'db: {pass: "hun\\"te<r2"}\nw: {{ .Env.NO }}',
        'b.yaml': 'url: x{{ .Data.db.pass }}\nl: [{{ toJson .Data.db }}]\nj: "{{ toJson .Data.db }}"',
      },
      with: { mask: 'db', ...everywhere },
      hides: ['r2'],
      prints: ["url='x***'"],
      check: (r, assert) => assert.match(r.stdout, /^::add-mask::hun"te<r2/),
    },
    {
      name: 'leave out an overridden value that nothing has copied',
      files: { 'a.yaml': 'pass: dev', 'b.yaml': `pass: ${S}` },
      with: { mask: 'pass' },
      check: registers([S]),
    },
    {
      name: 'include an overridden value that a template has copied',
      files: { 'a.yaml': `pass: ${S}`, 'b.yaml': 'url: a{{ .Data.pass }}\npass: other1' },
      with: { mask: 'pass' },
      check: registers([S, 'other1']),
    },
    {
      name: 'include a value that a reference has copied before a variable overrode it',
      files: { 'a.yaml': `pass: ${S}\nurl: a$(pass)` },
      env: { pass: 'other1' },
      with: { mask: 'pass', interpolate: 'refs', env_override: 'all' },
      check: registers([S, 'other1']),
    },
    {
      name: "include a dump's own spelling",
      files: { 'a.yaml': 'pass: a$1b' },
      with: { mask: 'pass', interpolate: 'env', yaml: 'd.yaml' },
      check(r, assert) {
        assert.equal(r.read('d.yaml'), 'pass: "a\\u00241b"\n');
        assert.deepEqual(masks(r), ['a$1b', 'a\\u00241b']);
      },
    },
    {
      name: 'leave outputs, env and dumps as they are, and plan_output without the key',
      files: { 'a.yaml': `pass: &p ${S}\ncopy: *p` },
      with: { mask: 'pass', set_env: true, plan_output: 'all' },
      outputs: { pass: S, copy: S, all: `{"copy":"${S}"}` },
      exported: { pass: S, copy: S },
      json: { pass: S, copy: S },
    },
    {
      name: 'that match nothing warn',
      files: { 'a.yaml': 'password: x' },
      with: { mask: 'pasword' },
      warns: ['"password"'],
    },
    ...['**.password', 'spring.*.password', 'spring.datasource', '*.datasource.pass*'].map((mask) =>
      hidden(`reach into a key with dots: ${mask}`, { 'a.yaml': `spring.datasource.password: ${S}` }, { mask }),
    ),
    hidden('cover an override', { 'a.yaml': 'password:' }, { env_override: 'nulls' }, { env: { password: S } }),
    hidden(
      'cover the target of an overridden reference',
      { 'a.yaml': `password: $(v)\nv: ${S}`, 'b.yaml': 'password: other1' },
      { interpolate: 'refs' },
    ),
    hidden('cover what a patch copies to a masked path', {
      'a.yaml': `v: ${S}\ndb: {}`,
      'b.patch.yaml': '- {op: copy, from: /v, path: /db/password}\n- {op: remove, path: /db/password}',
    }),
    hidden('cover a file under a key', { token: S }, { files: 'db.password=token' }),
    ...[`{${S}}`, `{"${S}": 1}`].map((P) =>
      hidden(
        `cover a secret that becomes a name: ${P}`,
        { 'a.yaml': 'password: {{ .Env.P }}' },
        { key_style: 'upper' },
        {
          env: { P },
          hides: [S, S.toUpperCase()],
          check: (r, assert) => assert.doesNotMatch(r.read('job_load_testplan.yml'), /hunter2x/i),
        },
      ),
    ),
    {
      name: 'leave the names below a masked path readable',
      files: { 'a.yaml': `db:\n  user:\n  pass: ${S}`, 'b.toml': '[db.pool]\nsize.max = 77' },
      with: { mask: 'db', set_print: true },
      prints: ["db_user='***'", "db_pass='***'", "db_pool_size_max='***'"],
      check: registers(['77', S]),
    },
  ]));

describe('a message', () =>
  cases([
    hidden('shows nothing of a file that does not parse', { 'a.yaml': `password: >${S}\n` }, {}, { fails: ['line=1'] }),
    hidden(
      'shows no line before the plan has loaded',
      { 'a.yaml': `url: a:${S}@{{ .Env.HOST }}`, 'b.yaml': `password: ${S}` },
      { on_missing: 'error' },
      { fails: ['line=1', 'HOST'] },
    ),
    hidden(
      'names a variable of a file that parsed',
      { 'a.yaml': `password: ${S}\nurl: \${HOST}` },
      { on_missing: 'error', interpolate: 'env' },
      { fails: ['HOST'] },
    ),
    hidden(
      'names no variable under a masked path',
      { 'a.yaml': `password: Xk7$${S}` },
      { on_missing: 'error', interpolate: 'bare' },
      { fails: ['line=1', 'missing'] },
    ),
    hidden(
      "keeps the author's words",
      { 'a.yaml': `password: ${S}{{ required "Set the stage" .Env.STAGE }}` },
      {},
      { fails: ['Set the stage'] },
    ),
    hidden(
      'shows other lines once the plan has loaded',
      { 'a.yaml': `password: ${S}\nurl: ${S}@{{ .Env.HOST }}` },
      {},
      { warns: ['url: ***@{{ .Env.HOST }}'] },
    ),
    hidden(
      'shows no line that spells the secret otherwise',
      { 'a.yaml': `password: ${S}'s\nurl: '${S}''s{{ .Env.HOST }}'` },
      {},
      { warns: ['HOST'] },
    ),
    hidden(
      'shows no later line of a masked value',
      { 'a.yaml': 'password: |\n  ab\n  cd{{ .Env.NO }}ef\nz: 1' },
      {},
      { warns: ['line=3'], hides: ['cd{{'] },
    ),
    hidden(
      'about a violation shows no masked value',
      { 'a.toml': `[db]\npassword = "${S}"` },
      { schema: 's.yaml' },
      {
        beside: { 's.yaml': 'properties: {db: {properties: {password: {type: integer}}}}' },
        fails: ['db.password', 'line=2'],
      },
    ),
    hidden(
      'names no such variable in a copy',
      { 'a.yaml': `password: Xk7$${S}\nurl: a:Xk7$${S}@h` },
      { interpolate: 'bare' },
      { warns: ['line=2'] },
    ),
    {
      name: 'quotes no query that a comma has cut',
      with: { files: `http://127.0.0.1/p.yaml?ids=1,2&sig=${S}` },
      fails: ['%2C'],
      hides: [S],
    },
    { name: 'quotes nothing of values', with: { values: `a: 1\nb: >${S}` }, fails: ['line=2'], hides: [S] },
    {
      name: 'quotes nothing of a file of variables',
      files: { '.env': `A=1\n${S} x\n` },
      warns: ['line=2'],
      hides: [S],
    },
    {
      name: 'quotes no value of such a file later on',
      files: { '.env': `A=${S}(`, 'a.yaml': 'a: {{ regexFind .Env.A "x" }}' },
      fails: ['regexFind'],
      hides: [S],
    },
    {
      name: 'never cuts a line',
      files: { 'a.json': `{"pass": "${S}" "note": "${'n'.repeat(500)}"}` },
      fails: ['line=1', 'col=21'],
      hides: [S],
    },
    {
      name: "gives no URL as an annotation's file",
      serve: { [`/${S}/p.yaml`]: 'a: {{ .Env.NO }}' },
      with: { files: `@URL@/${S}/p.yaml` },
      warns: ['p.yaml:1:4'],
      check: (r, assert) => assert.doesNotMatch(r.commands[0].properties, /hunter2x/),
    },
  ]));

test.each([`<a k="${S}"/>`, `it's "${S}"`, `${S}\\&`, `a>${S}\nb&${S}`])(
  "the runner's masks find the workflow secret %j in all that is shown",
  async (secret) => {
    const { dir } = workspace({ 'a.yaml': "a: '{{ .Env.S }}'\nb: '<{{ .Env.S }}'\nl: [{k: '{{ .Env.S }}'}]" });
    const { code, stdout, summary } = await action(
      { files: 'a.yaml', ...everywhere },
      { cwd: dir, env: { S: secret } },
    );
    expect([code, summary.includes(S)]).toEqual([0, true]);
    expect(masked(stdout + summary, secret)).not.toContain(S);
  },
);

describe.skipIf(process.platform !== 'linux')('with a full stdout', () => {
  const run = (script, env) => {
    const space = workspace({ 'a.yaml': `pass: ${S}`, out: '' });
    const paths = { NODE: process.execPath, CLI, ACTION: `${ROOT}/dist/action.cjs`, GITHUB_OUTPUT: 'out' };
    const inputs = { INPUT_FILES: 'a.yaml', INPUT_SET_OUTPUT: 'true', INPUT_SET_PRINT: 'true' };
    return execute('sh', ['-c', script], { cwd: space.dir, env: { ...paths, ...inputs, ...env } }).then((result) => ({
      ...result,
      written: space.read('out'),
    }));
  };
  const complaint = expect.stringMatching(/^[^\n]*Can't write to stdout: ENOSPC[^\n]*\n$/);

  test('the command fails with a message', async () => {
    expect(await run('"$NODE" "$CLI" a.yaml >/dev/full')).toMatchObject({ code: 1, stderr: complaint });
  });
  test('the Action still delivers', async () => {
    expect(await run('"$NODE" "$ACTION" >/dev/full')).toMatchObject({
      code: 0,
      stderr: complaint,
      written: `pass=${S}\n`,
    });
  });
  test("the Action writes no secret that it couldn't have masked", async () => {
    expect(await run('"$NODE" "$ACTION" >/dev/full', { INPUT_MASK: 'pass' })).toMatchObject({
      code: 1,
      stderr: complaint,
      written: '',
    });
  });
});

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

  test.skipIf(isWindows)('shows in no stream, summary, log or job', async () => {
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
