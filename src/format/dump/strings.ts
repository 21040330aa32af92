import { unicodeEscape } from '../../model/text.ts';

/**
 * Matches further characters to write as `\uXXXX`, such as the first brace of `{{`, which a later load would evaluate.
 */
export type EscapePattern = RegExp | undefined;

// `JSON.stringify` leaves these characters as they are, but YAML forbids them or reads them as line breaks.
const UNPRINTABLE = /[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g;

/** A double-quoted string that JSON, YAML and TOML read alike. */
export function doubleQuoted(text: string, alsoEscape: EscapePattern): string {
  const quoted = JSON.stringify(text).replace(UNPRINTABLE, unicodeEscape);
  return alsoEscape ? quoted.replace(alsoEscape, unicodeEscape) : quoted;
}

/**
 * The characters that would make a dumped string active: the start of a template action (`{{`), of a runner command
 * (`##[`), and of the kinds of placeholder that `interpolate` turns on (`$`, `{`).
 */
export function escapePatternFor(interpolate: readonly string[]): RegExp {
  const brace = interpolate.includes('braces') ? String.raw`\{` : String.raw`\{(?=\{)`;
  const dollar = interpolate.some((kind) => kind !== 'braces') ? String.raw`|\$` : '';
  return new RegExp(String.raw`${brace}${dollar}|(?<=##)\[`, 'g');
}
