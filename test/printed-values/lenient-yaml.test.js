import { describe } from 'vitest';
import { cases } from '../support/cases.js';

const yaml = (name, text, more) => ({ name, files: { 'a.yaml': text }, ...more });

describe('leniency is for the own text of a file', () =>
  cases([
    yaml('a print in a sloppy quote is quoted', 'm:\n  a: "one\n{{ .Env.T }}\ntwo"\n', {
      env: { T: 'x": y' },
      outputs: { m_a: 'one x": y two' },
    }),
    yaml('a print in sloppy brackets is items', 'm:\n  a: [\n{{ .Env.T }},\nz]\n', {
      env: { T: 'x, y' },
      json: { m: { a: ['x', 'y', 'z'] } },
    }),
    yaml('a whole value that only leniency would type is text', 'a: {{ .Env.A }}\nb: {{ .Env.B }}', {
      env: { A: '"it\\\'s"', B: '"x"#y' },
      outputs: { a: '"it\\\'s"', b: '"x"#y' },
    }),
    yaml('a printed bracket stays open', 'm:\n  a: 1\n  {{ .Env.T }}\nsecret: s,\nz: 5]\n', {
      env: { T: 'b: [' },
      fails: ['a.yaml'],
    }),
  ]));
