import { describe } from 'vitest';
import { cases } from '../support/cases.js';

const refs = { interpolate: 'refs' };

describe('references', () =>
  cases([
    {
      name: 'keep their type when whole',
      files: {
        'a.yaml': 'm: $(db)\np: $(m.port)\ns: "$(db.port)"\ni: $(l.1)\nd: $(a.b)\ndb: {port: 1}\nl: [x, y]\na.b: z',
        'b.json': '{"j": $(l)}',
      },
      with: refs,
      json: { m: { port: 1 }, p: 1, s: '1', i: 'y', d: 'z', db: { port: 1 }, l: ['x', 'y'], 'a.b': 'z', j: ['x', 'y'] },
    },
    {
      name: 'in keys and in paths',
      files: { 'a.yaml': 'n: web\n$(n)_port: 80\na: $(hosts.${S})\nhosts: {qa: q}' },
      env: { S: 'qa' },
      with: { interpolate: 'refs, env' },
      outputs: { n: 'web', web_port: '80', a: 'q', hosts_qa: 'q' },
    },
    {
      name: 'leave shell code alone',
      files: { 'a.yaml': 'a: $(git rev-parse HEAD) $(b c)\nb c: x' },
      with: refs,
      outputs: { a: '$(git rev-parse HEAD) x', b_c: 'x' },
      warns: false,
    },
    { name: 'to their own parent', files: { 'a.yaml': 'a: {b: $(a)}' }, with: refs, fails: ['cycle'] },
    {
      name: 'a cycle that a later file ends',
      files: { 'a.yaml': 'a: $(b)\nb: $(a)', 'b.yaml': 'seen: {{ .Data.a }}\nb: 1' },
      with: refs,
      json: { a: 1, b: 1, seen: '$(b)' },
    },
    {
      name: 'to nothing',
      files: { 'a.yaml': 'host: h\na: $(hots)' },
      with: { ...refs, on_missing: 'error' },
      fails: ['line=2', '"host"'],
    },
  ]));
