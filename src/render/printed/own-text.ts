// Puts own text into the file, unless an exception holds it as data or the file would not load with it.

import type { PrintSyntax } from '../../format/format.ts';
import type { ParserInput } from '../../format/parsing/parser-input.ts';
import { Origin } from '../../gotemplate/taint.ts';
import type { Source } from '../../model/place.ts';
import { planError } from '../../model/problems.ts';
import type { PendingPlaceholder, Piece, PlaceholderValue, Printed } from '../pieces.ts';
import type { Reporter } from '../reporter.ts';
import { classifyOwnText, type Handling, withIndicatorsAsData } from './classify.ts';
import { layOut } from './layout.ts';
import { type Action, type Overrides, Reparser } from './reparse.ts';
import { addSegments, addWithOuterLineBreaks, countOwnSegments, hasOwnText } from './segments.ts';

/** The work of laying out one piece, in characters. */
const PIECE_SIZE = 10;
/** Own text is laid out and parsed more than once. */
const MAX_OWN_PIECES = 500_000;
const TOO_MANY_PIECES =
  "The file is over the limit of 500,000 printed pieces of the template's own text. Write that text outside the {{ }}.";
const DIFFERS_FROM_GO =
  'What this prints is kept as text in the value, where Go would paste it into the file and give another value. ' +
  'End the action with | raw to paste it, or write the value so that it reads the same either way, as with | quote.';

/** At the index of each print that has own text. */
type Handlings = readonly (Handling | undefined)[];

export function layOutWithOwnText(
  rendered: readonly Piece[],
  format: PrintSyntax,
  source: Source,
  reporter: Pick<Reporter, 'warn'>,
): ParserInput {
  const pieces = rendered.map((piece) => (piece.kind === 'deferred' ? evaluatedOnce(piece) : piece));
  const size = pieces.reduce((sum, piece) => sum + (piece.kind === 'deferred' ? 0 : piece.text.length) + PIECE_SIZE, 0);
  const count = pieceCounter(source);
  for (const piece of pieces) if (piece.kind === 'printed' && hasOwnText(piece)) count(piece, 1);
  const handlings = classifyOwnText(pieces, format, source);
  const actions = actionsOf(pieces, handlings);
  let usual: ParserInput | undefined;
  const inputFor = (overrides: Overrides): ParserInput => {
    const input =
      (overrides.size === 0 && usual) || layOut(apply(pieces, handlings, overrides, source), format, source, false);
    if (overrides.size === 0) usual = input;
    return input;
  };
  if (actions.length === 0) return inputFor(new Map());

  const reparser = new Reparser(actions, source, size, (overrides) => format.parse(inputFor(overrides)));
  const chosen = reparser.findLoadableOverrides();
  for (const offset of reparser.differences(chosen)) reporter.warn('template', DIFFERS_FROM_GO, { source, offset });
  return inputFor(chosen.overrides);
}

/** A file may be laid out several times, and `${V:=d}` sets a variable. */
function evaluatedOnce({ kind, offset, evaluate }: PendingPlaceholder): PendingPlaceholder {
  let filling: PlaceholderValue | undefined;
  return {
    kind,
    offset,
    evaluate(context) {
      filling ??= evaluate(context);
      return filling;
    },
  };
}

function pieceCounter(source: Source): (print: Printed, pieces: number) => void {
  let count = 0;
  return ({ offset }, pieces) => {
    count += pieces;
    if (count > MAX_OWN_PIECES) throw planError('limit', TOO_MANY_PIECES, { source, offset });
  };
}

function apply(pieces: readonly Piece[], handlings: Handlings, overrides: Overrides, source: Source): Piece[] {
  const applied: Piece[] = [];
  const count = pieceCounter(source);
  pieces.forEach((piece, index) => {
    const handling = handlings[index];
    const override = handling && overrides.get(piece.offset);
    if (piece.kind !== 'printed' || handling === undefined || override === 'asData') {
      applied.push(piece);
    } else if (override === 'outerLineBreaks') {
      addWithOuterLineBreaks(piece, applied);
    } else if (override === 'pasted' || handling === 'pasted' || handling === 'escapeIndicators') {
      count(piece, countOwnSegments(piece));
      addSegments(handling === 'escapeIndicators' && !override ? withIndicatorsAsData(piece) : piece, applied);
    } else if (piece.origins?.includes(Origin.raw)) {
      // Raw text knows no exception.
      addSegments({ ...piece, origins: piece.origins.replaceAll(Origin.own, Origin.data) }, applied);
    } else {
      applied.push(piece);
    }
  });
  return applied;
}

/** The actions for which it matters whether their own text is pasted. */
function actionsOf(pieces: readonly Piece[], handlings: Handlings): Action[] {
  const actions = new Map<number, Action>();
  pieces.forEach((piece, index) => {
    const handling = handlings[index];
    if (
      piece.kind !== 'printed' ||
      handling === undefined ||
      (handling === 'asData' && !piece.origins?.includes(Origin.raw))
    )
      return;
    const { offset } = piece;
    const action = actions.get(offset) ?? { offset, isPasted: false, isAmbiguous: false, breaksLine: false };
    action.isPasted ||= handling !== 'ambiguous' || piece.origins?.includes(Origin.raw) === true;
    action.isAmbiguous ||= handling === 'ambiguous' || handling === 'escapeIndicators';
    action.breaksLine ||= piece.text.includes('\n');
    actions.set(offset, action);
  });
  return [...actions.values()].sort((a, b) => a.offset - b.offset);
}
