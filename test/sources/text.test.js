import { describe } from 'vitest';
import { cases } from '../support/cases.js';

const ACTIVE = 'a: !env K\nb: {{ .Env.K }} ${K} $K $(n) "{K}"\n---\nK=2';
const env = { K: 'k' };
const interpolate = 'bare, braces, refs';
const names = ['.env', 'a.patch.json', 'a.hbs', 'a.md', 'application.yml', 'php.ini'];

describe('text:', () => {
  cases([
    {
      name: 'nothing is evaluated, whatever the name, and not later either',
      beside: {
        ...Object.fromEntries(names.map((name) => [name, `${ACTIVE}\n`])),
        'use.yaml': 'data: {{ .Data.t0 }}\nref: $(t0)\nk: ${K}\nn: 1\n',
      },
      env,
      with: { files: `${names.map((name, at) => `t${at}=text:${name}`)}, use.yaml`, interpolate, yaml: 'dump.yaml' },
      outputs: {
        ...Object.fromEntries(names.map((_, at) => [`t${at}`, ACTIVE])),
        data: ACTIVE,
        ref: ACTIVE,
        k: 'k',
        n: '1',
      },
      warns: false,
      again: {
        env,
        with: { files: 'dump.yaml', interpolate, select: '^t(?=0)' },
        check: (result, assert) => assert.deepEqual(Object.values(result.outputs), [ACTIVE]),
      },
    },
    {
      name: 'one last line break goes, and the value is always a string',
      beside: { two: ' a\r\n\r\n', number: '12\n', empty: '' },
      with: { files: 'a=text:two, b=text:numb*, c=optional:text:empty, d=text:optional:none', input_type: 'dotenv' },
      json: { a: ' a\n', b: '12', c: '' },
    },
    { name: 'a URL', serve: { '/a.yaml': ACTIVE }, with: { files: 't=text:@URL@/a.yaml' }, outputs: { t: ACTIVE } },
    { name: 'standard input', cli: ['get', 't', 't=text:-'], stdin: `${ACTIVE}\n`, stdout: `${ACTIVE}\n` },
    {
      name: "a profile's file is text too, and must have the same suffix",
      beside: { 'a.txt': 'base', 'a-qa.txt': ACTIVE, 'a-qa.yaml': 'b: 1' },
      with: { files: 't=text:a.txt', profiles: 'qa' },
      outputs: { t: ACTIVE },
    },
    {
      name: 'a file that is named like the whole source is not loaded in its place',
      skip: process.platform === 'win32',
      beside: { 'n.txt': '7', 'pr=text:n.txt': 'pr: !env K', 'text:n.txt': '!env K' },
      env,
      with: { files: 'pr=text:n.txt' },
      outputs: { pr: '7' },
    },
    {
      name: 'a glob of several files',
      beside: { a1: 'x', a2: 'y' },
      with: { files: 't=text:a*' },
      outputs: { t: 'y' },
      warns: ['2 files'],
    },
    { name: 'without a key', beside: { a: 'x' }, with: { files: 'text:a' }, fails: ['KEY='] },
    { name: 'beside a format', beside: { a: 'x' }, with: { files: 't=yaml:text:a' }, fails: ['Keep one'] },
    { name: 'Markdown without front matter', beside: { 'a.md': '# A\n' }, with: { files: 't=a.md' }, warns: ['text:'] },
  ]);
});
