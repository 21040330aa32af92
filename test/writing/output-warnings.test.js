import { describe, expect } from 'vitest';
import { cases } from '../support/cases.js';
import { isWindows } from '../support/run.js';

const files = { 'a.yaml': 'env:\n  url: one\n  URL: two\n' };

describe('a print warns of what set_output would refuse', () => {
  cases([
    {
      name: 'names that differ only in case',
      files,
      cli: ['a.yaml'],
      warns: ['a.yaml:3', 'set_output', 'ignore case'],
    },
    {
      name: 'a name that the runner cannot carry',
      files: { 'a.yaml': 'a=b: 1' },
      cli: ['--key-style', 'verbatim', 'a.yaml'],
      warns: ["can't carry"],
    },
    { name: 'not for equal values', files: { 'a.yaml': 'url: 1\nURL: 1' }, cli: ['a.yaml'], warns: false },
    { name: 'not for get', files, cli: ['get', 'env.url', 'a.yaml'], stdout: 'one\n', warns: false },
    { name: 'not for a dump', files, cli: ['--format', 'json', 'a.yaml'], warns: false },
    // On Windows the names of variables ignore case too.
    { name: 'not for variables', skip: isWindows, files, cli: ['--format', 'shell', 'a.yaml'], warns: false },
    {
      name: 'not beside set_env',
      skip: isWindows,
      files,
      with: { set_output: false, set_env: true, set_print: true },
      warns: false,
    },
  ]);
});

describe('keys that fromJSON would merge', () => {
  const warns = ['line=3', '"url" and "URL" are one key'];
  cases([
    { name: 'under json_keys', files, with: { json_keys: 'env' }, warns },
    { name: 'in plan_output', files, with: { set_output: false, plan_output: 'all' }, warns },
    { name: 'with lists: json', files: { 'a.yaml': 'l:\n  - url: 1\n    URL: 2\n' }, with: { lists: 'json' }, warns },
    {
      name: 'once where two outputs have them',
      files,
      with: { json_keys: 'env', plan_output: 'all' },
      check: ({ stdout }) => expect(stdout.match(/are one key/g)).toHaveLength(1),
    },
    {
      name: 'not where plan_output leaves a masked one out',
      files,
      with: { set_output: false, plan_output: 'all', mask: 'env.URL' },
      warns: false,
    },
  ]);
});
