import type { Place } from '../model/place.ts';
import type { Format } from './format.ts';

/** Printed text that may be pasted between brackets: whole items or entries, so that it can't close its parent. */
export function bracketedStructure(format: Format, text: string, place: Place): string | undefined {
  const inner = text.trim().replace(/^,|,$/g, '');
  const whole = format.parseValue(`[${inner}]`, place) ?? format.parseValue(`{${inner}}`, place);
  return whole && text;
}
