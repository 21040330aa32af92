import { describe } from 'vitest';
import { cases } from '../support/cases.js';
import { hidden, S } from './helpers.js';

describe('a message', () =>
  cases([
    hidden('shows nothing of a file that does not parse', { 'a.yaml': `password: >${S}\n` }, {}, { fails: ['line=1'] }),
    ...[
      ['a.yaml', `password: |${S}\n`, 'Block scalar header includes extra characters: ***'],
      ['a.yaml', `password: ${S}: x\n`, 'Nested mappings are not allowed'],
      ['a.json', `{"password": ${S}}`, 'Unexpected character ***'],
      ['a.toml', `password = ${S}`, 'invalid value'],
    ].map(([file, text, wording]) =>
      hidden(`keeps the parser's words ${wording}`, { [file]: text }, {}, { fails: [wording] }),
    ),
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
