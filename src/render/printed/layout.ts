// Decides, for each print of data, whether it goes into the file before parsing or into a value after it.

import type { PrintSyntax, SyntaxContext } from '../../format/format.ts';
import { closesAll } from '../../format/parsing/brackets.ts';
import type { ParserInput } from '../../format/parsing/parser-input.ts';
import { Origin } from '../../gotemplate/taint.ts';
import { checkTextLength } from '../../model/limits.ts';
import type { Place, Source } from '../../model/place.ts';
import { planError } from '../../model/problems.ts';
import { partsAsWritten } from '../../model/value.ts';
import { type PendingPlaceholder, type Piece, type Printed, textOf } from '../pieces.ts';
import { findSlots, isAlone, isIndentation, type Slot, surveyHoles } from './lines.ts';
import { MarkedSource } from './marked-source.ts';
import { enclosesItsData, hasOnlyItems, hasOwnText, isWrittenInPlan, outlineOf } from './parts.ts';
import { type Hole, PrintedHoles, shapeOf } from './substitutions.ts';

const NO_ALIAS = "Text from .Env or .Github can't use an alias here. If it can be trusted, print it with raw.";
const LEFT_OPEN =
  'The printed text opens a quote or bracket that it does not close. If it can be trusted, print it with raw.';

/** One print or placeholder, with where it stands. */
interface Spot {
  readonly piece: Printed | PendingPlaceholder;
  readonly slot: Slot;
  readonly context: SyntaxContext;
  readonly place: Place;
}

/** The text to parse. With `pasteAll`, only references stay substitutions. */
export function layOut(pieces: readonly Piece[], format: PrintSyntax, source: Source, pasteAll: boolean): ParserInput {
  const hasHoles = pieces.some(({ kind }) => kind !== 'literal');
  const slots = hasHoles ? findSlots(pieces) : [];
  const contexts = hasHoles ? surveyHoles(pieces, slots, format) : [];
  const marked = new MarkedSource<Hole>();
  let length = 0;

  pieces.forEach((piece, index) => {
    const context = contexts[index] as SyntaxContext;
    const place = { source, offset: piece.offset };
    if (piece.kind === 'literal') {
      length += piece.text.length;
      if (piece.isGenerated) marked.addPasted(piece.text, piece.offset);
      else marked.addLiteral(piece.text, piece.offset);
    } else if (context.zone !== 'comment') {
      const hole = piece.kind === 'printed' ? piece : piece.evaluate(context);
      const text = 'parts' in hole ? textOf(hole.parts) : hole.text;
      const spot = { piece, slot: slots[index] as Slot, context, place };
      let pasted = text;
      if (hole.treatment === 'verbatim') pasted = undefined;
      else if (text !== undefined && !pasteAll) pasted = textToPaste(text, spot, format, marked);
      length += (pasted ?? text ?? ('parts' in hole ? partsAsWritten(hole.parts) : '')).length;
      if (pasted === undefined) marked.addMarker(hole, piece.offset);
      else if (pasteAll) marked.addPasted(pasted, piece.offset);
      else marked.addStructure(pasted, piece.offset);
    }
    checkTextLength(length, place);
  });
  const substitutions = marked.hasMarkers ? new PrintedHoles(marked, format) : undefined;
  return {
    text: marked.text,
    source,
    sourceOffsetOf: marked.sourceOffsetOf,
    isUntrusted: marked.isStructure,
    substitutions,
  };
}

/** Undefined keeps the text out of the file. */
function textToPaste(text: string, spot: Spot, format: PrintSyntax, marked: MarkedSource<Hole>): string | undefined {
  const { piece, slot, context } = spot;
  const isBlankLine = text === '' && isAlone(slot);
  if (context.zone !== 'unquoted') {
    return isBlankLine || (context.zone === 'block' && slot.column === 0 && isIndentation(piece, slot))
      ? text
      : undefined;
  }
  if (context.afterValue && /^\s*(?:,\s*)?$/.test(text)) return text;
  if (context.role === 'value' && isAlone(slot) && context.bracket) return undefined;
  if (isBlankLine || isIndentation(piece, slot) || (text === '' && vanishes(slot, context, format))) return text;
  // A key that has no value is no key, but the entries themselves: { {{ .pairs }} }.
  const isEntries = context.atKey && slot.next === 'closer';
  // One of several prints in a value doesn't become structure because the others are empty.
  const isLine = isAlone(slot) && (context.role === 'entries' || (context.role === 'either' && !slot.besideEmpty));
  if (!isEntries && !isLine) return undefined;
  const column = isEntries ? 0 : (slot.column ?? 0);
  const shape = piece.kind === 'printed' && framesItsData(piece, context, format) ? shapeOf(piece, marked) : text;
  return asStructure(shape, spot, column, format);
}

/** Whether the print's own text makes the entries, as in `printf "%s: %s"`, so that its data stays values. */
function framesItsData(print: Printed, { bracket, role }: SyntaxContext, { traits }: PrintSyntax): boolean {
  // Outside all brackets JSON has only the whole document, so data that opens it is its structure.
  if (traits.isSingleValue && !bracket && !print.origins?.startsWith(Origin.own)) return false;
  if (!hasOwnText(print) || (role === 'entries' && print.text.startsWith('{') && enclosesItsData(print))) return false;
  const ownText = outlineOf(print, () => '');
  if (bracket === '[') return !hasOnlyItems(print) && !enclosesItsData(print);
  if (!bracket && role !== 'entries') return /\S/.test(ownText);
  // Where only entries can stand and the own text makes none, the data must bring them.
  return /[:=#]|-\s/.test(ownText) || (print.origins?.startsWith(Origin.own) === true && print.text.startsWith('['));
}

/** Structure reaches nothing outside itself. Where text would do instead, such a print is text. */
function asStructure(
  text: string,
  { piece, context, place }: Spot,
  column: number,
  format: PrintSyntax,
): string | undefined {
  const structure = format.asStructure(text, context, column, place);
  if (structure === undefined || context.bracket) return structure;
  const isFromPlan = piece.kind === 'printed' && (text !== piece.text || isWrittenInPlan(piece));
  const fault = !isFromPlan && format.usesAlias?.(text) ? NO_ALIAS : closesAll(format, text) ? undefined : LEFT_OPEN;
  if (fault && context.role === 'entries') throw planError('syntax', fault, place);
  return fault ? undefined : structure;
}

/** An empty print must not become a value where the real one follows it. */
function vanishes({ startsValue, next }: Slot, { bracket }: SyntaxContext, format: PrintSyntax): boolean {
  if (!format.traits.hasPlainScalars || bracket) return next === 'opener';
  return startsValue && (next === 'opener' || next === 'nothing');
}
