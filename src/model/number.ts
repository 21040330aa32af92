const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?$/;
const INTEGER = /^(?:\d+|0x[\da-f]+|0o[0-7]+|0b[01]+)$/;
// Beyond this, exact conversion is slow and no caller can use the result.
const MAX_EXACT_INTEGER_LENGTH = 1000;

/** The value of a number as YAML, JSON5 or TOML writes it. Integers are exact; leading zeros don't mean octal. */
export function numberValue(text: string): bigint | number {
  const negative = text.startsWith('-');
  const digits = text.replace(/^[-+]|_/g, '').toLowerCase();
  if (digits.length <= MAX_EXACT_INTEGER_LENGTH && INTEGER.test(digits)) {
    return negative ? -BigInt(digits) : BigInt(digits);
  }
  const magnitude = digits.includes('inf') ? Number.POSITIVE_INFINITY : Number(digits);
  return negative ? -magnitude : magnitude;
}

/** The number as JSON, with its own digits where JSON allows them; undefined where only a string can hold it. */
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
