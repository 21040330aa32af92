// Handles data that `replace` or a regular expression has edited, where it stands for entries of the file: alone on its
// line, or as whole items between brackets. Such text gets its syntax from two sides. In
// `{{ .Env.X | replace "=" ": " }}` the author supplies each `: `, but the line breaks between the entries are data.
// There are two ways to read it:
//
// - The inserted text makes the entries, as here or with a `- ` before each line. Then the line breaks or commas
//   between those entries become own text, and all other data stays keys and values.
// - The data has its own syntax, and was only edited, as by `replace .Env.YAML "PORTS" "[80, 443]"`. Then all of it is
//   data, and is read like any data in that position.
//
// In every other position, inserted text is ordinary own text.

import type { PrintSyntax } from '../../../format/format.ts';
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
} from '../../../gotemplate/taint.ts';
import type { Place, Source } from '../../../model/place.ts';
import type { Piece } from '../../pieces.ts';
import { addRetainted } from '../segments.ts';
import {
  type EntriesEdit,
  findEntriesEdits,
  hasInsertedText,
  withDefaultOrigins,
  withInsertedAsData,
} from './locate.ts';
import { isCommentInBrackets } from './probes.ts';
import {
  type EntrySyntax,
  entrySyntaxOf,
  insertedPrefixOf,
  isInserted,
  splitIntoRecords,
  type TextRecord,
} from './records.ts';

/** Afterwards no character has the origin `inserted` or `linePrefix`. Each has become own text or data. */
export function resolveReplacements(pieces: readonly Piece[], format: PrintSyntax, source: Source): readonly Piece[] {
  if (!pieces.some(hasInsertedText)) return pieces;
  const editsOf = findEntriesEdits(pieces, format);
  const syntax = entrySyntaxOf(format);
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
      const place = { source, offset: piece.offset };
      const isItems = edit.context.bracket && !isCommentLines(edit, syntax, format);
      const records = splitIntoRecords(edit.body, isItems ? ',' : '\n', syntax);
      const rewritten = (isItems ? rewriteItems : rewriteLines)(edit, records, format, place);
      if (rewritten === undefined) continue;
      out.add(sliceText(whole, copied, edit.start));
      if (edit.blankLines > 0) out.add(raw('\n'.repeat(edit.blankLines) + ' '.repeat(edit.column)));
      out.add(rewritten);
      copied = edit.end;
    }
    out.add(sliceText(whole, copied));
    addRetainted(withDefaultOrigins(piece, out.build()), resolved);
  }
  return resolved;
}

/** A comment ends with its line, so commented data is split into lines even between brackets. */
function isCommentLines({ isAlone, body }: EntriesEdit, syntax: EntrySyntax, format: PrintSyntax): boolean {
  const prefix = insertedPrefixOf(body);
  return isAlone && syntax.comment.test(prefix) && isCommentInBrackets(format, prefix);
}

/** Once a prefix has made the first entry, nothing in the data may switch to the other reading. */
function insertedTextMakesEntries(records: readonly TextRecord[]): boolean {
  const [first] = records;
  return (first?.hasPrefix && first.hasInsertedSyntax) || records.every((record) => record.hasInsertedSyntax);
}

/** For an edit between brackets. Undefined if neither reading fits. */
function rewriteItems(
  edit: EntriesEdit,
  records: readonly TextRecord[],
  format: PrintSyntax,
  place: Place,
): Text | undefined {
  const { indentation, body, isAlone, context } = edit;
  // These are the checks that data in this position will meet in `data/layout.ts` and `data/substitutions.ts`.
  const parsesAsData = (): unknown =>
    isAlone || context.bracket === '{'
      ? format.asStructure(body.text, context, 0, place)
      : (format.parseItems(body.text, place) ?? format.parseValue(body.text, place));
  if (!insertedTextMakesEntries(records) && parsesAsData()) return withInsertedAsData(body);
  if (!records.some((record) => record.hasInsertedSyntax)) return undefined;
  const items = rewriteGaps(body, records, (gap, previous, next) => {
    const separates = next ? next.hasInsertedSyntax || previous?.isEnclosed : previous?.hasInsertedSyntax;
    return separates ? own(stringOf(gap).replaceAll('\r', '')) : gap;
  });
  return joinTexts([own(indentation), items]);
}

