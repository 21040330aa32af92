// A plan keeps each number as the text that was written, so that `3.10` is not turned into `3.1`.
// These functions interpret that text.
const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?$/;
const INTEGER = /^(?:\d+|0x[\da-f]+|0o[0-7]+|0b[01]+)$/;
/** An integer with more digits is read as a double, since parsing it as a bigint would be slow. */
const MAX_EXACT_INTEGER_LENGTH = 1000;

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

/** Whether a reader that holds numbers as doubles, as `fromJSON` does, would write this one back unchanged. */
export function survivesDouble(text: string): boolean {
  return JSON_NUMBER.test(text) && String(Number(text)) === text;
}
