// Handles data that `replace` or a regular expression has edited, where it stands for entries of the file: alone on its
// line, or as whole items between brackets. Such text gets its syntax from two sides. In `{{ .Env.X | replace "=" ": " }}`
// the author supplies each `: `, but the line breaks between the entries are data. There are two ways to read it:
//
// - The inserted text makes the entries, as here or with a `- ` before each line. Then the line breaks or commas between
//   those entries become own text, and all other data stays keys and values.
// - The data has its own syntax, and was only edited, as by `replace .Env.YAML "PORTS" "[80, 443]"`. Then all of it is
//   data, and is read like any data in that position.
//
// In every other position, inserted text is ordinary own text.

import type { PrintSyntax, SyntaxContext } from '../../format/format.ts';
import {
  joinTexts,
  mapRuns,
  Origin,
  originsOf,
  own,
  raw,
  sliceText,
  stringOf,
  TaintedText,
  TaintedTextBuilder,
  type Text,
} from '../../gotemplate/taint.ts';
import type { Place, Source } from '../../model/place.ts';
import { generatedLiteral, type Piece, type Printed } from '../pieces.ts';
import {
  dummyTextOf,
  findLinePositions,
  findSyntaxContexts,
  isAloneOnLine,
  type LinePosition,
} from './line-position.ts';
import { isInserted, splitIntoRecords, type TextRecord } from './records.ts';
import { addRetainted, addSegments } from './segments.ts';

const INSERTED = `${Origin.inserted}${Origin.linePrefix}`;
const DATA = `${Origin.data}${Origin.planData}${Origin.includedData}${Origin.indentation}`;
const ANY_INSERTED = new RegExp(`[${INSERTED}]`);
const ANY_DATA = new RegExp(`[${DATA}]`);
const INSERTED_OR_DATA = new RegExp(`[${INSERTED}${DATA}]+`, 'g');

/** A stretch of a print that is data with inserted text in it. */
interface Edit {
  readonly start: number;
  readonly end: number;
  /** The inserted spaces at its start. */
  readonly indentation: string;
  /** The stretch after those spaces. */
  readonly body: TaintedText;
  /** Its index in the file's expanded pieces: see `expandPrints`. */
  readonly index: number;
}

/** Afterwards no character has the origin `inserted` or `linePrefix`. Each has become own text or data. */
export function resolveReplacements(pieces: readonly Piece[], format: PrintSyntax, source: Source): readonly Piece[] {
  if (!pieces.some(hasInsertedText)) return pieces;
  const { expanded, editsOf } = expandPrints(pieces);
  const positions = findLinePositions(expanded);
  const contexts = findSyntaxContexts(expanded, positions, format);
  const indentedContexts = contextsAfterIndentation(expanded, [...editsOf.values()].flat(), format) ?? contexts;

  const rewrite = (edit: Edit, place: Place): Text | undefined => {
    const position = positions[edit.index] as LinePosition;
    const context = contexts[edit.index] as SyntaxContext;
    if (context.zone !== 'unquoted' || context.role === 'value') return undefined;
    const isAlone = isAloneOnLine(position);
    if (context.bracket) {
      const isWholeItems = isAlone || standsBetweenSeparators(expanded, edit.index);
      return isWholeItems ? rewriteItems(edit, isAlone, context, format, place) : undefined;
    }
    if (!isAlone) return undefined;
    return rewriteLines(edit, position.column ?? 0, indentedContexts[edit.index] as SyntaxContext, format, place);
  };

  const resolved: Piece[] = [];
  for (const piece of pieces) {
    if (!hasInsertedText(piece)) {
      resolved.push(piece);
      continue;
    }
    const whole = new TaintedText(piece.text, piece.origins);
    const out = new TaintedTextBuilder();
    let copied = 0;
    for (const edit of editsOf.get(piece) ?? []) {
      const rewritten = rewrite(edit, { source, offset: piece.offset });
      if (rewritten === undefined) continue;
      out.add(sliceText(whole, copied, edit.start));
      out.add(rewritten);
      copied = edit.end;
    }
    out.add(sliceText(whole, copied));
    addRetainted(withDefaultOrigins(piece, out.build()), resolved);
  }
  return resolved;
}

function hasInsertedText(piece: Piece): piece is Printed & { readonly origins: string } {
  return piece.kind === 'printed' && ANY_INSERTED.test(piece.origins ?? '');
}

function withDefaultOrigins(print: Printed, text: Text): Printed {
  const origins = originsOf(text).replaceAll(Origin.inserted, Origin.own).replaceAll(Origin.linePrefix, Origin.data);
  return { ...print, text: stringOf(text), origins };
}

function withInsertedAs(origin: Origin, text: Text): Text {
  return new TaintedText(stringOf(text), originsOf(text).replace(new RegExp(ANY_INSERTED, 'g'), origin));
}

/**
 * Gives each edit a piece of its own and pastes the own text around it, so that its position can be found. In
 * `printf "[%s]" (replace …)` the edit stands between brackets, though the print doesn't.
 */
