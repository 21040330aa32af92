// Roundabout ways by which a secret could be shown, and what a message must keep all the same.
import { cases } from '../support/cases.js';
import { byAction, byCommand, MASK, S } from './helpers.js';

const JSON_COPY = { 'a.yaml': `db: {password: '${S}"x'}`, 'b.yaml': `app: {j: '{{ toJson .Data.db }}'}` };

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
