import { CST, Lexer } from 'yaml';
import { matchAt } from '../../model/text.ts';
import { bracketStep, isClosed, isQuoted, type LexemeType } from './lexemes.ts';

const END_OF_VALUE = /[ \t]*(?:#|\r?\n|$)/y;

/**
 * Visits the lexemes of a text with their offsets. A plain scalar has the type `scalar`. The later lines of quotes and
 * brackets may stand at any indentation, unless these open where `isStrictAt` is true.
 */
export function visitLexemes(
  text: string,
  visit: (type: LexemeType, lexeme: string, offset: number) => void,
  isStrictAt?: (offset: number) => boolean,
): void {
  let lexemes = new Lexer().lex(text);
  let offset = 0;
  let scalarFollows = false;
  let inBlockScalar = false;
  let brackets = 0;
  // A second try on one line, or after a quote that stays open, can't make the text valid and would take long.
  let lenientFrom = 0;

  const reopened = (type: LexemeType, cut: string): string => {
    const [whole, rest] = lexAsDocument(text.slice(offset));
    const end = offset + whole.length;
    const fits = !isQuoted(type) || (isClosed(whole) && matchAt(END_OF_VALUE, text, end));
    lenientFrom = (fits && text.indexOf('\n', end) + 1) || text.length;
    if (fits) lexemes = rest;
    return fits ? whole : cut;
  };

  for (let step = lexemes.next(); !step.done; step = lexemes.next()) {
    let lexeme = step.value;
    const type: LexemeType = scalarFollows
      ? inBlockScalar
        ? 'block-body'
        : 'scalar'
      : (CST.tokenType(lexeme) ?? 'unknown');
    scalarFollows = !scalarFollows && type === 'scalar';
    if (scalarFollows) continue;
    if (type === 'block-scalar-header' || type === 'block-body') inBlockScalar = type !== 'block-body';
    const change = bracketStep(type);
    const mayGoOn = brackets === 0 && (change > 0 || (isQuoted(type) && !isClosed(lexeme)));
    if (mayGoOn && offset >= lenientFrom && !isStrictAt?.(offset)) lexeme = reopened(type, lexeme);
    brackets = type === 'flow-error-end' ? 0 : Math.max(brackets + change, 0);
    visit(type, lexeme, offset);
    // These two are signals of the lexer, and no part of the text.
    if (type !== 'doc-mode' && type !== 'flow-error-end') offset += lexeme.length;
  }
}

/** The first lexeme and the rest. A quote or bracket that starts a document needs no indentation. */
function lexAsDocument(text: string): [first: string, rest: Generator<string, void>] {
  const lexemes = new Lexer().lex(text);
  const [, first] = [lexemes.next(), lexemes.next()];
  return [first.value as string, lexemes];
}