function expandPrints(pieces: readonly Piece[]): { expanded: Piece[]; editsOf: Map<Piece, Edit[]> } {
  const expanded: Piece[] = [];
  const editsOf = new Map<Piece, Edit[]>();
  for (const piece of pieces) {
    if (!hasInsertedText(piece)) {
      expanded.push(piece);
      continue;
    }
    const whole = new TaintedText(piece.text, piece.origins);
    const edits: Edit[] = [];
    for (const [start, end] of editedRanges(whole)) {
      addSegments(withDefaultOrigins(piece, sliceText(whole, edits.at(-1)?.end ?? 0, start)), expanded);
      let bodyStart = start;
      while (piece.text[bodyStart] === ' ' && isInserted(piece.origins[bodyStart])) bodyStart++;
      const body = sliceText(whole, bodyStart, end) as TaintedText;
      edits.push({ start, end, indentation: piece.text.slice(start, bodyStart), body, index: expanded.length });
      expanded.push({ kind: 'printed', text: piece.text.slice(start, end), offset: piece.offset });
    }
    addSegments(withDefaultOrigins(piece, sliceText(whole, edits.at(-1)?.end ?? 0)), expanded);
    editsOf.set(piece, edits);
  }
  return { expanded, editsOf };
}

/** Inserted line breaks at the two ends are left out, since they start and end the line that the edit is alone on. */
function* editedRanges({ text, origins }: TaintedText): Generator<[start: number, end: number]> {
  const isInsertedBlank = (at: number): boolean => isInserted(origins[at]) && ' \n'.includes(text[at] as string);
  for (const { 0: run, index } of origins.matchAll(INSERTED_OR_DATA)) {
    if (!ANY_INSERTED.test(run) || !ANY_DATA.test(run)) continue;
    let [start, end] = [index, index + run.length];
    for (let at = start; isInsertedBlank(at); at++) if (text[at] === '\n') start = at + 1;
    for (let at = end - 1; isInsertedBlank(at); at--) if (text[at] === '\n') end = at;
    yield [start, end];
  }
}

/**
 * The contexts once each edit's indentation is pasted, at the same indexes. The spaces can put it inside a block scalar
 * or under a key. Undefined if no edit has any.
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

/** Once a prefix has made the first entry, nothing in the data may switch to the other reading. */
function insertedTextMakesEntries(records: readonly TextRecord[]): boolean {
  const [first] = records;
  return (first?.hasPrefix && first.hasInsertedSyntax) || records.every((record) => record.hasInsertedSyntax);
}

/** For an edit between brackets. Undefined if neither reading fits. */
function rewriteItems(
  { indentation, body }: Edit,
  isAlone: boolean,
  context: SyntaxContext,
  format: PrintSyntax,
  place: Place,
): Text | undefined {
  const records = splitIntoRecords(body, ',', format.traits);
  // These are the checks that data in this position will meet in `layout.ts` and `substitutions.ts`.
  const parsesAsData = (): unknown =>
    isAlone || context.bracket === '{'
      ? format.asStructure(body.text, context, 0, place)
      : (format.parseItems(body.text, place) ?? format.parseValue(body.text, place));
  if (!insertedTextMakesEntries(records) && parsesAsData()) return withInsertedAs(Origin.planData, body);
  if (!records.some((record) => record.hasInsertedSyntax)) return undefined;
  const items = rewriteGaps(body, records, (gap, previous, next) => {
    const separates = next ? next.hasInsertedSyntax || previous?.isEnclosed : previous?.hasInsertedSyntax;
    return separates ? own(stringOf(gap).replaceAll('\r', '')) : gap;
  });
  return joinTexts([own(indentation), items]);
}

/** For an edit that is alone on its line. It starts at `column`, and `context` is the one after its indentation. */
function rewriteLines(edit: Edit, column: number, context: SyntaxContext, format: PrintSyntax, place: Place): Text {
  const { indentation, body } = edit;
  const records = splitIntoRecords(body, '\n', format.traits);
  const isInValue = context.zone === 'block' || context.role === 'value';
  const makesEntries = !isInValue && insertedTextMakesEntries(records);
  const data = isInValue || makesEntries ? undefined : asEditedData(edit, column, context, format, place);
  // Raw text is always pasted, so no later step can move the data to the left of its indentation.
  if (data !== undefined) return joinTexts([raw(indentation), data]);

  const isIndentedText = indentation !== '' && !makesEntries;
  const startsLine = (record: TextRecord): boolean => {
    const lineStart = body.text.lastIndexOf('\n', record.start) + 1;
    if (isIndentedText && (lineStart === 0 || startsWithInsertedSpace(body, lineStart))) return true;
    return !isInValue && record.hasInsertedSyntax;
  };
  if (!records.some(startsLine)) return joinTexts([raw(indentation), body]);
  const lines = pasteLineBreaks(edit, records, startsLine, column, isInValue);
  const origins = originsOf(lines).replaceAll(Origin.linePrefix, Origin.own);
  const pasted = new TaintedText(
    stringOf(lines),
    isIndentedText ? origins.replaceAll(Origin.own, Origin.raw) : origins,
  );
  return joinTexts([raw(indentation), pasted]);
}

