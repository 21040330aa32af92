// A plan keeps each number as the text that was written, so that `3.10` is not turned into `3.1`.
// These functions interpret that text.
const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?$/;
const INTEGER = /^(?:\d+|0x[\da-f]+|0o[0-7]+|0b[01]+)$/;
/** An integer with more digits is read as a double, since parsing it as a bigint would be slow. */
const MAX_EXACT_INTEGER_LENGTH = 1000;

// .NET's format "G15" rounds to 15 significant digits, and uses an exponent below 0.0001 and from 10^15 on.
const G15_DIGITS = 15;
const G15_MIN_FIXED_POINT = 0.0001;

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

/**
 * Whether a workflow that reads this number with `fromJSON` would print the same text. GitHub's runner holds numbers as
 * doubles and prints them in .NET's format "G15", which changes `3.10` to `3.1`, `0.00001` to `1E-05` and
 * `1234567890123456` to `1.23456789012346E+15`. A text with an exponent always counts as changed.
 */
export function survivesFromJson(text: string): boolean {
  const number = Number(text);
  const magnitude = Math.abs(number);
  const isFixedPoint = number === 0 || (magnitude >= G15_MIN_FIXED_POINT && magnitude < 10 ** G15_DIGITS);
  return isFixedPoint && String(Number(number.toPrecision(G15_DIGITS))) === text;
}
