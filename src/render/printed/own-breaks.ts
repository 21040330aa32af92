import type { Format } from '../../format/format.ts';
import type { Piece, Printed } from '../pieces.ts';
import { findSlots, surveyHoles } from './lines.ts';

const PIECES_AHEAD = 6;
/** A line that is an item, an entry, a comment or blank. */
const OWN_LINE = /^ *(?:-\s|#|\n|$|[^\n]*(?::(?:\s|$)|=))/;

/**
 * Makes lines of the file from the line breaks that the author wrote around a print, as Go would.
 * In a string, or between two words of a value, they stay printed text.
 */
export function separateOwnBreaks(pieces: readonly Piece[], format: Format): readonly Piece[] {
  if (!pieces.some((piece) => piece.kind === 'printed' && piece.ownBreaks)) return pieces;
  const slots = findSlots(pieces);
  const settings = surveyHoles(pieces, slots, format);
  return pieces.flatMap((piece, index): Piece | Piece[] => {
    if (piece.kind !== 'printed' || !piece.ownBreaks || settings[index]?.zone !== 'open') return piece;
    const { before, between, after } = piece.ownBreaks;
    const ahead = pieces
      .slice(index + 1, index + PIECES_AHEAD)
      .map(authorsText)
      .join('');
    const opensLine = slots[index]?.column !== undefined || (before !== '' && OWN_LINE.test(between + after + ahead));
    const lead = opensLine ? before : '';
    const tail = opensLine || OWN_LINE.test(ahead) ? after : '';
    const pasted = (text: string): Printed => ({ ...piece, text, treatment: 'pasted' });
    const text = piece.text.slice(lead.length, piece.text.length - tail.length);
    return [pasted(lead), { ...piece, text }, pasted(tail)];
  });
}

/** Text from outside has no say in where lines end. */
function authorsText(piece: Piece): string {
  if (piece.kind === 'literal') return piece.text.slice(0, 200);
  const own = piece.kind === 'printed' ? piece.ownBreaks : undefined;
  return own ? own.before + own.between + own.after : 'x';
}
