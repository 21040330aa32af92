import { cases } from '../support/cases.js';

cases([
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
  {
    name: 'a later value keeps the longer keys',
    files: { 'a.properties': 'a.b=1\na.c=2', 'b.properties': 'a=x\na.c=3' },
    json: { a: 'x', 'a.b': 1, 'a.c': 3 },
  },
]);
