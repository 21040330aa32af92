import { describe } from 'vitest';
import { loads } from '../support/format-cases.js';

describe('warnings', () => {
  const env = { interpolate: 'env' };
  loads([
    ...['${V#p}', '${V%%p}', '${V/a/b}', '${V^^}', '${V,}', '${V@Q}', '${#V}', '${!V}', '${V[0]}'].map((form) => [
      form,
      'a.yaml',
      `# ${form}\na: x${form}`,
      { a: `x${form}` },
      env,
      [/^2: The Bash form/],
    ]),
    [
      'a substring',
      'a.yaml',
      'a: ${V:0:7}\nb: "${V: -1}"',
      { a: 'abc', b: 'abc' },
      { ...env, env: { V: 'abc' } },
      [/^1: .*substr/, /^2: .*substr/],
    ],
    ['an open placeholder', 'a.yaml', 'a: |\n  ${V:-x\n  }\n', { a: '${V:-x\n}\n' }, env, [/^2: .*no } on its line/]],
    ['what is no Bash form', 'a.yaml', 'a: ${P:8080} $${V#p} ${N:-1}', { a: '8080 ${V#p} 1' }, env],
    ['placeholders that are off', 'a.yaml', 'a: ${V#p}', { a: '${V#p}' }],
    ['comments of INI', 'a.ini', '; ${V#p} ${U}\n[s]\na = b', { s: { a: 'b' } }, env],
    [
      'a sign in !ENV',
      'a.yaml',
      'a: !ENV ${N:-1}\nb: !ENV ${N:--1}',
      { a: '1', b: '-1' },
      env,
      [/^1: .*default of -1/],
    ],
    [
      'a tag warns once',
      'a.yaml',
      'a: !Ref x\nb: !Ref y\nc: !Sub [z]\nd: !!str 1',
      { a: 'x', b: 'y', c: ['z'], d: '1' },
      {},
      [/^1: .*!Ref/, /^3: .*!Sub/],
    ],
    [
      'a mistyped tag',
      'a.yaml',
      'a: !overide {b: 1}\nc: !env:numbr N',
      { a: { b: 1 }, c: 'N' },
      {},
      [/"!override"/, /"!env:number"/],
    ],
    [
      'a tag that first stands in an unused profile',
      'a.yaml',
      'defaults: {}\nprofiles:\n  x: {a: !Ref 1}\n  y: {a: !Ref 2}',
      { a: 2 },
      { profiles: 'y' },
      [/!Ref/],
    ],
    ['!env on a map', 'a.yaml', 'a: !env {b: 1}', { a: { b: 1 } }, {}, [/!env is ignored/]],
  ]);
});
