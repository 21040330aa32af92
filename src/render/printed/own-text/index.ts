// Builds the parser's input for a file in which actions print own text (text that the template's author wrote).
//
// 1. `classify.ts` decides for each print whether its own text is pasted, as in Go, or treated as data.
// 2. If the file doesn't parse that way, `load-search.ts` overrides that decision for the actions at fault.
// 3. `differences.ts` finds the actions whose value differs from Go's, and each gets a warning.

import type { PrintSyntax } from '../../../format/format.ts';
import type { ParserInput } from '../../../format/parsing/parser-input.ts';
import type { Source } from '../../../model/place.ts';
import type { PendingPlaceholder, Piece, PlaceholderValue } from '../../pieces.ts';
import type { Reporter } from '../../reporter.ts';
import { hasOwnText } from '../segments.ts';
import { classifyOwnText } from './classify.ts';
import { findDifferencesFromGo } from './differences.ts';
import { findLoadableOverrides } from './load-search.ts';
import { type ClassifiedPiece, ownSegmentCounter } from './overrides.ts';
import { Reparser } from './reparse.ts';

const DIFFERS_FROM_GO =
  'What this prints is kept as text in the value, where Go would paste it into the file and give another value. ' +
  'End the action with | raw to paste it, or write the value so that it reads the same either way, as with | quote.';

export function layOutWithOwnText(
  pieces: readonly Piece[],
  format: PrintSyntax,
  source: Source,
  reporter: Pick<Reporter, 'warn'>,
): ParserInput {
  const count = ownSegmentCounter(source);
  for (const piece of pieces) if (piece.kind === 'printed' && hasOwnText(piece)) count(piece, 1);
  const handlings = classifyOwnText(pieces, format, source);
  const classified = pieces.map((piece, index): ClassifiedPiece => {
    const handling = handlings[index];
    if (piece.kind === 'deferred') return evaluatedOnce(piece);
    return piece.kind === 'printed' && handling ? { ...piece, handling } : piece;
  });
  const reparser = new Reparser(classified, format, source);
  if (reparser.file.actions.length === 0) return reparser.inputFor(reparser.file, new Map());

  const chosen = findLoadableOverrides(reparser);
  for (const offset of findDifferencesFromGo(reparser, chosen)) {
    reporter.warn('template', DIFFERS_FROM_GO, { source, offset });
  }
  // If nothing made the file parse, the caller's parser reports the error that is left.
  return reparser.inputFor(reparser.file, chosen.overrides);
}

/** The file may be laid out several times, but a placeholder can have a side effect: `${V:=d}` sets a variable. */
function evaluatedOnce({ kind, offset, evaluate }: PendingPlaceholder): PendingPlaceholder {
  let value: PlaceholderValue | undefined;
  return {
    kind,
    offset,
    evaluate(context) {
      value ??= evaluate(context);
      return value;
    },
  };
}
