// Helpers for the tokens (lexemes) of the `yaml` package's lexer.
import type { CST } from 'yaml';

/** The package's token types, plus `block-body` for the lines of a `|` or `>` scalar. */
export type LexemeType = NonNullable<ReturnType<typeof CST.tokenType>> | 'block-body' | 'unknown';

/** The indicators `:`, `-` and `?`. Outside brackets, exactly one node follows each. */
export const OPENS_VALUE: readonly string[] = [
  'map-value-ind',
  'seq-item-ind',
  'explicit-key-ind',
] satisfies LexemeType[];

/** Whether a node may still follow this lexeme: it is an indicator, an anchor or a tag. */
export function precedesNode(type: LexemeType): boolean {
  return OPENS_VALUE.includes(type) || type === 'anchor' || type === 'tag';
}

/** 1 for `[` and `{`, -1 for `]` and `}`, and 0 for every other lexeme. */
export function bracketStep(type: LexemeType): number {
  if (type === 'flow-seq-start' || type === 'flow-map-start') return 1;
  return type === 'flow-seq-end' || type === 'flow-map-end' ? -1 : 0;
}

export function isQuoted(type: LexemeType): boolean {
  return type === 'single-quoted-scalar' || type === 'double-quoted-scalar';
}

/** Whether a quoted scalar has its closing quote. `"a\"` and `'a''` don't: their last quote is escaped. */
export function isClosed(lexeme: string): boolean {
  const last = lexeme.length - 1;
  if (last === 0 || lexeme[last] !== lexeme[0]) return false;
  const escapeCharacter = lexeme[0] === '"' ? '\\' : "'";
  let first = last;
  while (first > 1 && lexeme[first - 1] === escapeCharacter) first--;
  return (last - first) % 2 === 0;
}

/** Whitespace or a comment. */
export function isTrivia(type: LexemeType): boolean {
  return type === 'space' || type === 'newline' || type === 'comment';
}
