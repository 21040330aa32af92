import fc from 'fast-check';

export const check = (property, numRuns) => fc.assert(property, { seed: 20261220, numRuns });
export const madeOf = (parts, maxLength) =>
  fc.array(fc.constantFrom(...parts), { maxLength }).map((chosen) => chosen.join(''));

export const SYNTAX = [
  ...'\'"\\#:,-?[]{}&*!|>%@`=$ \t\n\r',
  ': ',
  '\n  ',
  '\nk: ',
  '---',
  '"""',
  '*/',
  '{{ .Env.S }}',
  '${S}',
  '$(a)',
  '!env S',
  'x',
  '1',
  'é🚀',
  '\u2028',
  '\x85',
  '\ufeff',
  '\x1b',
  '::',
  '##[',
];
export const text = fc.oneof(madeOf(SYNTAX, 8), fc.string({ unit: 'grapheme' }));
