// Finds the "edits" in a file's prints, and where each stands. An edit is a stretch of data into which `replace` or a
// regular expression has inserted text. `replacements.ts` decides how each is read.

import type { PrintSyntax, SyntaxContext } from '../../../format/format.ts';
import { Origin, originsOf, sliceText, stringOf, TaintedText, type Text } from '../../../gotemplate/taint.ts';
import { generatedLiteral, type Piece, type Printed } from '../../pieces.ts';
import {
  dummyTextOf,
  findLinePositions,
  findSyntaxContexts,
  isAloneOnLine,
  type LinePosition,
} from '../line-position.ts';
import { addSegments } from '../segments.ts';
import { isCommentInBrackets } from './probes.ts';
import { isInserted } from './records.ts';

const INSERTED = `${Origin.inserted}${Origin.linePrefix}`;
const DATA = `${Origin.data}${Origin.planData}${Origin.includedData}${Origin.indentation}`;
const ANY_INSERTED = new RegExp(`[${INSERTED}]`);
const ANY_DATA = new RegExp(`[${DATA}]`);
const INSERTED_OR_DATA = new RegExp(`[${INSERTED}${DATA}]+`, 'g');

interface Edit {
  /** Its offsets in the print. */
  readonly start: number;
  readonly end: number;
  /** How many blank lines come before its indentation. */
  readonly blankLines: number;
  /** The spaces at the start of its first line, up to the last one that was inserted. */
  readonly indentation: string;
  /** The stretch after those spaces. */
  readonly body: TaintedText;
  /** Its index in the file's expanded pieces: see `expandPrints`. */
  readonly index: number;
}

/** An edit that stands for entries of the file: it is alone on its line, or is whole items between brackets. */
export interface EntriesEdit extends Edit {
  readonly isAlone: boolean;
  /** Where it starts, before its indentation. */
  readonly column: number;
  /** The context of its body. The indentation can put that inside a block scalar, or under a key. */
  readonly context: SyntaxContext;
}

/** The edits that stand for entries, by their print. */
export function findEntriesEdits(pieces: readonly Piece[], format: PrintSyntax): Map<Piece, EntriesEdit[]> {
  const { expanded, editsOf } = expandPrints(pieces, format);
  const positions = findLinePositions(expanded);
  const contexts = findSyntaxContexts(expanded, positions, format);
  const indentedContexts = contextsAfterIndentation(expanded, [...editsOf.values()].flat(), format) ?? contexts;
  const locate = (edit: Edit): EntriesEdit[] => {
    const position = positions[edit.index] as LinePosition;
    const { zone, role, bracket } = contexts[edit.index] as SyntaxContext;
    const isAlone = isAloneOnLine(position);
    if (zone !== 'unquoted' || role === 'value') return [];
    if (!isAlone && !(bracket && standsBetweenSeparators(expanded, edit.index))) return [];
    return [{ ...edit, isAlone, column: position.column ?? 0, context: indentedContexts[edit.index] as SyntaxContext }];
  };
  return new Map([...editsOf].map(([print, edits]) => [print, edits.flatMap(locate)]));
}

export function hasInsertedText(piece: Piece): piece is Printed & { readonly origins: string } {
  return piece.kind === 'printed' && ANY_INSERTED.test(piece.origins ?? '');
}

/** The print with this text, in which what is still marked as inserted becomes own text, or for a line prefix data. */
export function withDefaultOrigins(print: Printed, text: Text): Printed {
  const origins = originsOf(text).replaceAll(Origin.inserted, Origin.own).replaceAll(Origin.linePrefix, Origin.data);
  return { ...print, text: stringOf(text), origins };
}

/** Inserted text is written in the plan, so as data it gets the origin `planData`. */
export function withInsertedAsData(text: Text): Text {
  return new TaintedText(stringOf(text), originsOf(text).replace(new RegExp(ANY_INSERTED, 'g'), Origin.planData));
}

/**
 * Gives each edit a piece of its own and pastes the own text around it, so that its position can be found. In
 * `printf "[%s]" (replace …)` the edit stands between brackets, though the print doesn't.
 */
