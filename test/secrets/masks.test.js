import { describe, expect, test } from 'vitest';
import { cases } from '../support/cases.js';
import { CLI, execute, ROOT, workspace } from '../support/run.js';
import { everywhere, hidden, masks, registers, S } from './helpers.js';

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

cases([
  {
    name: 'a mask goes by the whole path',
    files: { 'a.yaml': 'id: root-id' },
    beside: { 'b.yaml': 'id: inner-id' },
    with: { files: 'a.yaml, k=b.yaml', mask: 'id', set_print: true },
    prints: ['inner-id'],
    hides: ['root-id'],
  },
]);

cases([
  hidden('a value that keeps its quotes is masked without them too', {
    'a.properties': `password="${S}" # old`,
    'b.yaml': 'url: {{ index (splitList "\\"" .Data.password) 1 }}',
  }),
]);
