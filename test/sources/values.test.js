import { cases } from '../support/cases.js';

cases([
  {
    name: 'values in YAML',
    files: { 'a.yaml': 'a: 1' },
    with: { values: '  b: ${X}\n  c: [1]\n', interpolate: 'env' },
    json: { a: 1, b: '${X}', c: [1] },
  },
  { name: 'null values', files: { 'a.yaml': 'a: 1' }, with: { values: 'null' }, outputs: { a: '1' } },
]);

cases([{ name: 'values alone, for the command', cli: ['get', 'a', '--values', 'a: 1'], stdout: '1\n' }]);
