// Turns the pieces of a rendered file into the input of its parser, so that printed data can't change the file's
// syntax.
//
// Taint tracking (`gotemplate/taint.ts`) tells two sorts of printed text apart. "Own text" was written by the
// template's author, such as the `- ` of `printf "- %s"`, and is pasted into the file (`own-text/`). "Data" came from
// outside, such as `.Env.TITLE`. The parser sees a marker word in its place, and the data is put back afterwards
// (`data/`). Before that, `edits/` sorts out data that `replace` or `quote` has mixed with own text.

import type { PrintSyntax } from '../../format/format.ts';
import type { ParserInput } from '../../format/parsing/parser-input.ts';
import type { Source } from '../../model/place.ts';
import { withPlace } from '../../model/problems.ts';
import { generatedLiteral, type Piece } from '../pieces.ts';
import type { Reporter } from '../reporter.ts';
import { layOut } from './data/layout.ts';
import { withParseCache } from './data/parse-cache.ts';
import { resolveEscapes } from './edits/escapes.ts';
import { resolveReplacements } from './edits/replacements.ts';
import { dummyTextOf } from './line-position.ts';
import { layOutWithOwnText } from './own-text/index.ts';
import { addSegments, hasOwnText } from './segments.ts';

/** How much preceding text `isInert` sees: enough for the longest escape or built-in tag, `!!timestamp`. */
const INERT_LOOKBEHIND = 12;

export interface Target {
  readonly source: Source;
  readonly format: PrintSyntax;
  /** `raw_templates`: all printed text is pasted, as in Go. Only references to other keys still become markers. */
  readonly pasteAll: boolean;
}

export function inputFromPieces(
  rendered: readonly Piece[],
  target: Target,
  reporter: Pick<Reporter, 'warn'>,
): ParserInput {
  const { source, pasteAll } = target;
  const format = withParseCache(target.format);
  const pieces: Piece[] = [];
  // The fast path pastes a plain word such as `3` or `qa` at once, so it never gets a marker.
  // Skip it if a print is a lone comma: `[{{a}}{{sep}}{{b}}]` splits only if all three stay markers.
  const isInert = rendered.some(isPrintedComma) ? undefined : format.isInert;
  let foundOwnText = false;
  let textBefore = '';
  for (const piece of rendered) {
    if (piece.kind !== 'printed' || piece.treatment === 'verbatim') {
      pieces.push(piece);
    } else if (pasteAll || isInert?.(piece.text, textBefore)) {
      pieces.push(generatedLiteral(piece.text, piece.offset));
    } else if (hasOwnText(piece)) {
      pieces.push(piece);
      foundOwnText = true;
    } else if (piece.origins) {
      addSegments(piece, pieces);
    } else {
      pieces.push(piece);
    }
    const getsMarker =
      piece.kind === 'deferred' || (piece.kind === 'printed' && !piece.origins && pieces.at(-1) === piece);
    const added = getsMarker ? dummyTextOf(piece) : piece.text.slice(-INERT_LOOKBEHIND);
    textBefore = (textBefore + added).slice(-INERT_LOOKBEHIND);
  }
  try {
    if (!foundOwnText) return layOut(pieces, format, source, pasteAll);
    const resolved = resolveEscapes(resolveReplacements(pieces, format, source), format);
    return layOutWithOwnText(resolved, format, source, reporter);
  } catch (error) {
    // An error without a position, such as a size limit, points at the last print.
    throw withPlace(error, { source, offset: pieces.findLast(({ kind }) => kind !== 'literal')?.offset ?? 0 });
  }
}

function isPrintedComma(piece: Piece): boolean {
  return piece.kind === 'printed' && piece.text.trim() === ',' && !hasOwnText(piece);
}
