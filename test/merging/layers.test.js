import { describe } from 'vitest';
import { cases } from '../support/cases.js';

describe('merging', () =>
  cases([
    {
      name: 'tags with nothing before them',
      files: { 'a.yaml': 'm: {a: !delete , b: !append [1], c: !replace 1}' },
      json: { m: { b: [1], c: 1 } },
    },
    { name: 'append to a string', files: { 'a.yaml': 'a: x', 'b.yaml': 'a: !append [1]' }, fails: ['b.yaml', 'list'] },
    {
      name: 'the first of several merge keys wins',
      files: { 'a.yaml': 'a: &a {x: 1}\nb: &b {x: 2, y: 2, z: 2}\nc: {z: 3, <<: [*a, *b]}' },
      with: { select: '^c' },
      outputs: { x: '1', y: '2', z: '3' },
    },
    {
      name: 'a patch keeps numbers as written',
      files: {
        'a.yaml': 'a: 3.10\nl: [1]',
        'b.patch.yaml': '- {op: test, path: /a, value: 3.1}\n- {op: move, from: /a, path: /l/0}',
      },
      outputs: { l: '3.10\n1' },
    },
    {
      name: 'overrides keep the shape',
      files: { 'a.yaml': 'p: 1\ns: x\nl: [1]' },
      env: { p: '2', s: '3', l: '4,5' },
      with: { env_override: 'all', lists: 'comma' },
      json: { p: 2, s: '3', l: [4, 5] },
    },
  ]));
