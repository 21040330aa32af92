import { describe } from 'vitest';
import { cases } from '../support/cases.js';

const yaml = (name, text, more) => ({ name, files: { 'a.yaml': text }, ...more });
const manyKeys = () => Array.from({ length: 55_000 }, (_, index) => `k${index}: 1\n`).join('');

describe('a text too long for the yaml parser', () =>
  cases([
    yaml('may be sloppy, and hold control characters', () => `%YAML 1.2\n---\n${manyKeys()}z: [\n"a\n\u0007"\n]\n`, {
      with: { select: '^(?=z)' },
      outputs: { z: 'a \u0007' },
    }),
    yaml('has its fault pointed out', () => `${manyKeys()}z: !t a: b\n`, { fails: ['line=55001', 'limit'] }),
  ]));

cases([
  {
    name: '20,000,000 YAML tokens',
    files: { 'a.yaml': () => `a: [\nx]\n${'\n'.repeat(20_000_000)}` },
    fails: ['limit of 20,000,000'],
  },
]);
