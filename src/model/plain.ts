import { jsonNumber, numberValue } from './number.ts';
import type { Value } from './value.ts';

/** Converts a plan's tree into ordinary objects, arrays and primitives. `toNumber` converts the text of each number. */
export function toPlain(value: Value, toNumber: (text: string) => unknown = numberOrText): unknown {
  switch (value.kind) {
    case 'map':
      // Unlike an assignment, fromEntries stores `__proto__` as an ordinary key, which prevents prototype pollution.
      return Object.fromEntries(Array.from(value.entries, ([key, child]) => [key, toPlain(child, toNumber)]));
    case 'list':
      return value.items.map((item) => toPlain(item, toNumber));
    case 'number':
      return toNumber(value.text);
    case 'boolean':
      return value.text === 'true';
    case 'null':
      return null;
    case 'string':
      return value.text;
  }
}

/** A number, or its text if a number would lose digits, as for `01234` or an integer beyond 2^53. */
function numberOrText(text: string): number | string {
  const value = numberValue(text);
  const exact = typeof value === 'number' || Number.isSafeInteger(Number(value));
  return exact && jsonNumber(text) !== undefined ? Number(value) : text;
}
