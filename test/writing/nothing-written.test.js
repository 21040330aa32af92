import { describe } from 'vitest';
import { cases } from '../support/cases.js';

describe('a step that writes no value says why', () =>
  cases([
    {
      name: 'nothing was asked for',
      files: { 'a.yaml': 'a: 1' },
      with: { set_output: false },
      prints: ['::notice::', 'set_output'],
    },
    {
      name: 'the plan is empty',
      beside: { '.env': 'A=1' },
      with: { files: '.env, optional:a.yaml' },
      prints: ['::notice::', 'dotenv:'],
    },
    {
      name: 'a dump is something',
      files: { 'a.yaml': 'a: 1' },
      with: { set_output: false, yaml: 'd.yaml' },
      stdout: '',
    },
  ]));
