// Roundabout ways by which a secret could be shown, and what a message must keep all the same.
import { cases } from './support/cases.js';
import { masked } from './support/runner.js';

const S = 'hunter2x';
const MASK = '**.password';
const JSON_COPY = { 'a.yaml': `db: {password: '${S}"x'}`, 'b.yaml': `app: {j: '{{ toJson .Data.db }}'}` };

const byAction = (name, files, inputs, more) => ({
  name,
  files,
  with: { set_print: true, summary: true, ...inputs },
  hides: [S],
  ...more,
});
const byCommand = (name, cli, beside, more) => ({ name, cli, beside, hides: [S], ...more });
const workflowSecret = (name, plan, secret, more) => ({
  name,
  files: { 'a.yaml': plan },
  env: { S: secret },
  check(r, assert) {
    assert.notEqual(r.commands.length, 0);
    assert.doesNotMatch(masked(r.commands.map(({ data }) => data).join('\n'), secret), /hunter2x/);
  },
  ...more,
});

cases([
  byCommand(
    'explain: masked value with a reference, in a list',
    ['explain', 'u', '--mask', MASK, '--interpolate', 'refs', 'a.yaml'],
    { 'a.yaml': `v: zz\nu: [{password: "${S}$(v)"}]` },
  ),
  byCommand('explain: JSON copy', ['explain', 'app.j', '--mask', MASK, 'a.yaml', 'b.yaml'], JSON_COPY),
  byAction('json_keys: JSON copy', JSON_COPY, { mask: MASK, json_keys: 'app' }),
  byAction(
    'list: JSON copy of a password with &',
    { 'a.yaml': `password: ${S}&x`, 'b.yaml': `l: [{c: '{{ toJson .Data }}'}]` },
    { mask: MASK },
  ),
  byAction(
    'dotenv: assigned twice',
    { '.env': `PASSWORD=${S}\nURL=pg://a:\${PASSWORD}@h\nPASSWORD=other1` },
    { mask: 'PASSWORD', interpolate: 'env' },
  ),
  byAction(
    'properties: assigned twice',
    { 'a.properties': `password=${S}\nurl=a${S}\npassword=other1` },
    { mask: MASK },
  ),
  byAction('ini: line of the first of two', { 'a.ini': `password=${S}{{ .Env.NO }}\npassword=other1` }, { mask: MASK }),
  byAction(
    'json: line of the first of two',
    { 'a.json': `{"password":"${S}{{ .Env.NO }}",\n"password":"other1"}` },
    { mask: MASK },
  ),
  byAction(
    'reference to the parent, copied, overridden',
    { 'a.yaml': `base: {pw: ${S}}\ndb: $(base)`, 'b.yaml': 'url: x{{ .Data.db.pw }}\ndb: {pw: other1}' },
    { mask: 'db.pw', interpolate: 'refs' },
  ),
  byCommand('explain: index reached by !append', ['explain', 'u', '--mask', 'u.1', 'a.yaml', 'b.yaml', 'c.yaml'], {
    'a.yaml': 'u: [aaa]',
    'b.yaml': `u: !append [${S}]`,
    'c.yaml': 'u: [b, cccccc]',
  }),
  byAction(
    'index reached by a patch',
    {
      'a.yaml': `u: [qqq, ${S}]`,
      'b.patch.yaml': '- {op: remove, path: /u/0}',
      'c.yaml': 'x: a{{ index .Data.u 0 }}\nu: [other1]',
    },
    { mask: 'u.0' },
  ),
  byAction(
    'env_override of a list of maps',
    { 'a.yaml': 'u: [{password: aaaaaa}]' },
    { mask: MASK, env_override: 'all' },
    { env: { u: `{"password":"${S}"}` } },
  ),
  byAction(
    '${V?word} under a mask',
    { 'a.yaml': `password: 'Xk\${q?${S}}'` },
    { mask: MASK, interpolate: 'env' },
    { fails: [] },
  ),
  byAction('${V:?word} in .env', { '.env': `A=\${B:?${S}}`, 'a.yaml': 'a: 1' }, { interpolate: 'env' }, { fails: [] }),
  byAction('${V:?word} in values', {}, { values: `a: !ENV '\${X:?${S}}'` }, { fails: [] }),
  byAction(
    'fail prints a value of .env',
    { '.env': `K=${S}`, 'a.yaml': 'a: {{ fail (printf "bad key %s" .Env.K) }}' },
    {},
    { fails: ['bad key'] },
  ),
  byAction(
    'fail prints the masked value',
    {
      'a.yaml': 'password: {{ if lt (len .Env.P) 12 }}{{ fail (printf "too short: %s" .Env.P) }}{{ end }}{{ .Env.P }}',
    },
    { mask: MASK },
    { env: { P: S }, fails: ['too short'] },
  ),
  workflowSecret('workflow secret: tag', 'db:\n  {{ .Env.S }}', `user: app\npassword: !${S}`),
  workflowSecret('workflow secret: parser', '{{ .Env.S }}', `k: >${S}`, { fails: [] }),
  workflowSecret('workflow secret: regex', 'a: {{ regexReplaceAll .Env.S "x" "y" }}', `ab[${S}`, { fails: [] }),
  workflowSecret('workflow secret: tpl', 'a: {{ tpl .Env.S . }}', `ab{{${S}}}`, { fails: [] }),
  byAction(
    'query: comma in the last parameter',
    {},
    { files: `@URL@/p.yaml?ids=1,sig=${S}` },
    { serve: { '/p.yaml': 'a: 1' }, fails: [] },
  ),
  byAction('query: no scheme', {}, { files: `127.0.0.1/p.yaml?sig=${S}` }, { fails: [] }),
  byCommand('query: get without a key', ['get', `http://127.0.0.1/p.yaml?sig=${S}`], {}, { fails: [], exit: 2 }),
  { name: 'still shown: duplicate key of values', with: { values: 'db_host: 1\ndb_host: 2' }, fails: ['db_host'] },
  ...['host', 'my-db.hots'].map((p) => ({
    name: `still shown: reference ${p}`,
    files: { 'a.yaml': `u: $(${p})` },
    with: { mask: MASK, interpolate: 'refs', on_missing: 'error' },
    fails: [p],
  })),
  {
    name: 'still shown: advice on an alias',
    files: { 'a.yaml': 'password: *abc' },
    with: { mask: MASK },
    fails: ['quotes'],
  },
  {
    name: 'still shown: file',
    files: { 'postgres.yaml': 'password: postgres\nu: {{ .Env.NO }}' },
    with: { mask: MASK },
    warns: ['file=postgres.yaml'],
  },
  {
    name: 'still shown: a line with github, given a PAT',
    files: { 'a.yaml': 'url: https://github.com/{{ .Env.NO }}' },
    with: { token: 'github_pat_11AAAAAA0bbbbbbbbbbbbb' },
    warns: ['url: https'],
  },
  byAction(
    'still shown: a variable in capitals under a masked path',
    { 'a.yaml': 'password: ${DB_PASSWORD}' },
    { mask: MASK, interpolate: 'env' },
    { warns: ['DB_PASSWORD'] },
  ),
  byAction(
    'still shown: a required variable',
    { 'a.yaml': 'password: {{ requiredEnv "DB_PASSWORD" }}' },
    { mask: MASK },
    { fails: ['DB_PASSWORD'] },
  ),
  byAction(
    'still shown: the words of ${V:?}',
    { 'a.yaml': 'host: ${HOST:?set the host}' },
    { mask: MASK, interpolate: 'env' },
    { fails: ['HOST: set the host'] },
  ),
  byAction(
    'the job reads values from a secret',
    {},
    { mask: MASK, values: `password: ${S}`, generate_job: true },
    {
      check: (r, assert) =>
        assert.match(r.read('job_load_testplan.yml'), /values: \$\{\{ secrets.LOAD_TESTPLAN_VALUES \}\}/),
    },
  ),
]);
