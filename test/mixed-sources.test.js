// Sources whose format, key, profile and neighbours bear on each other.
import { cases } from './support/cases.js';

const one = (name, file, text, more) => ({ name, files: { [file]: text }, ...more });

cases([
  {
    name: 'a one-item JSON list without a suffix, under a key',
    beside: { systems: '["linux"]\n' },
    with: { files: 'os=systems' },
    outputs: { os: 'linux' },
  },
  { name: 'the same on stdin', cli: ['get', 'os', 'os=-'], stdin: '["linux"]\n', stdout: 'linux\n' },
  {
    name: 'an INI profile beside a notes file',
    files: { 'app.ini': '[s]\nh=base\n' },
    beside: { 'app-qa.ini': '[s]\nh=qa\n', 'app-qa.md': '# notes\n' },
    with: { profiles: 'qa' },
    outputs: { s_h: 'qa' },
  },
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
    name: 'properties over properties, key also a parent',
    files: { 'a.properties': 'app.out=Console\napp.out.layout=Pattern\n', 'b.properties': 'app.out.layout=Json\n' },
    outputs: { app_out: 'Console', app_out_layout: 'Json' },
  },
  {
    name: 'a later longer key drops the parent value',
    files: { 'a.properties': 'app.out=Console\napp.out.layout=Pattern\n', 'b.properties': 'app.out.target=err\n' },
    outputs: { app_out: 'Console', app_out_layout: 'Pattern', app_out_target: 'err' },
  },
  {
    name: '--set on such a key',
    beside: { 'a.properties': 'a.b=1\na.b.c=2\n' },
    cli: ['get', 'a.b', '--set', 'a.b.c=3', 'a.properties'],
    stdout: '1\n',
  },
  one('a substring with a variable length', 'a.yaml', 'a: x${SHA:0:$N}\n', {
    with: { interpolate: 'env' },
    env: { SHA: '0123456789', N: '7' },
    warns: ['line=1'],
  }),
  one('a signed default in an !ENV block', 'a.yaml', 'b: !ENV >\n  ${B:-1}\n', {
    with: { interpolate: 'env' },
    warns: ['-1'],
  }),
  one('a mistyped tag with two marks', 'a.yaml', 'c: !!env X\n', { env: { X: '1' }, warns: ['env'] }),
  {
    name: 'a version range under a key',
    beside: { '.node-version': '>=18\n' },
    with: { files: 'node=.node-version' },
    outputs: { node: '>=18' },
  },
  {
    name: 'a dotenv file whose profile is a plan',
    files: { 'a.env': 'SECRET=s' },
    beside: { 'a-qa.yaml': 'b: 1' },
    with: { profiles: 'qa' },
    outputs: { b: '1' },
  },
  {
    name: 'a glob that loads a profile before its base warns',
    beside: { 'a.json': '{"h":"base"}', 'a.Qa.json': '{"h":"qa"}' },
    with: { files: 'a*.json', profiles: 'qa' },
    warns: ['a.Qa.json before a.json'],
  },
  {
    name: 'a later value keeps the longer keys',
    files: { 'a.properties': 'a.b=1\na.c=2', 'b.properties': 'a=x\na.c=3' },
    json: { a: 'x', 'a.b': 1, 'a.c': 3 },
  },
]);
