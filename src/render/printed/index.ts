// From the pieces of a rendered file to the text that a parser reads. Own text goes into the file (`own-text.ts`),
// and data stays out of the parser's way (`layout.ts`).

import type { PrintSyntax } from '../../format/format.ts';
import type { ParserInput } from '../../format/parsing/parser-input.ts';
import type { Source } from '../../model/place.ts';
import { withPlace } from '../../model/problems.ts';
import { generatedLiteral, type Piece } from '../pieces.ts';
import type { Reporter } from '../reporter.ts';
import { forManyPrints } from './fragments.ts';
import { layOut } from './layout.ts';
import { standIn } from './lines.ts';
import { layOutWithOwnText } from './own-text.ts';
import { addParts, hasOwnText } from './parts.ts';

export interface Target {
  readonly source: Source;
  readonly format: PrintSyntax;
  /** Everything is pasted, as in Go, and only references stay substitutions. */
  readonly pasteAll: boolean;
}

export function inputFromPieces(
  rendered: readonly Piece[],
  target: Target,
  reporter: Pick<Reporter, 'warn'>,
): ParserInput {
  const { source, pasteAll } = target;
  const format = forManyPrints(target.format);
  const pieces: Piece[] = [];
  // Beside a comma that is data it matters that a word is printed, since the two may make a list.
  const printsComma = rendered.some(
    (piece) => piece.kind === 'printed' && piece.text.length < 4 && piece.text.trim() === ',' && !hasOwnText(piece),
  );
  const isInert = printsComma ? undefined : format.isInert;
  let meetsOwnText = false;
  /** The end of the text so far. */
  let before = '';
  for (const piece of rendered) {
    if (piece.kind !== 'printed' || piece.treatment === 'verbatim') {
      pieces.push(piece);
    } else if (pasteAll || isInert?.(piece.text, before)) {
      pieces.push(generatedLiteral(piece.text, piece.offset));
    } else if (hasOwnText(piece)) {
      pieces.push(piece);
      meetsOwnText = true;
    } else if (piece.origins) {
      addParts(piece, pieces);
    } else {
      pieces.push(piece);
    }
    const isHeldData =
      piece.kind === 'deferred' || (piece.kind === 'printed' && !piece.origins && pieces.at(-1) === piece);
    before = (before + (isHeldData ? standIn(piece) : piece.text.slice(-12))).slice(-12);
  }
  try {
    return meetsOwnText
      ? layOutWithOwnText(pieces, format, source, reporter)
      : layOut(pieces, format, source, pasteAll);
  } catch (error) {
    throw withPlace(error, { source, offset: pieces.findLast(({ kind }) => kind !== 'literal')?.offset ?? 0 });
  }
}
