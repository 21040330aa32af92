// Checks that printed data which is pasted into a file keeps its quotes and brackets balanced.
import type { Place } from '../../model/place.ts';
import type { Format, PrintSyntax, SyntaxContext } from '../format.ts';

/**
 * Returns the text if it may be pasted between the context's brackets, and otherwise undefined. It must be whole items
 * or entries: `1], "admin": [2` is refused, because it would close the list that it is printed in.
 */
export function bracketedStructure(
  format: Format,
  text: string,
  { bracket, afterValue }: SyntaxContext,
  place: Place,
): string | undefined {
  const inner = afterValue ? text.trim().replace(/^,/, '') : text;
  return format.parseValue(bracket === '[' ? `[${inner}]` : `{${inner}}`, place) && text;
}

/**
 * Whether the text closes every quote, bracket and block comment that it opens, so that it can't swallow later lines.
 */
export function closesAll(format: PrintSyntax, text: string): boolean {
  if (!/["'[{]|\/\*/.test(text)) return true;
  if (format.closesAll) return format.closesAll(text);
  const [after] = format.contextsAt(`${text}\nx`, [text.length + 1]);
  return after?.zone === 'unquoted' && after.bracket === undefined;
}
