import { jsonNumber, numberValue } from './number.ts';
import type { Value } from './value.ts';

/** Plain JavaScript data for a tree. `toNumber` converts the text of each number. */
export function toPlain(value: Value, toNumber: (text: string) => unknown = numberOrText): unknown {
  switch (value.kind) {
    case 'map':
      // fromEntries makes `__proto__` an own key.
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

/** A number, unless that would lose digits: leading zeros, or an integer too large for a double. */
function numberOrText(text: string): number | string {
  const value = numberValue(text);
  const exact = typeof value === 'number' || Number.isSafeInteger(Number(value));
  return exact && jsonNumber(text) !== undefined ? Number(value) : text;
}
