// Decides, for each print of data, whether it goes into the file before parsing or into a value after it.

import { closesAll } from '../../format/brackets.ts';
import type { Draft } from '../../format/draft.ts';
import type { PrintSyntax, Setting } from '../../format/format.ts';
import { Kind } from '../../gotemplate/kinds.ts';
import { checkTextLength } from '../../model/limits.ts';
import type { Place, Source } from '../../model/place.ts';
import { planError } from '../../model/problems.ts';
import { partsAsWritten } from '../../model/value.ts';
import { type Deferred, type Piece, type Printed, textOf } from '../pieces.ts';
import { type Hole, PrintedHoles, shapeOf } from './holes.ts';
import { findSlots, isAlone, isIndentation, type Slot, surveyHoles } from './lines.ts';
import { enclosesItsData, hasOnlyItems, hasOwnText, isWrittenInPlan, outlineOf } from './parts.ts';
import { Skeleton } from './skeleton.ts';

const NO_ALIAS = "Text from .Env or .Github can't use an alias here. If it can be trusted, print it with raw.";
const LEFT_OPEN =
  'The printed text opens a quote or bracket that it does not close. If it can be trusted, print it with raw.';

/** One print or placeholder, with where it stands. */
interface Spot {
  readonly piece: Printed | Deferred;
  readonly slot: Slot;
  readonly setting: Setting;
  readonly place: Place;
}

/** The text to parse. With `pasteAll`, only references stay holes. */
export function layOut(pieces: readonly Piece[], format: PrintSyntax, source: Source, pasteAll: boolean): Draft {
  const hasHoles = pieces.some(({ kind }) => kind !== 'literal');
  const slots = hasHoles ? findSlots(pieces) : [];
  const settings = hasHoles ? surveyHoles(pieces, slots, format) : [];
  const skeleton = new Skeleton<Hole>();
  let length = 0;

  pieces.forEach((piece, index) => {
    const setting = settings[index] as Setting;
    const place = { source, offset: piece.offset };
    if (piece.kind === 'literal') {
      length += piece.text.length;
      if (piece.isPinned) skeleton.addPasted(piece.text, piece.offset);
      else skeleton.addLiteral(piece.text, piece.offset);
    } else if (setting.zone !== 'comment') {
      const hole = piece.kind === 'printed' ? piece : piece.evaluate(setting);
      const text = 'parts' in hole ? textOf(hole.parts) : hole.text;
      const spot = { piece, slot: slots[index] as Slot, setting, place };
      let pasted = text;
      if (hole.treatment === 'verbatim') pasted = undefined;
      else if (text !== undefined && !pasteAll) pasted = textToPaste(text, spot, format, skeleton);
      length += (pasted ?? text ?? ('parts' in hole ? partsAsWritten(hole.parts) : '')).length;
      if (pasted === undefined) skeleton.addHole(hole, piece.offset);
      else if (pasteAll) skeleton.addPasted(pasted, piece.offset);
      else skeleton.addStructure(pasted, piece.offset);
    }
    checkTextLength(length, place);
  });
  const holes = skeleton.hasHoles ? new PrintedHoles(skeleton, format) : undefined;
  return { text: skeleton.text, source, locate: skeleton.locate, isOutside: skeleton.isStructure, holes };
}

/** Undefined keeps the text out of the file. */
function textToPaste(text: string, spot: Spot, format: PrintSyntax, skeleton: Skeleton<Hole>): string | undefined {
  const { piece, slot, setting } = spot;
  const isBlankLine = text === '' && isAlone(slot);
  if (setting.zone !== 'open') {
    return isBlankLine || (setting.zone === 'block' && slot.column === 0 && isIndentation(piece, slot))
      ? text
      : undefined;
  }
  if (setting.afterValue && /^\s*(?:,\s*)?$/.test(text)) return text;
  if (setting.role === 'value' && isAlone(slot) && setting.bracket) return undefined;
  if (isBlankLine || isIndentation(piece, slot) || (text === '' && vanishes(slot, setting, format))) return text;
  // A key that has no value is no key, but the entries themselves: { {{ .pairs }} }.
  const isEntries = setting.atKey && slot.next === 'closer';
  // One of several prints in a value doesn't become structure because the others are empty.
  const isLine = isAlone(slot) && (setting.role === 'entries' || (setting.role === 'either' && !slot.besideEmpty));
  if (!isEntries && !isLine) return undefined;
  const column = isEntries ? 0 : (slot.column ?? 0);
  const shape = piece.kind === 'printed' && framesItsData(piece, setting, format) ? shapeOf(piece, skeleton) : text;
  return asStructure(shape, spot, column, format);
}

/** Whether the print's own text makes the entries, as in `printf "%s: %s"`, so that its data stays values. */
function framesItsData(print: Printed, { bracket, role }: Setting, { name }: PrintSyntax): boolean {
  // Outside all brackets JSON has only the whole document, so data that opens it is its structure.
  if (name.startsWith('json') && !bracket && !print.kinds?.startsWith(Kind.own)) return false;
  if (!hasOwnText(print) || (role === 'entries' && print.text.startsWith('{') && enclosesItsData(print))) return false;
  const ownText = outlineOf(print, () => '');
  if (bracket === '[') return !hasOnlyItems(print) && !enclosesItsData(print);
  if (!bracket && role !== 'entries') return /\S/.test(ownText);
  // Where only entries can stand and the own text makes none, the data must bring them.
  return /[:=#]|-\s/.test(ownText) || (print.kinds?.startsWith(Kind.own) === true && print.text.startsWith('['));
}

/** Structure reaches nothing outside itself. Where text would do instead, such a print is text. */
function asStructure(
  text: string,
  { piece, setting, place }: Spot,
  column: number,
  format: PrintSyntax,
): string | undefined {
  const structure = format.asStructure(text, setting, column, place);
  if (structure === undefined || setting.bracket) return structure;
  const isFromPlan = piece.kind === 'printed' && (text !== piece.text || isWrittenInPlan(piece));
  const fault = !isFromPlan && format.usesAlias?.(text) ? NO_ALIAS : closesAll(format, text) ? undefined : LEFT_OPEN;
  if (fault && setting.role === 'entries') throw planError('syntax', fault, place);
  return fault ? undefined : structure;
}

/** An empty print must not become a value where the real one follows it. */
function vanishes({ startsValue, next }: Slot, { bracket }: Setting, format: PrintSyntax): boolean {
  if (format.name !== 'yaml' || bracket) return next === 'opener';
  return startsValue && (next === 'opener' || next === 'nothing');
}
