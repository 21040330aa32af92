// fast-check generators of awkward text, for property tests.
import fc from 'fast-check';

/** Asserts a property with a fixed seed, so that every run tries the same inputs. */
export const check = (property, numRuns) => fc.assert(property, { seed: 20261220, numRuns });

/** Strings joined from up to `maxLength` of the given parts. */
export const madeOf = (parts, maxLength) =>
  fc.array(fc.constantFrom(...parts), { maxLength }).map((chosen) => chosen.join(''));

/** Fragments with a special meaning in a file format, a template, a placeholder or a workflow command. */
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

/** Short strings of such fragments, or of any Unicode characters. */
export const text = fc.oneof(madeOf(SYNTAX, 8), fc.string({ unit: 'grapheme' }));
