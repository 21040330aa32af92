import type { Place } from '../../model/place.ts';
import type { Format, PrintSyntax, SyntaxContext } from '../format.ts';

/** Printed text that may be pasted between brackets: whole items or entries, so that it can't close its parent. */
export function bracketedStructure(
  format: Format,
  text: string,
  { bracket, afterValue }: SyntaxContext,
  place: Place,
): string | undefined {
  const inner = afterValue ? text.trim().replace(/^,/, '') : text;
  return format.parseValue(bracket === '[' ? `[${inner}]` : `{${inner}}`, place) && text;
}

/** Whether the line after the text is outside every quote, bracket and comment of it. */
export function closesAll(format: PrintSyntax, text: string): boolean {
  if (!/["'[{]|\/\*/.test(text)) return true;
  if (format.closesAll) return format.closesAll(text);
  const [after] = format.contextsAt(`${text}\nx`, [text.length + 1]);
  return after?.zone === 'unquoted' && after.bracket === undefined;
}
