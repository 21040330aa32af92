// go-yaml and PyYAML accept three things that the specification, and so both of our parsers, reject:
//
//   a: [1,        continuation lines of quotes and brackets that are not indented
//   2]
//   b: "x"#note   a comment with no space before it, after a quote or a block header
//   c: "it\'s"    the escape \' in double quotes
//
// The parsers get a copy in which spaces overwrite those line breaks, comments and escapes. The copy has the length of
// the original, so offsets stay valid and scalars can be decoded from the original. Printed data is never normalized.
//
// The copy also avoids a fault of each parser: js-yaml rejects the tab in `a:<tab>[1]`, and the `yaml` package misreads
// a scalar after a comment line that stands between it and its key or dash.
import { replaceWithinLimit } from '../../model/limits.ts';
import { planError } from '../../model/problems.ts';
import { type ParserInput, placeIn } from '../parsing/parser-input.ts';
import { PatchedText } from '../parsing/patched-text.ts';
import { bracketStep, isClosed, isQuoted, isTrivia, type LexemeType, precedesNode } from './lexemes.ts';
import { visitLexemes } from './lexer.ts';

export interface NormalizedYaml {
  readonly text: string;
  readonly lexemeCount: number;
  /** The offsets of an unclosed quote and an unclosed bracket, for error messages. */
  readonly openQuote: number | undefined;
  readonly openBracket: number | undefined;
}

/** Ten lexemes for each value that a plan may have. Lexing that many takes several seconds. */
const MAX_LEXEMES = 20_000_000;
const TOO_MANY_LEXEMES =
  'The YAML is over the limit of 20,000,000 tokens, counting blank lines and comments. Split it.';
/** Control characters, which `yaml` accepts inside a scalar and js-yaml rejects. */
const UNPRINTABLE = /[^\t\n\r -~\x85\xa0-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;
const ESCAPE = /\\./gs;

/**
 * Replaces control characters and lone carriage returns by a letter, so that js-yaml reads them as text, as `yaml`
 * does. A carriage return after `:`, `-` or `?` becomes a space, since `yaml` lets it end an indicator.
 */
export function maskUnprintable(text: string): string {
  return replaceWithinLimit(text, UNPRINTABLE, () => 'ÿ')
    .replace(/(?<=[:?-])\r(?!\n)/g, ' ')
    .replace(/\r(?!\n)/g, 'ÿ');
}

/** Makes the normalized copy. `onLexeme` is called for every lexeme, so that a caller needs no second pass. */
export function normalizeLenientYaml(
  input: ParserInput,
  onLexeme?: (type: LexemeType, offset: number) => void,
): NormalizedYaml {
  const { text, isUntrusted } = input;
  const copy = new PatchedText(text);
  const brackets: number[] = [];
  let lexemeCount = 0;
  let openQuote: number | undefined;
  let openBracket: number | undefined;
  // The last lexeme other than whitespace or a comment.
  let last: LexemeType = 'doc-mode';
  let lastText = '';
  let lastOffset = 0;
  // What has followed it: no line break, a line break, or a comment that is invalid and must stay for the parser to
  // see.
  let gap: 'inline' | 'lines' | 'invalid' = 'inline';

  /**
   * Turns `#old` into `   #`, whose indentation `yaml` ignores. The `#` stays because that package would count a run of
   * blank lines towards its limit on the length of the next key.
   */
  const emptyCommentLine = (start: number, end: number): void => {
    copy.fill(start, end);
    if (end - start > 1) copy.fill(end - 1, end, '#');
  };

  const visitTrivia = (type: LexemeType, lexeme: string, offset: number): void => {
    if (type === 'newline' && gap === 'inline') gap = 'lines';
    if (type === 'comment' && gap === 'lines' && brackets.length === 0 && precedesNode(last))
      emptyCommentLine(text.lastIndexOf('\n', offset) + 1, offset + lexeme.length);
    if (type !== 'comment' || offset !== lastOffset + lastText.length || last === 'block-body') return;
    const isAllowed = (isQuoted(last) || last === 'block-scalar-header') && !isUntrusted?.(lastOffset);
    if (isAllowed) copy.fill(offset, offset + lexeme.length);
    else gap = 'invalid';
  };

  /**
   * Blanks the line breaks inside the last lexeme, and between it and the `next` one inside brackets. It leaves those
   * that make the text invalid: in a key (`"a\nb": 1`), and between two items that lack a comma (`["a"\n"b"]`).
   */
  const joinLinesBefore = (next: LexemeType, offset: number): void => {
    const inBrackets = brackets.length > 0 && !isUntrusted?.(brackets.at(-1) as number);
    const mayJoin = isQuoted(last) ? isClosed(lastText) && !isUntrusted?.(lastOffset) : last === 'scalar' && inBrackets;
    if (mayJoin && next !== 'map-value-ind' && lastText.includes('\n')) {
      for (const { 0: found, index } of lastText.matchAll(/\r?\n/g))
        copy.fill(lastOffset + index, lastOffset + index + found.length);
    }
    if (gap !== 'lines' || !inBrackets || next === 'flow-error-end') return;
    const endsNode = last === 'scalar' || last === 'alias' || isQuoted(last) || bracketStep(last) < 0;
    if (!endsNode || next === 'comma' || bracketStep(next) < 0) copy.fill(lastOffset + lastText.length, offset);
  };

  const visit = (type: LexemeType, lexeme: string, offset: number): void => {
    if (++lexemeCount > MAX_LEXEMES) throw planError('limit', TOO_MANY_LEXEMES, placeIn(input, offset));
    onLexeme?.(type, offset);
    if (isTrivia(type)) {
      visitTrivia(type, lexeme, offset);
      return;
    }
    joinLinesBefore(type, offset);
    // js-yaml would take a byte order mark after a header comment, as in two concatenated files, for part of a key.
    if (type === 'byte-order-mark') copy.fill(offset, offset + 1, '\n');
    const mayStartFlowValue =
      last === 'map-value-ind' && (bracketStep(type) > 0 || type === 'anchor' || type === 'tag');
    if (mayStartFlowValue && gap === 'inline' && text.slice(lastOffset, offset).includes('\t'))
      copy.fill(lastOffset + 1, offset);
    if (isQuoted(type) && !isClosed(lexeme)) openQuote ??= offset;
    if (type === 'double-quoted-scalar' && lexeme.includes("\\'") && !isUntrusted?.(offset)) {
      for (const { 0: pair, index } of lexeme.matchAll(ESCAPE))
        if (pair === "\\'") copy.fill(offset + index, offset + index + 2);
    }
    if (bracketStep(type) > 0) brackets.push(offset);
    else if (bracketStep(type) < 0) brackets.pop();
    else if (type === 'flow-error-end') {
      openBracket ??= brackets.at(-1);
      brackets.length = 0;
    }
    last = type;
    lastText = type === 'doc-mode' || type === 'flow-error-end' ? '' : lexeme;
    lastOffset = offset;
    gap = 'inline';
  };

  visitLexemes(text, visit, isUntrusted);
  joinLinesBefore('flow-error-end', text.length);
  return { text: copy.toString(), lexemeCount, openQuote, openBracket: openBracket ?? brackets.at(-1) };
}
