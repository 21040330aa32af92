import { cases } from '../support/cases.js';

const beside = { 'a.yaml': 'db:\n  host: a\n  port: 1\n  pass: old\nl: [1]\n' };

cases([
  {
    name: 'render with references and braces',
    beside: { ...beside, t: '$(db.port) "{V}" {V} # {{ .Data.x }}' },
    env: { V: 'v' },
    cli: ['render', '--interpolate', 'refs,braces', '--set', 'x=1', 'a.yaml', 't'],
    stdout: '1 "v" {V} # 1',
  },
]);
