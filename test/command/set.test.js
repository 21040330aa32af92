import { describe } from 'vitest';
import { cases } from '../support/cases.js';

describe('--set', () => {
  const beside = { 'a.yaml': 'l: [[1], {k: 1}]\n"p[0]": 1' };
  const set = (key, ...assignments) => [
    'get',
    key,
    '--lists',
    'json',
    ...assignments.flatMap((a) => ['--set', a]),
    'a.yaml',
  ];
  cases([
    {
      name: 'changes and adds items',
      beside,
      cli: set('l', 'l[0][1]=2', 'l.1.j=2', 'l.2.k=3'),
      stdout: '[[1,2],{"k":1,"j":2},{"k":3}]\n',
    },
    { name: 'a key with brackets', beside, cli: set('p[0]', 'p[0]=2'), stdout: '2\n', warns: false },
    { name: 'brackets without a list', beside, cli: set('q[0]', 'q[0]=2'), stdout: '2\n', warns: ['No list'] },
    { name: 'a name in a list', beside, cli: set('l', 'l.k=1'), fails: ['list', '0 to 1'] },
    { name: 'past the end of a list', beside, cli: set('l', 'l[3]=1'), fails: ['2 to add one'] },
  ]);
});
