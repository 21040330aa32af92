import { unicodeEscape } from '../../model/text.ts';

/** Matches single characters that must be written as escapes, so that loading the text again doesn't act on them. */
export type EscapePattern = RegExp | undefined;

// YAML allows none of these raw, or reads them as line breaks.
const UNPRINTABLE = /[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g;

/** A double-quoted string that JSON, YAML and TOML read alike. */
export function doubleQuoted(text: string, guard: EscapePattern): string {
  const quoted = JSON.stringify(text).replace(UNPRINTABLE, unicodeEscape);
  return guard ? quoted.replace(guard, unicodeEscape) : quoted;
}

/** Guards template actions, the runner's `##[command]`, and the kinds of placeholder that are in use. */
export function escapePatternFor(interpolate: readonly string[]): RegExp {
  const brace = interpolate.includes('braces') ? String.raw`\{` : String.raw`\{(?=\{)`;
  const dollar = interpolate.some((kind) => kind !== 'braces') ? String.raw`|\$` : '';
  return new RegExp(String.raw`${brace}${dollar}|(?<=##)\[`, 'g');
}
