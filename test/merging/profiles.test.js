import { describe } from 'vitest';
import { cases } from '../support/cases.js';
import { plans, source } from '../support/library-cases.js';

describe('profile order and conditions', () => {
  const qa = { profiles: 'qa' };
  const when = (condition, rest) => `---\nspring.config.activate.on-profile: ${condition}\n${rest}\n`;
  const conditions = ['"!prod"', '[qa, prod]', 'qa & eu', '"!(qa | eu), prod"', 'default'];
  const spring = { 'a.yaml': conditions.map((condition, index) => when(condition, `k${index}: 1`)).join('') };
  plans([
    source(
      'in the order asked, whatever their spelling',
      'a.yaml',
      { 'a.yaml': 'l: [a]', 'a.EU.json': '{"l": ["eu"]}', 'a-qa.yaml': 'l: [qa]' },
      { with: { profiles: 'eu, qa', arrayMerge: 'concat' }, data: { l: ['a', 'eu', 'qa'] } },
    ),
    source(
      '.env.PROFILE, even without .env',
      'optional:.env, p.yaml',
      { '.env.QA': 'A=x', '.env.qa.example': 'A=y', 'p.yaml': 'a: {{ required "A" .Env.A }}' },
      { with: qa, data: { a: 'x' } },
    ),
    source(
      "a later file's dash rules out the fallbacks",
      'a.yaml, b.yaml',
      { 'a.yaml': 'defaults: {a: 1}\nqa: {a: 2}', 'a.qa.yaml': '[', 'b.yaml': '', 'b-qa.yaml': 'b: 1' },
      { with: qa, data: { defaults: { a: 1 }, qa: { a: 2 }, b: 1 } },
    ),
    source(
      "so does a later file's section",
      'a.yaml, b.yaml',
      { 'a.yaml': 'n: qa\nw: {{ .Env.NO }}', 'a.qa.yaml': '[', 'b.yaml': 'profiles:\n  {{ .Data.n }}: {b: 1}' },
      { with: qa, data: { n: 'qa', w: null, b: 1 }, warns: ['NO'] },
    ),
    source(
      'default has no fallback',
      'a.yaml',
      { 'a.yaml': 'a: 1', 'a.default.yaml': 'a: 2' },
      { with: { profiles: 'default' }, data: { a: 1 } },
    ),
    {
      name: 'sections beside defaults',
      files: {
        'a.yaml': 'v: 1\nQA: {a: 2}\nprod: {a: !env NO}\nDefaults: {a: 1, b: 1}',
        'b.yaml': 'defaults: {b: 2}\nprod: {b: 3}',
        'c.yaml': 'defaults: {c: 1}\njobs: {}',
      },
      with: { ...qa, onMissing: 'error' },
      data: { v: 1, a: 2, b: 2, defaults: { c: 1 }, jobs: {} },
    },
    {
      name: "Rails' sections include default by an alias, or else start from it",
      files: {
        'a.yaml': 'default: &d {l: [1], m: {a: 1}}\nqa: {<<: *d, m: {b: 2}}\nprod: {<<: *d, x: !env NO}',
        'b.yaml': 'default: {c: 1, d: 1}\nqa: {d: 2}',
      },
      with: { ...qa, arrayMerge: 'concat', onMissing: 'error' },
      data: { l: [1], m: { b: 2 }, c: 1, d: 2 },
    },
    {
      name: 'default is an ordinary key without profiles',
      files: { 'a.yaml': 'default: {a: 1}\nqa: {}' },
      data: { default: { a: 1 }, qa: {} },
    },
    source(
      'an unknown one lists all spellings',
      'a.yaml',
      { 'a.yaml': `defaults: {}\nd: {}\n${when('s', '')}`, 'a.e.json': '', 'a-f.toml': '' },
      { with: qa, fails: 'These exist: d, default, e, f, s.' },
    ),
    source(
      '.properties follows its own kind',
      'a.yaml, b.properties',
      {
        'a.yaml': '',
        'a-qa.yaml': 'a: 1',
        'a-qa.properties': 'a=2',
        'b.properties': '',
        'b-qa.yaml': 'b: 1',
        'b-qa.properties': 'c=1',
      },
      { with: qa, data: { a: 1, b: 1, c: 1 } },
    ),
    { name: 'Spring: none', files: spring, data: { k0: 1, k3: 1, k4: 1 } },
    { name: 'Spring: one', files: spring, with: qa, data: { k0: 1, k1: 1 } },
    { name: 'Spring: two', files: spring, with: { profiles: 'qa, eu' }, data: { k0: 1, k1: 1, k2: 1 } },
    {
      name: 'Spring: an unused document may lack variables',
      files: { 'a.yaml': `a: 1\n${when('prod', 'a: !env NO')}` },
      with: { onMissing: 'error' },
      data: { a: 1 },
    },
    {
      name: 'Spring: a file of which nothing loads',
      files: { 'a.yaml': when('qa', 'a: 1') },
      data: {},
      warns: ['nothing is loaded'],
    },
    { name: 'Spring: a broken condition', files: { 'a.yaml': when('qa &', 'a: 1') }, fails: "can't be read" },
    {
      name: 'Spring: the old key',
      files: { 'a.yaml': 'a: 1\n---\nspring.profiles: qa' },
      data: { a: 1, 'spring.profiles': 'qa' },
      warns: ['on-profile'],
    },
  ]);
});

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

cases([
  {
    name: 'an INI profile beside a notes file',
    files: { 'app.ini': '[s]\nh=base\n' },
    beside: { 'app-qa.ini': '[s]\nh=qa\n', 'app-qa.md': '# notes\n' },
    with: { profiles: 'qa' },
    outputs: { s_h: 'qa' },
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
]);