/**
 * Turns the line breaks before each record that `startsLine`, and those at the end, into own text. As for any data that
 * is alone on its line, later lines move under the first unless they are there already, and never start left of it.
 */
function pasteLineBreaks(
  { indentation, body }: Edit,
  records: readonly TextRecord[],
  startsLine: (record: TextRecord) => boolean,
  column: number,
  isInValue: boolean,
): Text {
  const margin = column + indentation.length;
  const blanksBefore = ({ start }: TextRecord): string =>
    withoutIndentationOrigin(sliceText(body, body.text.lastIndexOf('\n', start) + 1, start));
  const [first, ...later] = records as [TextRecord, ...TextRecord[]];
  const startsFirstLine = !body.text.slice(0, first.start).includes('\n');
  const firstColumn = margin + (startsFirstLine && !isInValue ? first.start : 0);
  const isAligned = later.every((record) => !startsLine(record) || blanksBefore(record).length >= firstColumn);
  const aligned = (blanks: string): string => {
    const shifted = ' '.repeat(isAligned ? 0 : column) + (isInValue ? blanks : ' '.repeat(blanks.length));
    return ' '.repeat(Math.max(margin - shifted.search(/[^ ]|$/), 0)) + shifted;
  };

  return rewriteGaps(body, records, (gap, previous, next) => {
    if (!startsLine((next ?? previous) as TextRecord)) return gap;
    const [before = '', ...lines] = withoutIndentationOrigin(gap).replaceAll('\r', '').split('\n');
    // Blanks that the data adds to the first line of a block scalar must not become the block's indentation.
    if (lines.length === 0) return isInValue ? before : own(' '.repeat(before.length));
    if (isInValue && !previous) {
      return joinTexts([
        own('\n'.repeat(lines.length) + ' '.repeat(margin)),
        aligned(lines.at(-1) ?? '').slice(margin),
      ]);
    }
    const isBreakInserted = isInserted(originsOf(gap)[stringOf(gap).lastIndexOf('\n')]);
    if (isBreakInserted) return own(`\n${lines.join('\n')}`);
    return own(next ? `\n${lines.map(aligned).join('\n')}` : '\n'.repeat(lines.length));
  });
}

/**
 * The body as one piece of data, if that is a map or list. The inserted indentation of its later lines is dropped, since
 * `layout.ts` indents them again.
 */
function asEditedData(
  { indentation, body }: Edit,
  column: number,
  context: SyntaxContext,
  format: PrintSyntax,
  place: Place,
): Text | undefined {
  const margin = column + indentation.length;
  const out = new TaintedTextBuilder();
  let copied = 0;
  for (const { 0: found, index } of body.text.matchAll(/\n */g)) {
    const spaces = found.length - 1;
    const isOwnBreak = isInserted(body.origins[index]);
    // An inserted line break that leads out of the column is the author's doing, and has to be pasted.
    if (isOwnBreak && spaces < margin) return undefined;
    const dropped = isOwnBreak ? margin : startsWithInsertedSpace(body, index + 1) ? indentation.length : 0;
    out.add(sliceText(body, copied, index + 1));
    copied = index + 1 + Math.min(dropped, spaces);
  }
  out.add(sliceText(body, copied));
  const data = withInsertedAs(Origin.planData, out.build());
  const text = stringOf(data);
  const isStructure =
    format.asStructure(text, { ...context, role: 'either' }, margin, place) !== undefined ||
    (/^\s*[[{]/.test(text) && format.parseValue(text, place) !== undefined);
  return isStructure ? data : undefined;
}

/** Spaces that `indent` has added to included data don't count as part of the line. */
function startsWithInsertedSpace({ text, origins }: TaintedText, lineStart: number): boolean {
  let at = lineStart;
  while (origins[at] === Origin.indentation) at++;
  return text[at] === ' ' && isInserted(origins[at]);
}

function withoutIndentationOrigin(text: Text): string {
  return stringOf(mapRuns(text, (run, origin) => (origin === Origin.indentation ? '' : run)));
}

/** Replaces the text before, between and after the records: their separators and the blanks around those. */
function rewriteGaps(
  whole: TaintedText,
  records: readonly TextRecord[],
  rewrite: (gap: Text, previous: TextRecord | undefined, next: TextRecord | undefined) => Text,
): Text {
  const out = new TaintedTextBuilder();
  for (let index = 0; index <= records.length; index++) {
    const [previous, next] = [records[index - 1], records[index]];
    out.add(rewrite(sliceText(whole, previous?.end ?? 0, next?.start), previous, next));
    if (next) out.add(sliceText(whole, next.start, next.end));
  }
  return out.build();
}
