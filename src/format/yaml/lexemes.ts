import { CST, Lexer } from 'yaml';

export type LexemeType = NonNullable<ReturnType<typeof CST.tokenType>> | 'block-body' | 'unknown';

/** Outside brackets, a value follows each of these. */
export const OPENS_VALUE: readonly string[] = [
  'map-value-ind',
  'seq-item-ind',
  'explicit-key-ind',
] satisfies LexemeType[];

/** Visits the lexemes of a text with their offsets. A plain scalar has the type `scalar`. */
export function visitLexemes(text: string, visit: (type: LexemeType, lexeme: string, offset: number) => void): void {
  let offset = 0;
  let scalarFollows = false;
  let inBlockScalar = false;
  for (const lexeme of new Lexer().lex(text)) {
    const type: LexemeType = scalarFollows
      ? inBlockScalar
        ? 'block-body'
        : 'scalar'
      : (CST.tokenType(lexeme) ?? 'unknown');
    scalarFollows = !scalarFollows && type === 'scalar';
    if (scalarFollows) continue;
    if (type === 'block-scalar-header' || type === 'block-body') inBlockScalar = type !== 'block-body';
    visit(type, lexeme, offset);
    // These two are signals of the lexer, and no part of the text.
    if (type !== 'doc-mode' && type !== 'flow-error-end') offset += lexeme.length;
  }
}

/** The change in the depth of brackets. */
export function bracketStep(type: LexemeType): number {
  if (type === 'flow-seq-start' || type === 'flow-map-start') return 1;
  return type === 'flow-seq-end' || type === 'flow-map-end' ? -1 : 0;
}
