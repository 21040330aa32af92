import { describe } from 'vitest';
import { cases } from '../support/cases.js';
import { loads } from '../support/format-cases.js';

describe('dotenv', () => {
  const bare = { interpolate: 'bare', env: { V: 'v' } };
  loads([
    ["the file's own value", '.env', 'V=file\nW=$V', { V: 'file', W: 'v' }, bare],
    ['types', '.env', 'A=1\nB="1"\nC=false\nD=007', { A: 1, B: '1', C: false, D: '007' }],
    ['escaped dollars', '.env', 'A=\\$V\nB="\\${V}\\\\$V"\nC=${U:-a\\$V}', { A: '$V', B: '${V}\\v', C: 'a$V' }, bare],
    ['a backslash stays without placeholders', '.env', 'A=C:\\$Recycle.Bin', { A: 'C:\\$Recycle.Bin' }],
    ['a comment right after a quote', '.env', 'A="x"# c', { A: 'x' }],
    ['literal', 'literal:.env', 'A=$V', { A: '$V' }, bare],
    ['a Bash form', '.env', "A='${V#p}'\nB=${V#p}", { A: '${V#p}', B: '${V#p}' }, bare, [/^2: The Bash form/]],
    [
      'a stray line in an example',
      'env.sample',
      "A='$U'\nB=x\nfill me in",
      { A: '$U', B: 'x' },
      bare,
      [/^3: .*skipped/],
    ],
  ]);
});

cases([
  {
    name: 'dotenv syntax',
    files: {
      '.env.local': "A=plain text # c\nexport B='it'\\''s $x'\nC=\"l1\\nl2 \\\"q\\\"\nl3\"\nD=\nE=a#b\nF = 1\nset -e\n",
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
]);
