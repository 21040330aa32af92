// Runs the lexer of the `yaml` package, adding offsets and go-yaml's tolerance of under-indented continuation lines.
import { CST, Lexer } from 'yaml';
import { matchAt } from '../../model/text.ts';
import { bracketStep, isClosed, isQuoted, isTrivia, type LexemeType, OPENS_VALUE, precedesNode } from './lexemes.ts';

const END_OF_VALUE = /[ \t]*(?:#|\r?\n|$)/y;
const LINE_WITH_CONTENT = /[ \t]*[^\s#]/y;

/**
 * Calls `visit` for each lexeme of a text. A plain scalar has the type `scalar`.
 *
 * The specification ends a quoted scalar or flow collection at a line that is not indented enough, as in `a: [1,\n2]`.
 * Here it continues, unless `isStrictAt` is true for the offset of its opening quote or bracket.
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
  // Lexing is restarted at most once a line, and never after an unclosed quote. More restarts could not make the text
  // valid, and would take quadratic time.
  let nextRestartFrom = 0;
  // The offset of the last `:`, `-` or `?` outside brackets while its node has not begun, and whether a comment
  // followed.
  let openIndicator: number | undefined;
  let isAfterComment = false;

  /**
   * Restarts the lexer at the current quote or bracket. Keeps the `truncated` lexeme if the quote still doesn't end a
   * value.
   */
  const relexWithoutIndentation = (type: LexemeType, truncated: string): string => {
    const [whole, rest] = lexAsDocument(text.slice(offset));
    const end = offset + whole.length;
    const isComplete = !isQuoted(type) || (isClosed(whole) && matchAt(END_OF_VALUE, text, end));
    nextRestartFrom = (isComplete && text.indexOf('\n', end) + 1) || text.length;
    if (isComplete) lexemes = rest;
    return isComplete ? whole : truncated;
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
    const maySpanLines = brackets === 0 && (change > 0 || (isQuoted(type) && !isClosed(lexeme)));
    if (maySpanLines && offset >= nextRestartFrom && !isStrictAt?.(offset))
      lexeme = relexWithoutIndentation(type, lexeme);
    brackets = type === 'flow-error-end' ? 0 : Math.max(brackets + change, 0);
    visit(type, lexeme, offset);
    // The lexer emits these two as control characters that are not in the text.
    if (type !== 'doc-mode' && type !== 'flow-error-end') offset += lexeme.length;

    if (!isTrivia(type)) {
      if (brackets === 0 && OPENS_VALUE.includes(type)) openIndicator = offset - lexeme.length;
      else if (!precedesNode(type)) openIndicator = undefined;
      isAfterComment = false;
    } else if (openIndicator !== undefined) {
      isAfterComment ||= type === 'comment';
      if (isAfterComment && type === 'newline' && matchAt(LINE_WITH_CONTENT, text, offset))
        lexemes = lexBelowEntry(text.slice(offset), entryColumn(text, openIndicator));
    }
  }
}

/**
 * Lexes a text as if it followed a `-` at that column. The lexer needs this fresh start after a comment between an
 * indicator and its node, because it takes the comment's indentation for the node's. Here it would read `y - b` as one
 * scalar:
 *
 *     -
 *   #old
 *       y
 *     - b
 */
function lexBelowEntry(text: string, column: number): Generator<string, void> {
  const lexer = new Lexer();
  // The comment completes the line. After a bare dash the lexer would hold the line break back for the next input.
  Array.from(lexer.lex(`${' '.repeat(column)}- #\n`, true));
  return lexer.lex(text);
}

/** The column at which the entry of an indicator starts: that of the dash itself, or that of the key before a colon. */
function entryColumn(text: string, indicator: number): number {
  const before = text.slice(text.lastIndexOf('\n', indicator) + 1, indicator);
  return before.search(/[^ \t?:-]|[?:-](?![ \t])|$/);
}

/** Lexes a text as a document of its own, where the lines of a leading quote or bracket need no indentation. */
function lexAsDocument(text: string): [first: string, rest: Generator<string, void>] {
  const lexemes = new Lexer().lex(text);
  const [, first] = [lexemes.next(), lexemes.next()];
  return [first.value as string, lexemes];
}
