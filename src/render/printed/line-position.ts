// Finds where each print and placeholder stands: on its line (`LinePosition`), and in the file's syntax
// (`SyntaxContext`). Both are read from the file with a dummy letter in place of each print, so what is printed can't
// change them.

import type { PrintSyntax, SyntaxContext } from '../../format/format.ts';
import { TextBuilder } from '../../model/limits.ts';
import type { Piece } from '../pieces.ts';
import { WORD_DUMMY } from './segments.ts';

const FOLLOWERS = ['nothing', 'colon', 'opener', 'other'] as const;

/** Where a print or placeholder stands on its line. Empty prints beside it take no room. */
export interface LinePosition {
  /** Its column if only blanks come before it, and otherwise undefined. */
  readonly column: number | undefined;
  /** It follows `: ` or `- `, where a value starts. */
  readonly startsValue: boolean;
  /** An empty print stands next to it, with at most spaces between them. */
  readonly besideEmpty: boolean;
  /**
   * What follows it on the line: `nothing` (or a comment), a `colon` (`:` or `=`), an `opener` (a quote, `[` or `{`),
   * or `other` text.
   */
  readonly next: (typeof FOLLOWERS)[number];
  /** The next character that isn't blank is a `,` or `}`, on this line or a later one. */
  readonly beforeCloser: boolean;
}

export function isAloneOnLine({ column, next }: LinePosition): boolean {
  return column !== undefined && next === 'nothing';
}

/** Whether the print is only spaces that indent its line, as in `{{ .pad }}key: 1`. Before a colon they are a key. */
export function isIndentation(piece: Piece, { column, next }: LinePosition): boolean {
  return piece.kind === 'printed' && column !== undefined && next !== 'colon' && /^ *$/.test(piece.text);
}

/** A literal's text, nothing for an empty print, and one letter for any other print or placeholder. */
export function dummyTextOf(piece: Piece): string {
  if (piece.kind === 'literal') return piece.text;
  return piece.kind === 'printed' && piece.text === '' ? '' : WORD_DUMMY;
}

/** The position of each print and placeholder, at the index of its piece. A literal has none. */
export function findLinePositions(pieces: readonly Piece[]): (LinePosition | undefined)[] {
  const followers = new Uint8Array(pieces.length);
  const beforeClosers = new Uint8Array(pieces.length);
  // The text after the current piece, shortened to its first character and the first one that isn't a space or tab.
  let ahead = '\n';
  let isCloserAhead = false;
  for (let index = pieces.length - 1; index >= 0; index--) {
    const piece = pieces[index] as Piece;
    if (piece.kind !== 'literal') followers[index] = FOLLOWERS.indexOf(followerAtStartOf(ahead));
    beforeClosers[index] = Number(isCloserAhead);
    const text = dummyTextOf(piece);
    if (text === '') continue;
    const firstNonBlank = text.search(/[^ \t]/);
    if (firstNonBlank === 0) ahead = text.charAt(0);
    else ahead = ` ${firstNonBlank < 0 ? ahead.at(-1) : text[firstNonBlank]}`;
    const firstVisible = text[text.search(/\S/)];
    if (firstVisible) isCloserAhead = firstVisible === ',' || firstVisible === '}';
  }

  // A file may have millions of prints, so equal positions are interned. The key packs all fields into a number.
  const interned = new Map<number, LinePosition>();
  let column: number | undefined = 0;
  // The text before the current piece, shortened to its last character that isn't a space, and one space after that.
  let behind = '';
  const positionAt = (index: number): LinePosition => {
    const besideEmpty = touchesEmptyPrint(pieces, index, -1) || touchesEmptyPrint(pieces, index, 1);
    const startsValue = behind === ': ' || behind === '- ';
    const beforeCloser = Boolean(beforeClosers[index]);
    const follower = followers[index] as number;
    const key =
      appendBit(appendBit(appendBit(column ?? -1, besideEmpty), startsValue), beforeCloser) * FOLLOWERS.length +
      follower;
    if (!interned.has(key)) {
      const next = FOLLOWERS[follower] as LinePosition['next'];
      interned.set(key, { column, besideEmpty, startsValue, beforeCloser, next });
    }
    return interned.get(key) as LinePosition;
  };
  return pieces.map((piece, index) => {
    const position = piece.kind === 'literal' ? undefined : positionAt(index);
    const indents = position && piece.kind === 'printed' && isIndentation(piece, position);
    const text = indents ? piece.text : dummyTextOf(piece);
    const lastLine = text.slice(text.lastIndexOf('\n') + 1);
    const start = lastLine.length < text.length ? 0 : column;
    column = start !== undefined && /^[ \t]*$/.test(lastLine) ? start + lastLine.length : undefined;
    let end = text.length;
    while (text[end - 1] === ' ') end--;
    if (text !== '') behind = (text[end - 1] ?? behind.charAt(0)) + (end < text.length ? ' ' : '');
    return position;
  });
}

function appendBit(bits: number, bit: boolean): number {
  return bits * 2 + Number(bit);
}

function touchesEmptyPrint(pieces: readonly Piece[], index: number, direction: 1 | -1): boolean {
  const neighbour = pieces[index + direction];
  const beyondSpaces =
    neighbour?.kind === 'literal' && /^ +$/.test(neighbour.text) ? pieces[index + 2 * direction] : neighbour;
  return beyondSpaces?.kind === 'printed' && beyondSpaces.text === '';
}

function followerAtStartOf(text: string): LinePosition['next'] {
  if (/^[ \t]*\n|^[ \t]+#/.test(text)) return 'nothing';
  if (/^[ \t]*[:=]/.test(text)) return 'colon';
  return /^[ \t]*["'[{]/.test(text) ? 'opener' : 'other';
}

/** The syntax context of each print and placeholder, at the index of its piece. The format's lexer finds them. */
export function findSyntaxContexts(
  pieces: readonly Piece[],
  positions: readonly (LinePosition | undefined)[],
  format: PrintSyntax,
): (SyntaxContext | undefined)[] {
  const offsets: number[] = [];
  const dummyFile = new TextBuilder();
  let length = 0;
  pieces.forEach((piece, index) => {
    const position = positions[index];
    let text = piece.kind === 'literal' ? piece.text : WORD_DUMMY;
    if (position) {
      offsets.push(length);
      if (piece.kind === 'printed' && isIndentation(piece, position)) text = piece.text;
      else if (isAloneOnLine(position)) text = format.dummyLine;
      // A letter in place of an empty print would hide the quote that follows it: `{{ "" }}"a"`.
      else if (position.next === 'opener') text = dummyTextOf(piece);
    }
    length += text.length;
    dummyFile.add(text);
  });
  const contexts = offsets.length > 0 ? format.contextsAt(dummyFile.toString(), offsets) : [];
  let next = 0;
  return positions.map((position) => position && contexts[next++]);
}
