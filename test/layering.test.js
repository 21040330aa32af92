import { describe, expect, test } from 'vitest';
import { loadPlan } from '../dist/index.js';
import { cases } from './support/cases.js';
import { execute, isWindows, workspace } from './support/run.js';

const refs = { interpolate: 'refs' };

describe('sources', () =>
  cases([
    {
      name: 'a directory loads variables first and patches last',
      beside: {
        'c/config.patch.json': '[{"op": "remove", "path": "/b"}]',
        'c/config.yaml': 'a: {{ .Env.V }}\nb: 1',
        'c/config.env': 'V=v',
        'c/config.yaml.bak': '[',
        'c/config.py': '[',
      },
      with: { files: 'c' },
      outputs: { a: 'v' },
    },
    { name: 'a directory without config', beside: { 'c/x.yaml': '' }, with: { files: 'c' }, fails: ['config.*'] },
    {
      name: 'globs sort by code point',
      beside: { 'p/a.yaml': 'l: [a]', 'p/B.yaml': 'l: [B]', 'p/d/1.yaml': 'l: [d]' },
      with: { files: 'p/**/*.yaml', array_merge: 'concat' },
      json: { l: ['B', 'a', 'd'] },
    },
    {
      name: 'template suffixes',
      files: { 'a.JSON.tmpl': '{"a": {{ 1 }}}', 'b.toml.gotmpl': 'b = {{ 2 }}' },
      json: { a: 1, b: 2 },
    },
    {
      name: 'front matter in TOML, and none',
      files: { 'a.md': '+++\na = 1\n+++\n{{', 'b.md': '# {{ title' },
      json: { a: 1 },
    },
    { name: 'content that only looks like JSON', files: { plan: '{a: x y}' }, json: { a: 'x y' } },
    {
      name: 'signed fractions in JSON5',
      files: { 'a.json5': '{a: -.5, b: "-.5", c: 0x1F}' },
      outputs: { a: '-.5', b: '-.5', c: '0x1F' },
      json: { a: -0.5, b: '-.5', c: 31 },
    },
    { name: 'the last duplicate wins in JSON', files: { 'a.json': '{"a": 1, "a": 2}' }, outputs: { a: '2' } },
    {
      name: 'dotenv syntax',
      files: {
        '.env.local':
          "A=plain text # c\nexport B='it'\\''s $x'\nC=\"l1\\nl2 \\\"q\\\"\nl3\"\nD=\nE=a#b\nF = 1\nset -e\n",
        'b.env': 'F=2',
        'a.yaml': '{{ range list "A" "B" "C" "D" "E" "F" }}{{ . }}: \'{{ index $.Env . }}\'\n{{ end }}',
      },
      outputs: { A: 'plain text', B: "it's $x", C: 'l1\nl2 "q"\nl3', D: '', E: 'a#b', F: '2' },
      warns: ['line=8', 'skipped'],
    },
    {
      name: 'placeholders in dotenv',
      files: { '.env': "A=1\nB=${A}2\nC='${A}'", 'a.yaml': 'b: ${B}\nc: ${C}' },
      with: { interpolate: 'env' },
      outputs: { b: '12', c: '${A}' },
    },
    {
      name: 'values in YAML',
      files: { 'a.yaml': 'a: 1' },
      with: { values: '  b: ${X}\n  c: [1]\n', interpolate: 'env' },
      json: { a: 1, b: '${X}', c: [1] },
    },
    {
      name: 'a template of variables',
      files: {
        'v.env.tmpl': 'A={{ .Env.X }}',
        'w.env': 'C={{ x }}',
        'a.yaml': 'a: "{{ .Env.A }}{{ .Env.B }}{{ .Env.C }}"',
      },
      env: { X: '1\nB=2' },
      outputs: { a: '1\nB=2{{ x }}' },
    },
    {
      name: 'an absolute glob with parentheses',
      beside: { 'a (1)/x.yaml': 'a: 1' },
      with: { files: '@DIR@/a (1)/*.yaml' },
      outputs: { a: '1' },
    },
    { name: 'null values', files: { 'a.yaml': 'a: 1' }, with: { values: 'null' }, outputs: { a: '1' } },
  ]));

