// The text before and after a print, for `print-context.ts`. Both are kept short, so that a line with thousands of
// prints doesn't take quadratic time. They are summarized and never just cut off, so their length changes no decision.

import { planError } from '../../../model/problems.ts';
import type { Piece } from '../../pieces.ts';
import { NON_WORD_DUMMY, WORD_DUMMY, withDummyData } from '../segments.ts';

/** A longer line is summarized. */
const MAX_LINE_LENGTH = 600;
/** How much of each end of such a line is kept as it is, once its words and blanks have been shortened. */
const KEPT_END_LENGTH = 100;
/** Indentation can't be summarized, since each column counts. */
const MAX_INDENTATION = 10_000;
const TOO_DEEP = 'A line with printed text is indented over the limit of 10,000 columns. Indent it less.';

/** The current line once `added` is appended to `line`. */
export function extendLine(line: string, added: string): string {
  const lineBreak = added.lastIndexOf('\n');
  const whole = lineBreak < 0 ? line + added : added.slice(lineBreak + 1);
  return whole.length > MAX_LINE_LENGTH ? summarizeLine(whole) : whole;
}

/**
 * Shortens a line without changing any answer of `PrintContext`. Those depend on its indentation, on its two ends, on
 * whether it has a `: `, `:` or `=`, and on which of `:=,{` comes last.
 */
function summarizeLine(line: string): string {
  const indentation = line.search(/[^ -]|-(?! )|$/);
  if (indentation > MAX_INDENTATION) throw planError('limit', TOO_DEEP);
  // A run of blanks becomes one blank, and a word its first two characters.
  const rest = line.slice(indentation).replace(/([ \t])[ \t]+|([^\s:=,[\]{}"'#&!]{2})[^\s:=,[\]{}"'#&!]+/g, '$1$2');
  const middle = rest.slice(KEPT_END_LENGTH, -KEPT_END_LENGTH);
  if (middle.length < KEPT_END_LENGTH) return line.slice(0, indentation) + rest;
  const separator = /:\s/.exec(rest)?.[0] ?? /[:=]/.exec(middle)?.[0] ?? '';
  const lastPunctuation = middle.replace(/[^:=,{]+/g, '').slice(-1);
  const parts = [rest.slice(0, KEPT_END_LENGTH), separator, lastPunctuation, rest.slice(-KEPT_END_LENGTH)];
  return line.slice(0, indentation) + parts.join(WORD_DUMMY);
}

const DUMMIES = `${WORD_DUMMY}${NON_WORD_DUMMY}`;
const NEITHER_BLANK_NOR_DATA = new RegExp(String.raw`[^\s${DUMMIES}]`);
/** Blanks, any blank lines, any data, and the first character after those. */
const START_OF_TEXT = new RegExp(String.raw`^([ \t]*)(\n\s*)?([${DUMMIES}]?)[${DUMMIES}]*([ \t]?)[ \t]*(.?)`, 's');

/**
 * Gives the dummy text after a piece, up to the first character that is neither blank nor data. Repeated data and blank
 * lines are shortened to one.
 */
export class FollowingText {
  readonly #pieces: readonly Piece[];
  /** The summaries that the last search has passed, of which the first is that for the piece at `#firstIndex`. */
  #summaries: string[] = [];
  #firstIndex: number = 0;

  constructor(pieces: readonly Piece[]) {
    this.#pieces = pieces;
  }

  /** Takes linear time over a file, if the indexes ascend. */
  after(index: number): string {
    if (this.#summaries[index - this.#firstIndex] === undefined) this.#searchFrom(index);
    return this.#summaries[index - this.#firstIndex] ?? '';
  }

  #searchFrom(index: number): void {
    const texts: string[] = [];
    for (let at = index + 1; at < this.#pieces.length && !NEITHER_BLANK_NOR_DATA.test(texts.at(-1) ?? ''); at++) {
      const piece = this.#pieces[at] as Piece;
      if (piece.kind === 'deferred') texts.push(NON_WORD_DUMMY);
      else texts.push(piece.kind === 'literal' ? piece.text : withDummyData(piece));
    }
    let summary = '';
    const summaries = texts.reverse().map((text) => {
      const [, blanks = '', lineBreak, data, space, next] = START_OF_TEXT.exec(text + summary) as RegExpExecArray;
      summary = `${blanks.slice(0, MAX_INDENTATION)}${lineBreak ? '\n' : ''}${data}${space}${next}`;
      return summary;
    });
    this.#summaries = summaries.reverse();
    this.#firstIndex = index;
  }
}
