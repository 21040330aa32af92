import { describe, expect, test } from 'vitest';
import { loadPlan } from '../../dist/index.js';
import { cases } from '../support/cases.js';
import { execute, isWindows, workspace } from '../support/run.js';

describe('placeholders', () => {
  cases([
    {
      name: 'escapes in a default',
      files: { 'a.yaml': "a: \"${U:-x\\ty}\"\nb: '${U:-it''s}'\nc: ${U:-{}}\nd: [$${U}]" },
      with: { interpolate: 'env' },
      json: { a: 'x\ty', b: "it's", c: {}, d: ['${U}'] },
    },
    {
      name: 'with actions inside',
      files: { 'a.yaml': 'a: ${P_{{ .Env.S }}}\nb: ${U:-{{ .Env.T }}}' },
      env: { S: 'QA', P_QA: '1', T: '${S}' },
      with: { interpolate: 'env' },
      json: { a: 1, b: '${S}' },
    },
    {
      name: 'not in comments of any format',
      files: {
        'a.json': '{"a": 1} // ${U:?}',
        'b.toml': 'b = "#${V:=v}" # ${U:?}',
        'c.yaml': 'c: |-\n  # ${V}\n# ${V:=w}',
      },
      with: { interpolate: 'env' },
      json: { a: 1, b: '#v', c: '# v' },
    },
    {
      name: 'other dollars stay',
      files: { 'a.yaml': 'a: $ $$ $V ${1} ${V%x} ${V' },
      with: { interpolate: 'env' },
      outputs: { a: '$ $$ $V ${1} ${V%x} ${V' },
    },
    {
      name: 'braces leave maps alone',
      files: { 'a.yaml': 'a: {K: "{V}", L: ${V}}' },
      env: { V: 'v' },
      with: { interpolate: 'braces, env' },
      json: { a: { K: 'v', L: 'v' } },
    },
    {
      name: 'an unset tag leaves an item out',
      files: { 'a.yaml': 'a: [!env NO , 1]\nb: !env:list L' },
      env: { L: 'a "b c"' },
      json: { a: [1], b: ['a', 'b c'] },
      warns: false,
    },
    {
      name: 'an ill-typed !ENV',
      files: { 'a.yaml': 'a: !ENV tag:yaml.org,2002:int ${V}' },
      env: { V: 'hunter2' },
      fails: ['int'],
      hides: ['hunter2'],
    },
  ]);

  test.skipIf(isWindows)('the operators agree with bash', async () => {
    const forms = ['-', ':-', '=', ':=', '+', ':+'].flatMap((operator) =>
      ['d', '$W', '${U:-x y}', ''].map((word) => `<\${V${operator}${word}}|\${V-unset}>`),
    );
    const { dir, write } = workspace();
    for (const env of [{ W: 'w' }, { W: 'w', V: '' }, { W: 'w', V: 'v' }]) {
      const { stdout } = await execute('bash', ['--norc', '-c', forms.map((form) => `(echo "${form}")`).join('\n')], {
        env,
      });
      for (const [index, form] of forms.entries()) {
        write('a.yaml', `a: "${form}"`);
        const plan = await loadPlan({ files: 'a.yaml', interpolate: 'bare', cwd: dir, env });
        expect(plan.get('a'), form).toBe(stdout.split('\n')[index]);
      }
    }
  });
});

const one = (name, file, text, more) => ({ name, files: { [file]: text }, ...more });

cases([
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
]);
