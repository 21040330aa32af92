/** The offset of the first line break at or after `offset`, or the length of the text if there is none. */
export function lineEndAt(text: string, offset: number): number {
  const end = text.indexOf('\n', offset);
  return end < 0 ? text.length : end;
}
