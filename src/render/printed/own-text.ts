// Puts own text into the file, unless an exception holds it as data or the file would not load with it.

import type { PrintSyntax } from '../../format/format.ts';
import type { ParserInput } from '../../format/parsing/parser-input.ts';
import { Origin } from '../../gotemplate/taint.ts';
import type { Source } from '../../model/place.ts';
import { planError } from '../../model/problems.ts';
import type { PendingPlaceholder, Piece, PlaceholderValue, Printed } from '../pieces.ts';
import type { Reporter } from '../reporter.ts';
import { judgeOwnText, type Verdict, withSignsHeld } from './classify.ts';
import { layOut } from './layout.ts';
import { addEdges, addParts, hasOwnText, ownStretches } from './parts.ts';
import { type Overrides, type Subject, Trials } from './reparse.ts';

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
type Verdicts = readonly (Verdict | undefined)[];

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
  const verdicts = judgeOwnText(pieces, format, source);
  const subjects = subjectsOf(pieces, verdicts);
  let usual: ParserInput | undefined;
  const draftFor = (overrides: Overrides): ParserInput => {
    const input =
      (overrides.size === 0 && usual) || layOut(apply(pieces, verdicts, overrides, source), format, source, false);
    if (overrides.size === 0) usual = input;
    return input;
  };
  if (subjects.length === 0) return draftFor(new Map());

  const trials = new Trials(subjects, source, size, (overrides) => format.parse(draftFor(overrides)));
  const chosen = trials.rescue();
  for (const offset of trials.differences(chosen)) reporter.warn('template', DIFFERS_FROM_GO, { source, offset });
  return draftFor(chosen.overrides);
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

function apply(pieces: readonly Piece[], verdicts: Verdicts, overrides: Overrides, source: Source): Piece[] {
  const applied: Piece[] = [];
  const count = pieceCounter(source);
  pieces.forEach((piece, index) => {
    const verdict = verdicts[index];
    const override = verdict && overrides.get(piece.offset);
    if (piece.kind !== 'printed' || verdict === undefined || override === 'held') {
      applied.push(piece);
    } else if (override === 'heldInside') {
      addEdges(piece, applied);
    } else if (override === 'pasted' || verdict === 'pasted' || verdict === 'signs') {
      count(piece, ownStretches(piece));
      addParts(verdict === 'signs' && !override ? withSignsHeld(piece) : piece, applied);
    } else if (piece.origins?.includes(Origin.raw)) {
      // Raw text knows no exception.
      addParts({ ...piece, origins: piece.origins.replaceAll(Origin.own, Origin.data) }, applied);
    } else {
      applied.push(piece);
    }
  });
  return applied;
}

/** The actions for which it matters whether their own text is pasted. */
function subjectsOf(pieces: readonly Piece[], verdicts: Verdicts): Subject[] {
  const subjects = new Map<number, Subject>();
  pieces.forEach((piece, index) => {
    const verdict = verdicts[index];
    if (
      piece.kind !== 'printed' ||
      verdict === undefined ||
      (verdict === 'held' && !piece.origins?.includes(Origin.raw))
    )
      return;
    const { offset } = piece;
    const subject = subjects.get(offset) ?? { offset, isPasted: false, isDisputed: false, breaksLine: false };
    subject.isPasted ||= verdict !== 'disputed' || piece.origins?.includes(Origin.raw) === true;
    subject.isDisputed ||= verdict === 'disputed' || verdict === 'signs';
    subject.breaksLine ||= piece.text.includes('\n');
    subjects.set(offset, subject);
  });
  return [...subjects.values()].sort((a, b) => a.offset - b.offset);
}
