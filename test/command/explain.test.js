import { describe } from 'vitest';
import { cases } from '../support/cases.js';

const beside = { 'a.yaml': 'db:\n  host: a\n  port: 1\n  pass: old\nl: [1]\n' };

describe('explain', () =>
  cases([
    {
      name: 'follows profiles, patches, references and overrides',
      beside: {
        ...beside,
        'a-qa.yaml': 'db:\n  pass: !delete\n  host: $(l.0)\n',
        'b.patch.yaml': '# c\n- {op: replace, path: /db/port, value: 2}',
      },
      env: { db_port: '3' },
      cli: [
        'explain',
        'db',
        '--profiles',
        'qa',
        '--interpolate',
        'refs',
        '--env-override',
        'all',
        'a.yaml',
        'b.patch.yaml',
      ],
      stdout: `db.host = 1
  a.yaml:2     set       "a"
  a-qa.yaml:3  overrode  "$(l.0)"
  a-qa.yaml:3  resolved  1

db.port = 3
  a.yaml:3              set       1
  b.patch.yaml:2        overrode  2
  the variable db_port  overrode  3

db.pass is not set
  a.yaml:4     set       "old"
  a-qa.yaml:2  removed
`,
    },
    {
      name: 'a list that a patch extends',
      beside: { ...beside, 'b.patch.yaml': '\n- {op: add, path: /l/-, value: 2}' },
      cli: ['explain', 'l', 'a.yaml', 'b.patch.yaml'],
      prints: ['a.yaml:5', 'b.patch.yaml:2  overrode  [1,2]'],
    },
    {
      name: 'hides masked values',
      beside,
      cli: ['explain', 'db', '--mask', '**.pass', '--set', 'db.pass=hunter2', 'a.yaml'],
      hides: ['old', 'hunter2'],
      prints: ['--set db.pass'],
    },
    { name: 'suggests', beside, cli: ['explain', 'db.prot', 'a.yaml'], fails: ['db.port'] },
  ]));
