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

describe('a carriage return alone among line feeds', () => {
  const warned = { outputs: { a: '1' }, warns: ['line=2,col=4', 'LF or CRLF'] };
  cases([
    { name: 'YAML warns', files: { 'a.yaml': 'a: 1\n# c\rb: 2\n' }, ...warned },
    { name: 'INI warns', files: { 'a.ini': 'a = 1\n; c\rb = 2\n' }, ...warned },
    { name: 'dotenv warns', files: { 'a.env': 'a=1\n# c\rb=2\n' }, with: { input_type: 'dotenv' }, ...warned },
    {
      name: 'an error names the way out',
      files: { 'a.yaml': 'a: 1\nb:\r  - x\n' },
      fails: ['line=2'],
      warns: ['LF or CRLF'],
    },
    {
      name: 'properties ends the line',
      files: { 'a.properties': 'a=1\n# c\rb=2\n' },
      outputs: { a: '1', b: '2' },
      warns: false,
    },
    {
      name: 'printed data gets no warning',
      files: { 'a.yaml': 'a: {{ .Env.X }}\n' },
      env: { X: 'x\ry' },
      outputs: { a: 'x\ry' },
      warns: false,
    },
  ]);
});

cases([
  { name: 'cut UTF-16', files: { 'a.yaml': Buffer.from('\ufeffa: 1', 'utf16le').subarray(0, 7) }, fails: ['UTF-16'] },
]);
