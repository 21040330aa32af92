import type { Format, Setting } from '../../format/format.ts';
import type { Piece } from '../pieces.ts';

// Enough of the text beside a hole to tell what it touches.
const CONTEXT_LENGTH = 200;

/** Where a hole stands on its line. Prints that are empty or pasted count as the text that they leave. */
export interface Slot {
  /** Its column, where only spaces come before it. */
  readonly column: number | undefined;
  /** It comes right after a colon or a dash, where a value starts. */
  readonly startsValue: boolean;
  /** An empty print stands next to it. */
  readonly besideEmpty: boolean;
  /** How the rest of its line begins. */
  readonly next: 'nothing' | 'colon' | 'opener' | 'closer' | 'other';
}

export function isAlone({ column, next }: Slot): boolean {
  return column !== undefined && next === 'nothing';
}

/** Printed spaces at the start of a line are its indentation, as in `{{ $margin }}- item`. */
export function isMargin(piece: Piece, { column, next }: Slot): boolean {
  return piece.kind === 'printed' && column !== undefined && next !== 'colon' && /^ *$/.test(piece.text);
}

/** The piece's text, if it is part of the file and no hole. */
export function fileText(piece: Piece): string | undefined {
  if (piece.kind === 'deferred') return undefined;
  return piece.kind === 'literal' || piece.treatment === 'pasted' ? piece.text : undefined;
}

/** A slot for each hole, at the index of its piece. */
export function findSlots(pieces: readonly Piece[]): (Slot | undefined)[] {
  const nexts = new Array<Slot['next']>(pieces.length);
  let ahead = '\n';
  for (let index = pieces.length - 1; index >= 0; index--) {
    const piece = pieces[index] as Piece;
    const text = fileText(piece);
    if (text === undefined) nexts[index] = classify(ahead);
    ahead = (text ?? standIn(piece)).slice(0, CONTEXT_LENGTH) + ahead.slice(0, 8);
  }

  let column: number | undefined = 0;
  let behind = '';
  return pieces.map((piece, index) => {
    const written = fileText(piece);
    const slot =
      written === undefined
        ? {
            column,
            besideEmpty: touchesEmpty(pieces, index, -1) || touchesEmpty(pieces, index, 1),
            startsValue: /[:-] +$/.test(behind),
            next: nexts[index] as Slot['next'],
          }
        : undefined;
    const text = written ?? (slot && isMargin(piece, slot) && piece.kind === 'printed' ? piece.text : standIn(piece));
    const lastLine = text.slice(text.lastIndexOf('\n') + 1);
    const start = lastLine.length < text.length ? 0 : column;
    column = start !== undefined && /^[ \t]*$/.test(lastLine) ? start + lastLine.length : undefined;
    behind = (behind + text.slice(-8)).slice(-8);
    return slot;
  });
}

function touchesEmpty(pieces: readonly Piece[], index: number, direction: 1 | -1): boolean {
  const neighbour = pieces[index + direction];
  const beyondSpaces =
    neighbour?.kind === 'literal' && /^ +$/.test(neighbour.text) ? pieces[index + 2 * direction] : neighbour;
  return beyondSpaces?.kind === 'printed' && beyondSpaces.text === '' && beyondSpaces.treatment !== 'pasted';
}

function standIn(piece: Piece): string {
  return piece.kind === 'printed' && piece.text === '' ? '' : 'x';
}

function classify(ahead: string): Slot['next'] {
  if (/^[ \t]*\n|^[ \t]+#/.test(ahead)) return 'nothing';
  if (/^[ \t]*[:=]/.test(ahead)) return 'colon';
  if (/^[ \t]*[,}]/.test(ahead)) return 'closer';
  return /^[ \t]*["'[{]/.test(ahead) ? 'opener' : 'other';
}

/** A setting for each hole, at the index of its piece. */
export function surveyHoles(
  pieces: readonly Piece[],
  slots: readonly (Slot | undefined)[],
  format: Format,
): (Setting | undefined)[] {
  const offsets: number[] = [];
  let length = 0;
  const texts = pieces.map((piece, index) => {
    const slot = slots[index];
    let text = fileText(piece) ?? 'x';
    if (slot) {
      offsets.push(length);
      if (isMargin(piece, slot) && piece.kind === 'printed') text = piece.text;
      else if (isAlone(slot)) text = format.loneStandIn;
      else if (piece.kind === 'printed' && piece.text === '' && slot.next === 'opener') text = '';
    }
    length += text.length;
    return text;
  });
  const found = offsets.length > 0 ? format.survey(texts.join(''), offsets) : [];
  let next = 0;
  return slots.map((slot) => slot && found[next++]);
}