function expandPrints(
  pieces: readonly Piece[],
  format: PrintSyntax,
): { expanded: Piece[]; editsOf: Map<Piece, Edit[]> } {
  const expanded: Piece[] = [];
  const editsOf = new Map<Piece, Edit[]>();
  for (const piece of pieces) {
    if (!hasInsertedText(piece)) {
      expanded.push(piece);
      continue;
    }
    const whole = new TaintedText(piece.text, piece.origins);
    const edits: Edit[] = [];
    for (const [start, end] of editedRanges(whole, format)) {
      addSegments(withDefaultOrigins(piece, sliceText(whole, edits.at(-1)?.end ?? 0, start)), expanded);
      const { blankLines, indentation, length } = leadingBlanksOf(sliceText(whole, start, end) as TaintedText, format);
      const body = sliceText(whole, start + length, end) as TaintedText;
      edits.push({ start, end, blankLines, indentation, body, index: expanded.length });
      expanded.push({ kind: 'printed', text: piece.text.slice(start, end), offset: piece.offset });
    }
    addSegments(withDefaultOrigins(piece, sliceText(whole, edits.at(-1)?.end ?? 0)), expanded);
    editsOf.set(piece, edits);
  }
  return { expanded, editsOf };
}

/**
 * A pattern such as `(.+)` skips blank lines, so the first inserted indentation may come after some. In INI it may also
 * come after comment lines, which neither end an indented value nor are part of it.
 */
function leadingBlanksOf(
  { text, origins }: TaintedText,
  { traits }: PrintSyntax,
): { blankLines: number; indentation: string; length: number } {
  const skipsComments = traits.continuesByIndentation && !traits.hasPlainScalars;
  let length = 0;
  for (let at = 0; at < text.length; at++) {
    const character = text[at] as string;
    if (character === ' ') length = isInserted(origins[at]) ? at + 1 : length;
    else if (length > 0) break;
    else if (skipsComments && '#;'.includes(character) && text.includes('\n', at)) at = text.indexOf('\n', at);
    else if (character !== '\n' && character !== '\r') break;
  }
  const lines = text.slice(0, length).replaceAll('\r', '').split('\n');
  const indentation = lines.pop() as string;
  return { blankLines: lines.filter((line) => line.trim() === '').length, indentation, length };
}

/** Inserted line breaks at the two ends are left out, since they start and end the line that the edit is alone on. */
function* editedRanges({ text, origins }: TaintedText, format: PrintSyntax): Generator<[start: number, end: number]> {
  const isInsertedBlank = (at: number): boolean => isInserted(origins[at]) && ' \n'.includes(text[at] as string);
  for (const { 0: run, index } of origins.matchAll(INSERTED_OR_DATA)) {
    let [start, end] = [index, index + run.length];
    // A prefix that comments out the data is a comment even if the data is empty.
    const isEdit = ANY_DATA.test(run)
      ? ANY_INSERTED.test(run)
      : run.startsWith(Origin.linePrefix) && isCommentInBrackets(format, text.slice(start, end));
    if (!isEdit) continue;
    for (let at = start; isInsertedBlank(at); at++) if (text[at] === '\n') start = at + 1;
    for (let at = end - 1; isInsertedBlank(at); at--) if (text[at] === '\n') end = at;
    yield [start, end];
  }
}

/**
 * The contexts once each edit's indentation is pasted, at the same indexes. Undefined if no edit has any.
 */
function contextsAfterIndentation(
  expanded: readonly Piece[],
  edits: readonly Edit[],
  format: PrintSyntax,
): (SyntaxContext | undefined)[] | undefined {
  const indentations = new Map(edits.filter((edit) => edit.indentation).map((edit) => [edit.index, edit.indentation]));
  if (indentations.size === 0) return undefined;
  const indented = expanded.flatMap((piece, index) => [
    generatedLiteral(indentations.get(index) ?? '', piece.offset),
    piece,
  ]);
  // Each piece now follows a literal of its own, so the pieces are at the odd indexes.
  return findSyntaxContexts(indented, findLinePositions(indented), format).filter((_, index) => index % 2 === 1);
}

/** Whether a bracket or comma is the nearest text on both sides, as in `[a, {{ . }}]`. */
function standsBetweenSeparators(pieces: readonly Piece[], index: number): boolean {
  const nearest = (direction: 1 | -1): string => {
    for (let at = index + direction; pieces[at]; at += direction) {
      const text = dummyTextOf(pieces[at] as Piece).trim();
      if (text !== '') return text.at(direction > 0 ? 0 : -1) as string;
    }
    return '';
  };
  return /^[[{,][\]},]$/.test(nearest(-1) + nearest(1));
}
