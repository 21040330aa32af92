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

/** The dummy text after a piece, up to the first character that is neither blank nor data. */
export interface TextAfter {
  /** Repeated blanks, data and blank lines are shortened to one. */
  readonly summary: string;
  /** How many spaces it starts with, before it is shortened. */
  readonly leadingSpaces: number;
}

const END_OF_FILE: TextAfter = { summary: '', leadingSpaces: 0 };

/** Finds the text after each piece of a file. */
export class FollowingText {
  readonly #pieces: readonly Piece[];
  /** The results for the pieces that the last search has passed, of which the first is at `#firstIndex`. */
  #found: TextAfter[] = [];
  #firstIndex: number = 0;

  constructor(pieces: readonly Piece[]) {
    this.#pieces = pieces;
  }

  /** Takes linear time over a file, if the indexes ascend. */
  after(index: number): TextAfter {
    if (this.#found[index - this.#firstIndex] === undefined) this.#searchFrom(index);
    return this.#found[index - this.#firstIndex] ?? END_OF_FILE;
  }

  #searchFrom(index: number): void {
    const texts: string[] = [];
    for (let at = index + 1; at < this.#pieces.length && !NEITHER_BLANK_NOR_DATA.test(texts.at(-1) ?? ''); at++) {
      const piece = this.#pieces[at] as Piece;
      if (piece.kind === 'deferred') texts.push(NON_WORD_DUMMY);
      else texts.push(piece.kind === 'literal' ? piece.text : withDummyData(piece));
    }
    let after = END_OF_FILE;
    const found = texts.reverse().map((text) => {
      after = prepend(text, after);
      return after;
    });
    this.#found = found.reverse();
    this.#firstIndex = index;
  }
}

function prepend(text: string, after: TextAfter): TextAfter {
  const [, blanks = '', lineBreak, data, space, next] = START_OF_TEXT.exec(text + after.summary) as RegExpExecArray;
  const blank = blanks.includes('\t') ? '\t' : blanks.slice(0, 1);
  const firstOther = text.search(/[^ ]/);
  return {
    summary: `${blank}${lineBreak ? '\n' : ''}${data}${space}${next}`,
    leadingSpaces: firstOther < 0 ? text.length + after.leadingSpaces : firstOther,
  };
}
