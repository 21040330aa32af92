// Carries out what `classify.ts` has decided for each print, or an override of that decision.

import { Origin } from '../../../gotemplate/taint.ts';
import type { Source } from '../../../model/place.ts';
import { planError } from '../../../model/problems.ts';
import type { Piece, Printed } from '../../pieces.ts';
import { addSegments, addWithOuterLineBreaks, countOwnSegments } from '../segments.ts';
import { type Handling, withIndicatorsAsData } from './classify.ts';

/** Own text is laid out and parsed more than once, so it has a lower limit than data. */
const MAX_OWN_SEGMENTS = 500_000;
const TOO_MANY_SEGMENTS =
  "The file is over the limit of 500,000 printed pieces of the template's own text. Write that text outside the {{ }}.";

export interface ClassifiedPrint extends Printed {
  readonly handling: Handling;
}

export type ClassifiedPiece = Piece | ClassifiedPrint;

/** `outerLineBreaks` pastes the line breaks at the two ends of a print, and treats the rest as data. */
export type Override = 'pasted' | 'outerLineBreaks' | 'asData';

/** By the offset of an action. An override applies to all that the action prints, in every turn of a loop. */
export type Overrides = ReadonlyMap<number, Override>;

/**
 * A `{{ … }}` whose own text can be read in more than one way. In a loop, each flag is true if it holds for any turn.
 */
export interface Action {
  readonly offset: number;
  /** The line of the template. */
  readonly line: number;
  /** Some of its own text is pasted, so `asData` would make a difference. */
  isPasted: boolean;
  /** Some of its own text is treated as data, so `pasted` might make a difference. */
  isAmbiguous: boolean;
  hasLineBreak: boolean;
}

/** Whether an override can change how the piece is read. */
export function isOverridable(piece: ClassifiedPiece): piece is ClassifiedPrint {
  return 'handling' in piece && (piece.handling !== 'asData' || hasRawText(piece));
}

/** The actions that printed the overridable pieces, in the order of the template. */
export function actionsOf(pieces: readonly ClassifiedPiece[], source: Source): Action[] {
  const actions = new Map<number, Action>();
  for (const piece of pieces) {
    if (!isOverridable(piece)) continue;
    const { offset, handling } = piece;
    const action = actions.get(offset) ?? {
      offset,
      line: source.position(offset).line,
      isPasted: false,
      isAmbiguous: false,
      hasLineBreak: false,
    };
    action.isPasted ||= handling !== 'ambiguous' || hasRawText(piece);
    action.isAmbiguous ||= handling === 'ambiguous' || handling === 'escapeIndicators';
    action.hasLineBreak ||= piece.text.includes('\n');
    actions.set(offset, action);
  }
  return [...actions.values()].sort((a, b) => a.offset - b.offset);
}

export function withOverride(overrides: Overrides, actions: readonly Action[], override: Override): Overrides {
  return new Map([...overrides, ...actions.map(({ offset }) => [offset, override] as const)]);
}

/** The pieces for `layOut`: pasted own text has become literals, and a print that is treated as data stays whole. */
export function applyHandling(pieces: readonly ClassifiedPiece[], overrides: Overrides, source: Source): Piece[] {
  const applied: Piece[] = [];
  const count = ownSegmentCounter(source);
  for (const piece of pieces) {
    const override = 'handling' in piece ? overrides.get(piece.offset) : undefined;
    if (!('handling' in piece) || override === 'asData') {
      applied.push(piece);
    } else if (override === 'outerLineBreaks') {
      addWithOuterLineBreaks(piece, applied);
    } else if (override === 'pasted' || piece.handling === 'pasted' || piece.handling === 'escapeIndicators') {
      count(piece, countOwnSegments(piece));
      addSegments(piece.handling === 'escapeIndicators' && !override ? withIndicatorsAsData(piece) : piece, applied);
    } else if (hasRawText(piece)) {
      // The author has asked for the raw text to be pasted, so only the rest becomes data.
      addSegments({ ...piece, origins: piece.origins?.replaceAll(Origin.own, Origin.data) }, applied);
    } else {
      applied.push(piece);
    }
  }
  return applied;
}

/** Returns a function that adds to a count, and throws at the print that passes the limit. */
export function ownSegmentCounter(source: Source): (print: Printed, segments: number) => void {
  let count = 0;
  return ({ offset }, segments) => {
    count += segments;
    if (count > MAX_OWN_SEGMENTS) throw planError('limit', TOO_MANY_SEGMENTS, { source, offset });
  };
}

function hasRawText({ origins }: Printed): boolean {
  return origins?.includes(Origin.raw) === true;
}
