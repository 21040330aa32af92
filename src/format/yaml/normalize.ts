// People write YAML that go-yaml and PyYAML accept and the specification doesn't. A parser gets a copy in which those
// spots are overwritten. It is as long as the text, so every offset holds, and scalars are still read from the text.
import { planError } from '../../model/problems.ts';
import { type ParserInput, placeIn } from '../parsing/parser-input.ts';
import { PatchedText } from '../parsing/patched-text.ts';
import { bracketStep, isClosed, isFiller, isQuoted, type LexemeType } from './lexemes.ts';
import { visitLexemes } from './lexer.ts';

export interface NormalizedYaml {
  readonly text: string;
  readonly lexemes: number;
  /** The offsets of the first quote, and of a bracket, that nothing closes. */
  readonly openQuote: number | undefined;
  readonly openBracket: number | undefined;
}

/** Ten for each value that a plan may have. The lexer takes seconds for these. */
const MAX_LEXEMES = 20_000_000;
const TOO_MANY_LEXEMES =
  'The YAML is over the limit of 20,000,000 tokens, counting blank lines and comments. Split it.';
const ESCAPE = /\\./gs;

/** The inside of double quotes, with `\'` as the quote that it stands for. */
export function withoutQuoteEscapes(text: string): string {
  return text.includes("\\'") ? text.replace(ESCAPE, (pair) => (pair === "\\'" ? "'" : pair)) : text;
}

/** Joins the lines of quotes and brackets, and blanks `\'` and a comment that touches a quote or header. */
export function normalizeLenientYaml(
  input: ParserInput,
  watch?: (type: LexemeType, offset: number) => void,
): NormalizedYaml {
  const { text, isUntrusted } = input;
  const copy = new PatchedText(text);
  const brackets: number[] = [];
  let lexemes = 0;
  let openQuote: number | undefined;
  let openBracket: number | undefined;
  // The last lexeme that is no filler, and what has followed it.
  let last: LexemeType = 'doc-mode';
  let lastText = '';
  let lastOffset = 0;
  let gap: 'inline' | 'lines' | 'faulty' = 'inline';

  const passFiller = (type: LexemeType, lexeme: string, offset: number): void => {
    if (type === 'newline' && gap === 'inline') gap = 'lines';
    if (type !== 'comment' || offset !== lastOffset + lastText.length || last === 'block-body') return;
    const isAllowed = (isQuoted(last) || last === 'block-scalar-header') && !isUntrusted?.(lastOffset);
    if (isAllowed) copy.fill(offset, offset + lexeme.length);
    else gap = 'faulty';
  };

  /** A key must stay on one line with its colon, and two items without a comma must not become one. */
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
    if (++lexemes > MAX_LEXEMES) throw planError('limit', TOO_MANY_LEXEMES, placeIn(input, offset));
    watch?.(type, offset);
    if (isFiller(type)) {
      passFiller(type, lexeme, offset);
      return;
    }
    joinLinesBefore(type, offset);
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
  return { text: copy.toString(), lexemes, openQuote, openBracket: openBracket ?? brackets.at(-1) };
}
