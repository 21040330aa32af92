// Decides, for each print, whether its text goes into the file before parsing or into a value after it.

import type { Draft } from '../../format/draft.ts';
import type { Format, Setting } from '../../format/format.ts';
import { checkTextLength } from '../../model/limits.ts';
import type { Place, Source } from '../../model/place.ts';
import { partsAsWritten } from '../../model/value.ts';
import { type Deferred, type Filling, type Piece, type Printed, textOf } from '../pieces.ts';
import { PrintedHoles } from './holes.ts';
import { fileText, findSlots, isAlone, isMargin, type Slot, surveyHoles } from './lines.ts';
import { separateOwnBreaks } from './own-breaks.ts';
import { Skeleton } from './skeleton.ts';

type Hole = Printed | Deferred;

/** The text to parse. With `pasteAll`, only references stay holes. */
export function layOut(rendered: readonly Piece[], format: Format, source: Source, pasteAll: boolean): Draft {
  const pieces = pasteAll ? rendered.map(asPasted) : separateOwnBreaks(rendered, format);
  const slots = findSlots(pieces);
  const settings = surveyHoles(pieces, slots, format);
  const skeleton = new Skeleton<Filling>();
  let length = 0;

  pieces.forEach((piece, index) => {
    const [slot, setting] = [slots[index], settings[index]];
    const place = { source, offset: piece.offset };
    if (piece.kind === 'literal') {
      length += piece.text.length;
      skeleton.addLiteral(piece.text, piece.offset);
    } else if (!slot || !setting) {
      skeleton.addPasted(fileText(piece) ?? '', piece.offset);
    } else if (setting.zone !== 'comment') {
      const filling =
        piece.kind === 'printed' ? { parts: [piece.text], treatment: piece.treatment } : piece.evaluate(setting);
      const text = textOf(filling.parts);
      const isDecided = text === undefined || (pasteAll && filling.treatment !== 'verbatim');
      const pasted = isDecided ? text : textToPaste(text, piece, filling, slot, setting, format, place);
      length += (pasted ?? text ?? partsAsWritten(filling.parts)).length;
      if (pasted === undefined) skeleton.addHole(filling, piece.offset);
      else if (pasteAll) skeleton.addPasted(pasted, piece.offset);
      else skeleton.addStructure(pasted, piece.offset);
    }
    checkTextLength(length, place);
  });
  const holes = skeleton.hasHoles ? new PrintedHoles(skeleton, format) : undefined;
  return { text: skeleton.text, source, locate: skeleton.locate, isOutside: skeleton.isStructure, holes };
}

function asPasted(piece: Piece): Piece {
  return piece.kind === 'printed' && piece.treatment !== 'verbatim' ? { ...piece, treatment: 'pasted' } : piece;
}

/** Undefined keeps the text out of the file. */
function textToPaste(
  text: string,
  hole: Hole,
  { treatment }: Filling,
  slot: Slot,
  setting: Setting,
  format: Format,
  place: Place,
): string | undefined {
  if (setting.zone !== 'open') {
    const isIndentation = slot.column === 0 && isMargin(hole, slot) && setting.zone === 'block';
    return isIndentation || (text === '' && isAlone(slot)) ? text : undefined;
  }
  if (treatment === 'verbatim') return undefined;
  if (setting.afterValue && /^\s*,?\s*$/.test(text)) return text;
  if (setting.role === 'value' && isAlone(slot) && setting.bracket) return undefined;
  if (isMargin(hole, slot) || (text === '' && isAlone(slot))) return text;
  if (text === '' && vanishes(slot, setting, format)) return text;
  // A key that has no value is no key, but the entries themselves: { {{ .pairs }} }.
  if (setting.atKey && slot.next === 'closer') return format.asStructure(text, setting, 0, place);
  if (!isAlone(slot) || setting.role === 'value' || !setting.role) return undefined;
  // One of several prints in a value doesn't become structure because the others are empty.
  if (slot.besideEmpty && setting.role === 'either') return undefined;
  return format.asStructure(text, setting, slot.column ?? 0, place);
}

/** An empty print must not become a value where the real one follows it. */
function vanishes({ startsValue, next }: Slot, { bracket }: Setting, format: Format): boolean {
  if (format.name !== 'yaml' || bracket) return next === 'opener';
  return startsValue && (next === 'opener' || next === 'nothing');
}
