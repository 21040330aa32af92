import type { Place } from '../model/place.ts';
import type { Format, Setting } from './format.ts';

/** Printed text that may be pasted between brackets: whole items or entries, so that it can't close its parent. */
export function bracketedStructure(
  format: Format,
  text: string,
  { bracket, afterValue }: Setting,
  place: Place,
): string | undefined {
  const inner = afterValue ? text.trim().replace(/^,/, '') : text;
  return format.parseValue(bracket === '[' ? `[${inner}]` : `{${inner}}`, place) && text;
}
