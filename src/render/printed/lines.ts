import type { PrintSyntax, SyntaxContext } from '../../format/format.ts';
import { TextBuilder } from '../../model/limits.ts';
import type { Piece } from '../pieces.ts';

// Enough of the text beside a hole to tell what it touches.
const CONTEXT_LENGTH = 200;
const NEXTS = ['nothing', 'colon', 'opener', 'closer', 'other'] as const;

/** Where a print or placeholder stands on its line. An empty print beside it takes no room. */
export interface Slot {
  /** Its column, where only spaces come before it. */
  readonly column: number | undefined;
  /** It comes right after a colon or a dash, where a value starts. */
  readonly startsValue: boolean;
  /** An empty print stands next to it. */
  readonly besideEmpty: boolean;
  /** How the rest of its line begins. */
  readonly next: (typeof NEXTS)[number];
}

export function isAlone({ column, next }: Slot): boolean {
  return column !== undefined && next === 'nothing';
}

/** Data that is only spaces, at the start of a line that it is no key of, indents that line. */
export function isIndentation(piece: Piece, { column, next }: Slot): boolean {
  return piece.kind === 'printed' && column !== undefined && next !== 'colon' && /^ *$/.test(piece.text);
}

/** A slot for each hole, at the index of its piece. Equal slots are one object, since there may be millions. */
export function findSlots(pieces: readonly Piece[]): (Slot | undefined)[] {
  const nexts = new Uint8Array(pieces.length);
  let ahead = '\n';
  for (let index = pieces.length - 1; index >= 0; index--) {
    const piece = pieces[index] as Piece;
    if (piece.kind !== 'literal') nexts[index] = NEXTS.indexOf(classify(ahead));
    const text = standIn(piece);
    if (text !== '') ahead = text.slice(0, CONTEXT_LENGTH) + (text === 'x' ? '' : ahead.slice(0, 8));
  }

  const known = new Map<number, Slot>();
  let column: number | undefined = 0;
  let behind = '';
  const slotAt = (index: number): Slot => {
    const besideEmpty = touchesEmpty(pieces, index, -1) || touchesEmpty(pieces, index, 1);
    const startsValue = /[:-] +$/.test(behind);
    const next = nexts[index] as number;
    const key = (((column ?? -1) * 2 + Number(besideEmpty)) * 2 + Number(startsValue)) * NEXTS.length + next;
    if (!known.has(key)) known.set(key, { column, besideEmpty, startsValue, next: NEXTS[next] as Slot['next'] });
    return known.get(key) as Slot;
  };
  return pieces.map((piece, index) => {
    const slot = piece.kind === 'literal' ? undefined : slotAt(index);
    const text = slot && piece.kind === 'printed' && isIndentation(piece, slot) ? piece.text : standIn(piece);
    const lastLine = text.slice(text.lastIndexOf('\n') + 1);
    const start = lastLine.length < text.length ? 0 : column;
    column = start !== undefined && /^[ \t]*$/.test(lastLine) ? start + lastLine.length : undefined;
    behind = text === 'x' ? '' : (behind + text.slice(-8)).slice(-8);
    return slot;
  });
}

function touchesEmpty(pieces: readonly Piece[], index: number, direction: 1 | -1): boolean {
  const neighbour = pieces[index + direction];
  const beyondSpaces =
    neighbour?.kind === 'literal' && /^ +$/.test(neighbour.text) ? pieces[index + 2 * direction] : neighbour;
  return beyondSpaces?.kind === 'printed' && beyondSpaces.text === '';
}

/** The file's text as it is, and one letter for anything that is printed. */
export function standIn(piece: Piece): string {
  if (piece.kind === 'literal') return piece.text;
  return piece.kind === 'printed' && piece.text === '' ? '' : 'x';
}

function classify(ahead: string): Slot['next'] {
  if (ahead === 'x') return 'other';
  if (/^[ \t]*\n|^[ \t]+#/.test(ahead)) return 'nothing';
  if (/^[ \t]*[:=]/.test(ahead)) return 'colon';
  if (/^[ \t]*[,}]/.test(ahead)) return 'closer';
  return /^[ \t]*["'[{]/.test(ahead) ? 'opener' : 'other';
}

/** A context for each hole, at the index of its piece. */
export function surveyHoles(
  pieces: readonly Piece[],
  slots: readonly (Slot | undefined)[],
  format: PrintSyntax,
): (SyntaxContext | undefined)[] {
  const offsets: number[] = [];
  const outline = new TextBuilder();
  let length = 0;
  pieces.forEach((piece, index) => {
    const slot = slots[index];
    let text = piece.kind === 'literal' ? piece.text : 'x';
    if (slot) {
      offsets.push(length);
      if (piece.kind === 'printed' && isIndentation(piece, slot)) text = piece.text;
      else if (isAlone(slot)) text = format.dummyLine;
      else if (slot.next === 'opener') text = standIn(piece);
    }
    length += text.length;
    outline.add(text);
  });
  const found = offsets.length > 0 ? format.contextsAt(outline.toString(), offsets) : [];
  let next = 0;
  return slots.map((slot) => slot && found[next++]);
}
