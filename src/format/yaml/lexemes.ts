import type { CST } from 'yaml';

export type LexemeType = NonNullable<ReturnType<typeof CST.tokenType>> | 'block-body' | 'unknown';

/** Outside brackets, a value follows each of these. */
export const OPENS_VALUE: readonly string[] = [
  'map-value-ind',
  'seq-item-ind',
  'explicit-key-ind',
] satisfies LexemeType[];

/** The change in the depth of brackets. */
export function bracketStep(type: LexemeType): number {
  if (type === 'flow-seq-start' || type === 'flow-map-start') return 1;
  return type === 'flow-seq-end' || type === 'flow-map-end' ? -1 : 0;
}

export function isQuoted(type: LexemeType): boolean {
  return type === 'single-quoted-scalar' || type === 'double-quoted-scalar';
}

/** Whether a quoted lexeme ends in its quote, and not in an escaped one. */
export function isClosed(lexeme: string): boolean {
  const last = lexeme.length - 1;
  if (last === 0 || lexeme[last] !== lexeme[0]) return false;
  const escapeSign = lexeme[0] === '"' ? '\\' : "'";
  let first = last;
  while (first > 1 && lexeme[first - 1] === escapeSign) first--;
  return (last - first) % 2 === 0;
}

export function isFiller(type: LexemeType): boolean {
  return type === 'space' || type === 'newline' || type === 'comment';
}
