import { describe } from 'vitest';
import { cases } from '../support/cases.js';
import { plans, source } from '../support/library-cases.js';
import { isWindows } from '../support/run.js';

describe('in front of a source', () => {
  plans([
    source(
      'any order and case',
      'a\\.b.c = INI:literal: Optional:p, x=optional:no',
      { p: 'k={{ v }}' },
      { data: { 'a.b': { c: { k: '{{ v }}' } } } },
    ),
    source(
      'a name that exists wins after each prefix',
      'k=optional:literal:b.yaml',
      { 'literal:b.yaml': 'b: {{ 1 }}' },
      { data: { k: { b: 1 } }, skip: isWindows }, // Windows allows no colon in a name.
    ),
    source(
      'a format beats input_type',
      'a, yml:b',
      { a: '{"a": 1}', b: 'b: 2' },
      { with: { inputType: 'json' }, data: { a: 1, b: 2 } },
    ),
    source('a format beats the name of a dotenv file', 'yaml:.env', { '.env': 'a: 1' }, { data: { a: 1 } }),
    source(
      'a key holds the profiles and patches of its source',
      'x=c, y=c/config.yaml',
      {
        'c/config.yaml': 'a: 1\nb: 1',
        'c/config-qa.yaml': 'a: 2',
        'c/config.patch.json': '[{"op": "remove", "path": "/b"}]',
      },
      { with: { profiles: 'qa' }, data: { x: { a: 2 }, y: { a: 2, b: 1 } } },
    ),
    source(
      'a path that climbs after a prefix',
      'optional:x/../a.yaml, k=x/../a.yaml',
      { 'a.yaml': 'a: 1' },
      { data: { a: 1, k: { a: 1 } } },
    ),
    source('an empty file adds no key', 'k=a.yaml', { 'a.yaml': '# none' }, { data: {} }),
    source('a key reaches into a list', 'l=l.json, l.1=v', { 'l.json': '[1, 2]', v: 'x' }, { data: { l: [1, 'x'] } }),
    source('joined lines warn', 'k=v', { v: '3.11\n3.10\n' }, { data: { k: '3.11 3.10' }, warns: ['joined'] }),
    source(
      'literal: in a dotenv file',
      'literal:.env',
      { '.env': 'A=${B}' },
      { with: { interpolate: 'env' }, data: { A: '${B}' } },
    ),
    source(
      'a key that is not first',
      'optional:k=a.yaml',
      { 'a.yaml': 'a: 1' },
      { data: {}, warns: ['KEY= goes first'] },
    ),
    source('a mistyped word', 'litreal:a.yaml', { 'a.yaml': '' }, { fails: '"literal:"' }),
    source('two formats', 'ini:json:a', { a: '' }, { fails: 'two formats' }),
    source('one value needs a key', '.nvmrc', { '.nvmrc': '20' }, { fails: 'KEY=.nvmrc' }),
    source(
      'a glob whose names start with !',
      'p/!*.yaml',
      { 'p/!a.yaml': 'a: 1', 'p/b.yaml': 'b: 1' },
      { data: { a: 1 } },
    ),
  ]);
  cases([
    {
      name: 'a URL under a key',
      serve: { '/l.json': '[1]' },
      with: { files: 'k=@URL@/l.json?a=b' },
      outputs: { k: '1' },
    },
  ]);
});

cases([
  {
    name: 'a one-item JSON list without a suffix, under a key',
    beside: { systems: '["linux"]\n' },
    with: { files: 'os=systems' },
    outputs: { os: 'linux' },
  },
  { name: 'the same on stdin', cli: ['get', 'os', 'os=-'], stdin: '["linux"]\n', stdout: 'linux\n' },
  {
    name: 'an empty dotenv under a key',
    beside: { 'a.yaml': 'v: 1', '.env': '' },
    with: { files: 'a.yaml, v=.env' },
    outputs: { v: '1' },
  },
  {
    name: 'empty properties under a key',
    beside: { 'a.yaml': 'v: 1', 'e.properties': '' },
    with: { files: 'a.yaml, v=e.properties' },
    outputs: { v: '1' },
  },
  {
    name: 'a version range under a key',
    beside: { '.node-version': '>=18\n' },
    with: { files: 'node=.node-version' },
    outputs: { node: '>=18' },
  },
]);
