// A plan keeps each number as the text that was written, so that `3.10` is not turned into `3.1`.
// These functions interpret that text.
const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?$/;
const INTEGER = /^(?:\d+|0x[\da-f]+|0o[0-7]+|0b[01]+)$/;
/** An integer with more digits is read as a double, since parsing it as a bigint would be slow. */
const MAX_EXACT_INTEGER_LENGTH = 1000;

/** .NET's number format "G15" has this many significant digits, and uses an exponent from 10^15 on. */
const SIGNIFICANT_DIGITS = 15;
/** It also uses an exponent below 10^-4. */
const MIN_FIXED_POINT_EXPONENT = -4;

/**
 * The value of a number in the syntax of YAML, JSON5 or TOML, such as `1_000`, `0xFF` or `-.inf`.
 * An integer gives an exact bigint. Leading zeros don't mean octal, so `010` is 10.
 */
export function numberValue(text: string): bigint | number {
  const negative = text.startsWith('-');
  const digits = text.replace(/^[-+]|_/g, '').toLowerCase();
  if (digits.length <= MAX_EXACT_INTEGER_LENGTH && INTEGER.test(digits)) {
    return negative ? -BigInt(digits) : BigInt(digits);
  }
  const magnitude = digits.includes('inf') ? Number.POSITIVE_INFINITY : Number(digits);
  return negative ? -magnitude : magnitude;
}

/**
 * The number in JSON's syntax, changed as little as possible: `3.10` stays, `+1_000` becomes `1000` and `0xFF` `255`.
 * Undefined if it must be written as a string: for infinity, NaN, and leading zeros as in the postcode `01234`.
 */
export function jsonNumber(text: string): string | undefined {
  if (JSON_NUMBER.test(text)) return text;
  if (/^[-+]?0\d/.test(text)) return undefined;
  const tidied = text.replace(/^\+|_/g, '');
  if (JSON_NUMBER.test(tidied)) return tidied;
  const value = numberValue(text);
  return typeof value === 'bigint' || Number.isFinite(value) ? String(value) : undefined;
}

/** A number as GitHub's runner prints it, which is .NET's format "G15": `3.1`, `1000`, `1E-05`, `1.5E+20`. */
export function formatLikeRunner(number: number): string {
  if (!Number.isFinite(number)) return String(number);
  const [mantissa, exponentText] = number.toExponential(SIGNIFICANT_DIGITS - 1).split('e');
  const exponent = Number(exponentText);
  if (exponent >= MIN_FIXED_POINT_EXPONENT && exponent < SIGNIFICANT_DIGITS) {
    return String(Number(`${mantissa}e${exponent}`));
  }
  return `${Number(mantissa)}E${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
}

/**
 * Whether a workflow that reads this number with `fromJSON` would print the same text. GitHub's runner holds numbers as
 * doubles and prints them in .NET's format "G15", which changes `3.10` to `3.1`, `0.00001` to `1E-05` and
 * `1234567890123456` to `1.23456789012346E+15`. A text with an exponent always counts as changed.
 */
export function survivesFromJson(text: string): boolean {
  return /^-?[\d.]+$/.test(text) && formatLikeRunner(Number(text)) === text;
}
