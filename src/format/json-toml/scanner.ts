// One lenient tokenizer for JSON and TOML, which finds strings, comments and brackets and never rejects a text. It runs
// where the real parsers can't: on text with marker words for template output, and before size limits are checked.

import { checkDepth, limitError, MAX_VALUES } from '../../model/limits.ts';
import { lastAtOrBefore } from '../../model/place.ts';
import type { SyntaxContext } from '../format.ts';
import { syntaxError } from '../parsing/errors.ts';
import { type ParserInput, placeIn } from '../parsing/parser-input.ts';
import { substitutionsIn } from '../parsing/substitutions.ts';

/** The lexical differences between JSON and TOML. */
export interface Syntax {
  /**
   * Matches one token. Its four groups are a comment, a string's opening quotes, an unquoted word, and any other
   * character.
   */
  readonly token: RegExp;
  readonly assign: ':' | '=';
  /** True for TOML, where each line outside brackets starts with a key or a `[table]` header. */
  readonly lineBased: boolean;
}

export interface Lexeme {
  readonly kind: 'comment' | 'string' | 'word' | 'symbol';
  readonly start: number;
  readonly end: number;
  readonly quote: string | undefined;
  /** True for a string that has no closing quote. */
  readonly unclosed: boolean;
  /**
   * What the grammar expects at this token. An `item` is a value in a list, and a `comma` may also be a closing
   * bracket.
   */
  readonly expects: 'key' | 'value' | 'item' | 'comma';
  /** The number of open brackets before this token. */
  readonly depth: number;
  /** The innermost of them. */
  readonly bracket: string | undefined;
}

/** Calls `visit` for each token, in order. */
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

/** The offset after the string whose content starts at `from`. */
function stringEnd(text: string, from: number, quote: string, { lineBased }: Syntax): [end: number, unclosed: boolean] {
  const escapes = !lineBased || quote.startsWith('"');
  for (let at = from; at < text.length; at++) {
    if (text[at] === '\\' && escapes) at++;
    else if (text[at] === '\n' && quote.length === 1) return [at, true];
    // In TOML's """a""""" the last three quotes close the string, and the two before them are content.
    else if (text.startsWith(quote, at) && (quote.length === 1 || text[at + quote.length] !== quote[0]))
      return [at + quote.length, false];
  }
  return [text.length, true];
}

/** Throws for too many values, too deep nesting or an unclosed string. Returns the kinds of token that the text has. */
export function checkLimitsAndQuotes(input: ParserInput, syntax: Syntax): Set<Lexeme['kind']> {
  const kinds = new Set<Lexeme['kind']>();
  let values = 0;
  scan(input.text, syntax, ({ kind, start, quote, unclosed, expects, depth }) => {
    // Momoa accepts a line break inside a JSON string. This tokenizer ends the string there, so the two would disagree.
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

/** For each of the ascending offsets, whether it is in a string, in a comment, or where a key or value belongs. */
export function contextsAt(text: string, syntax: Syntax, offsets: readonly number[]): SyntaxContext[] {
  const contexts: SyntaxContext[] = [];
  scan(text, syntax, ({ kind, start, end, quote, expects, depth, bracket }) => {
    // All offsets in one string or comment share one context object, since there may be millions.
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
 * Template output is replaced by a marker word before parsing, so `port = {{ .p }}` becomes `port = MARKER`, which is
 * invalid JSON or TOML. This puts quotes around such words. `addedQuotes` has the offset of each added opening quote.
 */
export function quoteMarkerWords(
  input: ParserInput,
  syntax: Syntax,
): { input: ParserInput; addedQuotes: ReadonlySet<number> } {
  const insertions: number[] = [];
  const addedQuotes = new Set<number>();
  if (!input.substitutions) return { input, addedQuotes };
  let text = '';
  let copied = 0;
  scan(input.text, syntax, ({ kind, start, end, expects }) => {
    if (kind !== 'word' || (syntax.lineBased && expects === 'key')) return;
    const word = input.text.slice(start, end).trimEnd();
    if (!substitutionsIn(input, word)) return;
    text += `${input.text.slice(copied, start)}"${word}"`;
    copied = start + word.length;
    addedQuotes.add(start + insertions.length);
    insertions.push(start + insertions.length, copied + insertions.length + 1);
  });
  const insertionsBefore = (offset: number): number =>
    offset > (insertions[0] ?? offset) ? lastAtOrBefore(insertions, offset - 1) + 1 : 0;
  const sourceOffsetOf = (offset: number): number => input.sourceOffsetOf(offset - insertionsBefore(offset));
  return { input: { ...input, text: text + input.text.slice(copied), sourceOffsetOf }, addedQuotes };
}