/** For an edit that is alone on its line, and is a comment or stands outside brackets. */
function rewriteLines(edit: EntriesEdit, records: readonly TextRecord[], format: PrintSyntax, place: Place): Text {
  const { indentation, body, context } = edit;
  const isInValue = context.zone === 'block' || context.role === 'value';
  const makesEntries = !isInValue && insertedTextMakesEntries(records);
  const data = isInValue || makesEntries ? undefined : asEditedData(edit, format, place);
  // Raw text is always pasted, so no later step can move the data to the left of its indentation.
  if (data !== undefined) return joinTexts([raw(indentation), data]);

  // As in `regexReplaceAll "(?m)^" .Env.TEXT "  "`, where the prefix only indents the lines of a value.
  const isIndentedText = indentation !== '' && !makesEntries;
  const startsLine = (record: TextRecord): boolean => {
    const lineStart = body.text.lastIndexOf('\n', record.start) + 1;
    if (isIndentedText && (lineStart === 0 || isIndentedByInsertion(body, lineStart))) return true;
    return !isInValue && record.hasInsertedSyntax;
  };
  if (!records.some(startsLine)) return joinTexts([raw(indentation), body]);
  const lines = pasteLineBreaks(edit, records, startsLine, isInValue);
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
  { indentation, body, column }: EntriesEdit,
  records: readonly TextRecord[],
  startsLine: (record: TextRecord) => boolean,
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
 * The body as one piece of data, if that is a map or list. The inserted indentation of its later lines is dropped,
 * since `data/layout.ts` indents them again.
 */
function asEditedData(
  { indentation, body, column, context }: EntriesEdit,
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
    const dropped = isOwnBreak ? margin : isIndentedByInsertion(body, index + 1) ? indentation.length : 0;
    out.add(sliceText(body, copied, index + 1));
    copied = index + 1 + Math.min(dropped, spaces);
  }
  out.add(sliceText(body, copied));
  const data = withInsertedAsData(out.build());
  const text = stringOf(data);
  const isStructure =
    format.asStructure(text, { ...context, role: 'either' }, margin, place) !== undefined ||
    (/^\s*[[{]/.test(text) && format.parseValue(text, place) !== undefined);
  return isStructure ? data : undefined;
}

/** Whether any of the spaces at the start of this line was inserted. */
function isIndentedByInsertion({ text, origins }: TaintedText, lineStart: number): boolean {
  for (let at = lineStart; text[at] === ' '; at++) if (isInserted(origins[at])) return true;
  return false;
}

function withoutIndentationOrigin(text: Text): string {
  return stringOf(mapRuns(text, (run, origin) => (origin === Origin.indentation ? '' : run)));
}

/** The record's text. In `a = 1` through `replace "=" ": "`, the data's spaces are no part of the key or the value. */
function withPaddingPasted(whole: TaintedText, record: TextRecord): Text {
  const { text, origins } = whole;
  if (record.hasPrefix || !record.hasInsertedSyntax) return sliceText(whole, record.start, record.end);
  let start = record.start;
  while (start < record.end && !isInserted(origins[start])) start++;
  let end = start;
  while (end < record.end && isInserted(origins[end])) end++;
  if (!/^ *[:=] *$/.test(text.slice(start, end))) return sliceText(whole, record.start, record.end);
  while (text[start - 1] === ' ') start--;
  while (end < record.end && text[end] === ' ') end++;
  return joinTexts([
    sliceText(whole, record.start, start),
    own(text.slice(start, end)),
    sliceText(whole, end, record.end),
  ]);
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
    if (next) out.add(withPaddingPasted(whole, next));
  }
  return out.build();
}