describe('profiles', () =>
  cases([
    {
      name: 'follow their own file',
      beside: { 'a.yaml': 'l: [a]', 'a-qa.json': '{"l": ["a-qa"]}', 'b.yaml': 'l: [b]' },
      with: { files: 'a.yaml, b.yaml', profiles: 'default, qa', array_merge: 'concat' },
      json: { l: ['a', 'a-qa', 'b'] },
    },
    {
      name: 'load once when listed too',
      files: { 'a.yaml': 'l: [1]', 'a-qa.yaml': 'l: [2]' },
      with: { profiles: 'qa', array_merge: 'concat' },
      json: { l: [1, 2] },
    },
    {
      name: 'an unknown one lists the files',
      beside: { 'a.yaml': '', 'a-staging.yaml': '' },
      with: { files: 'a.yaml', profiles: 'stagign' },
      fails: ['default, staging'],
    },
    {
      name: 'an unused section may lack variables',
      files: { 'a.yaml': 'profiles:\n  prod:\n    a: !env NO\n    b: ${NO:?}\n  qa:\n    a: 1\ndefaults:\n  c: 2' },
      with: { profiles: 'qa', on_missing: 'error', interpolate: 'env' },
      json: { a: 1, c: 2 },
    },
    {
      name: 'a used section may not',
      files: { 'a.yaml': 'profiles:\n  prod:\n    a: 1\n  qa:\n    a: !env NO' },
      with: { profiles: 'qa', on_missing: 'error' },
      fails: ['NO', 'line=5'],
    },
  ]));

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
    {
      name: 'each violation has its line',
      files: { 'a.yaml': 'port: 1\nmode: x', 'b.yaml': '\n\nport: high\nhots: h' },
      beside: {
        's.json':
          '{"$schema": "http://json-schema.org/draft-07/schema#", "additionalProperties": false, "properties": {"port": {"type": "integer"}, "mode": {"enum": ["a"]}, "host": {}}}',
      },
      with: { schema: 's.json' },
      fails: ['b.yaml:3:1: port must be integer', 'a.yaml:2:1: mode must be one of "a"', 'b.yaml:4:1: hots', '"host"'],
    },
    {
      name: 'a schema that is none',
      files: { 'a.yaml': 'a: 1' },
      beside: { 's.yaml': 'type: 7' },
      with: { schema: 's.yaml' },
      fails: ['s.yaml', "can't be used"],
    },
  ]));

describe('names', () =>
  cases([
    {
      name: 'json_keys with wildcards',
      files: { 'a.yaml': 'j: {a: {m: {v: 1.0}}, b: {m: []}}' },
      with: { json_keys: 'j.*.m, nope' },
      outputs: { j_a_m: '{"v":"1.0"}', j_b_m: '[]' },
      warns: ['nope'],
    },
    {
      name: 'a prefix makes a guard needless',
      files: { 'a.yaml': '9lives: 1\ngithub: {x: 2}' },
      with: { key_style: 'upper', env_prefix: 'APP_', set_env: true },
      outputs: { _9LIVES: '1', _GITHUB_X: '2' },
      exported: { APP_9LIVES: '1', _APP_GITHUB_X: '2' },
    },
    {
      name: 'select keeps a name',
      files: { 'a.yaml': 'version: 1\nb: 2' },
      with: { select: '^version$' },
      outputs: { version: '1' },
    },
    {
      name: 'variables differ by case on Linux',
      files: { 'a.yaml': 'a: 1\nA: 2' },
      with: { set_output: false, set_env: true },
      exported: { a: '1', A: '2' },
      again: {
        with: { files: 'a.yaml', set_output: false, set_env: true },
        env: { RUNNER_OS: 'Windows' },
        fails: ['ignore case'],
      },
    },
    {
      name: 'plan_output collides',
      files: { 'a.yaml': 'Plan: 1' },
      with: { plan_output: 'plan' },
      fails: ['plan_output', 'a.yaml:1'],
    },
  ]));
