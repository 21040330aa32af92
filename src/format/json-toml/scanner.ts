// JSON and TOML share enough of their shape for one light scan to find strings, comments and brackets.
// It runs where their parsers can't: on text that still has substitutions, and on text that may be too large.

import { checkDepth, limitError, MAX_VALUES } from '../../model/limits.ts';
import { lastAtOrBefore } from '../../model/place.ts';
import type { SyntaxContext } from '../format.ts';
import { syntaxError } from '../parsing/errors.ts';
import { type ParserInput, placeIn } from '../parsing/parser-input.ts';
import { substitutionsIn } from '../parsing/substitutions.ts';

export interface Syntax {
  /** Matches a comment, a string's opening quotes, a word, or one other character, in this order of groups. */
  readonly token: RegExp;
  readonly assign: ':' | '=';
  /** Keys may be bare words, and a line outside brackets starts with one. */
  readonly lineBased: boolean;
}

export interface Lexeme {
  readonly kind: 'comment' | 'string' | 'word' | 'symbol';
  readonly start: number;
  readonly end: number;
  readonly quote: string | undefined;
  /** A string that its line, or the text, ends in. */
  readonly unclosed: boolean;
  /** What may come at its start. */
  readonly expects: 'key' | 'value' | 'item' | 'comma';
  readonly depth: number;
  readonly bracket: string | undefined;
}

export function scan(text: string, syntax: Syntax, visit: (lexeme: Lexeme) => void): void {
  const token = new RegExp(syntax.token, 'g');
  const open: string[] = [];
  let expects: Lexeme['expects'] = syntax.lineBased ? 'key' : 'value';
  for (let match = token.exec(text); match; match = token.exec(text)) {
    const [, comment, quote, word, symbol] = match;
    const [end, unclosed] = quote ? stringEnd(text, token.lastIndex, quote, syntax) : [token.lastIndex, false];
    token.lastIndex = end;
    const kind = comment ? 'comment' : quote ? 'string' : word ? 'word' : 'symbol';
    visit({ kind, start: match.index, end, quote, unclosed, expects, depth: open.length, bracket: open.at(-1) });

    const inHeader: boolean = syntax.lineBased && expects === 'key' && open.length === 0;
    if (symbol === '\n') expects = open.length === 0 ? 'key' : expects;
    else if (symbol === syntax.assign) expects = 'value';
    else if (inHeader || comment) continue;
    else if (symbol === '[' || symbol === '{' || symbol === ',') {
      if (symbol !== ',') open.push(symbol);
      expects = open.at(-1) === '{' ? 'key' : 'item';
    } else if (symbol === ']' || symbol === '}') {
      open.pop();
      expects = 'comma';
    } else if (expects !== 'key') expects = 'comma';
  }
}

function stringEnd(text: string, from: number, quote: string, { lineBased }: Syntax): [end: number, unclosed: boolean] {
  const escapes = !lineBased || quote.startsWith('"');
  for (let at = from; at < text.length; at++) {
    if (text[at] === '\\' && escapes) at++;
    else if (text[at] === '\n' && quote.length === 1) return [at, true];
    // A multi-line string may end in up to two quotes of its own.
    else if (text.startsWith(quote, at) && (quote.length === 1 || text[at + 3] !== quote[0]))
      return [at + quote.length, false];
  }
  return [text.length, true];
}

/** Refuses a text that is over the limits or has an open string, and returns the kinds of lexeme in it. */
export function precheck(input: ParserInput, syntax: Syntax): Set<Lexeme['kind']> {
  const kinds = new Set<Lexeme['kind']>();
  let values = 0;
  scan(input.text, syntax, ({ kind, start, quote, unclosed, expects, depth }) => {
    // The JSON parser would let a string run over its line, where this scan sees none.
    if (unclosed) throw syntaxError(input, `This ${quote} is never closed.`, start);
    kinds.add(kind);
    const first = input.text[start] as string;
    const isValue = (expects === 'value' || expects === 'item') && kind !== 'comment' && !'\n]'.includes(first);
    const isTable = syntax.lineBased && expects === 'key' && first === '[' && input.text[start + 1] !== '[';
    if ((isValue || isTable) && ++values > MAX_VALUES) throw limitError('values', placeIn(input, start));
    if (kind === 'symbol') checkDepth(depth, placeIn(input, start));
  });
  return kinds;
}

export function contextsAt(text: string, syntax: Syntax, offsets: readonly number[]): SyntaxContext[] {
  const contexts: SyntaxContext[] = [];
  scan(text, syntax, ({ kind, start, end, quote, expects, depth, bracket }) => {
    // One string or comment may hold millions of prints, which share their context.
    let enclosed: SyntaxContext | undefined;
    for (let at = offsets[contexts.length]; at !== undefined && at < end; at = offsets[contexts.length]) {
      if (at >= start && kind === 'comment') enclosed ??= { zone: 'comment' };
      else if (at > start && kind === 'string') enclosed ??= { zone: 'quoted', quote, bracket };
      if (enclosed) contexts.push(enclosed);
      else {
        const role = expects === 'value' && depth > 0 ? 'value' : 'entries';
        const atKey = expects === 'key' && depth > 0 && at <= start;
        contexts.push({ zone: 'unquoted', bracket, role, atKey, afterValue: expects === 'comma' });
      }
    }
  });
  while (contexts.length < offsets.length) contexts.push({ zone: 'unquoted' });
  return contexts;
}

/**
 * The parsers know no unquoted text, so words that hold a marker are quoted for them. `bare` has the
 * offsets of those.
 */
export function quoteBareWords(input: ParserInput, syntax: Syntax): { input: ParserInput; bare: ReadonlySet<number> } {
  const added: number[] = [];
  const bare = new Set<number>();
  if (!input.substitutions) return { input, bare };
  let text = '';
  let copied = 0;
  scan(input.text, syntax, ({ kind, start, end, expects }) => {
    if (kind !== 'word' || (syntax.lineBased && expects === 'key')) return;
    const word = input.text.slice(start, end).trimEnd();
    if (!substitutionsIn(input, word)) return;
    text += `${input.text.slice(copied, start)}"${word}"`;
    copied = start + word.length;
    bare.add(start + added.length);
    added.push(start + added.length, copied + added.length + 1);
  });
  const addedBefore = (offset: number): number =>
    offset > (added[0] ?? offset) ? lastAtOrBefore(added, offset - 1) + 1 : 0;
  const sourceOffsetOf = (offset: number): number => input.sourceOffsetOf(offset - addedBefore(offset));
  return { input: { ...input, text: text + input.text.slice(copied), sourceOffsetOf }, bare };
}
