import { describe } from 'vitest';
import { cases } from '../support/cases.js';

describe('bytes', () => {
  const bytes = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
  const render = { cli: ['render', 't'], env: { A: 'a' } };
  cases([
    {
      name: 'only what is not UTF-8 is Windows-1252',
      files: { 'a.yaml': bytes('\ufeffa: é😀\r\nb: ', [0x80, 0xe2, 0x82, 0x78, 0xed, 0xa0, 0x80]) },
      outputs: { a: 'é😀', b: '€â‚xí\u00a0€' },
      warns: ['line=2,col=4'],
    },
    {
      name: 'render keeps each line end and the mark',
      ...render,
      beside: { t: '\ufeff1\r\n{{ .Env.A }}\n2\r3\r\n{{- "" }}4' },
      stdout: '\ufeff1\r\na\n2\r34',
    },
    {
      name: 'render counts lines all the same',
      ...render,
      beside: { t: '\ufeff1\r\n{{ x }}\r\n' },
      fails: ['t:2:4', '2 | {{ x }} \n'],
    },
    { name: 'render of a literal', cli: ['render', 'literal:t'], beside: { t: '{{ x }}\r\n' }, stdout: '{{ x }}\r\n' },
  ]);
});

cases([
  { name: 'cut UTF-16', files: { 'a.yaml': Buffer.from('\ufeffa: 1', 'utf16le').subarray(0, 7) }, fails: ['UTF-16'] },
]);
