// Puts own text into the file, unless an exception holds it as data or the file would not load with it.

import type { Draft } from '../../format/draft.ts';
import type { PrintSyntax } from '../../format/format.ts';
import { Kind } from '../../gotemplate/kinds.ts';
import type { Source } from '../../model/place.ts';
import { type Deferred, type Filling, type Piece } from '../pieces.ts';
import type { Reporter } from '../reporter.ts';
import { judgeOwnText, type Verdict, withSignsHeld } from './exceptions.ts';
import { layOut } from './layout.ts';
import { addEdges, addParts } from './parts.ts';
import { type Overrides, type Subject, Trials } from './trials.ts';

/** The work of laying out one piece, in characters. */
const PIECE_SIZE = 10;
const DIFFERS_FROM_GO =
  'What this prints is kept as text in the value, where Go would paste it into the file and give another value. ' +
  'End the action with | raw to paste it, or write the value so that it reads the same either way, as with | quote.';

export function layOutWithOwnText(
  rendered: readonly Piece[],
  format: PrintSyntax,
  source: Source,
  reporter: Pick<Reporter, 'warn'>,
): Draft {
  const pieces = rendered.map((piece) => (piece.kind === 'deferred' ? evaluatedOnce(piece) : piece));
  const size = pieces.reduce((sum, piece) => sum + (piece.kind === 'deferred' ? 0 : piece.text.length) + PIECE_SIZE, 0);
  const verdicts = judgeOwnText(pieces, format, source);
  const subjects = subjectsOf(pieces, verdicts);
  let usual: Draft | undefined;
  const draftFor = (overrides: Overrides): Draft => {
    const draft = (overrides.size === 0 && usual) || layOut(apply(pieces, verdicts, overrides), format, source, false);
    if (overrides.size === 0) usual = draft;
    return draft;
  };
  if (subjects.length === 0) return draftFor(new Map());

  const trials = new Trials(subjects, source, size, (overrides) => format.parse(draftFor(overrides)));
  const chosen = trials.rescue();
  for (const offset of trials.differences(chosen)) reporter.warn('template', DIFFERS_FROM_GO, { source, offset });
  return draftFor(chosen.overrides);
}

/** A file may be laid out several times, and `${V:=d}` sets a variable. */
function evaluatedOnce({ kind, offset, evaluate }: Deferred): Deferred {
  let filling: Filling | undefined;
  return {
    kind,
    offset,
    evaluate(setting) {
      filling ??= evaluate(setting);
      return filling;
    },
  };
}

function apply(pieces: readonly Piece[], verdicts: readonly (Verdict | undefined)[], overrides: Overrides): Piece[] {
  const applied: Piece[] = [];
  pieces.forEach((piece, index) => {
    const override = verdicts[index] && overrides.get(piece.offset);
    const verdict = override ?? verdicts[index];
    if (piece.kind !== 'printed' || verdict === undefined || override === 'held') applied.push(piece);
    else if (verdict === 'pasted') addParts(piece, applied);
    else if (verdict === 'heldInside') addEdges(piece, applied);
    else if (verdict === 'signs') addParts(withSignsHeld(piece), applied);
    else if (piece.kinds?.includes(Kind.raw)) addParts({ ...piece, kinds: piece.kinds.replaceAll(Kind.own, Kind.data) }, applied);
    else applied.push(piece);
  });
  return applied;
}

/** The actions for which it matters whether their own text is pasted. */
function subjectsOf(pieces: readonly Piece[], verdicts: readonly (Verdict | undefined)[]): Subject[] {
  const subjects = new Map<number, Subject>();
  pieces.forEach((piece, index) => {
    const verdict = verdicts[index];
    if (piece.kind !== 'printed' || verdict === undefined || (verdict === 'held' && !piece.kinds?.includes(Kind.raw))) return;
    const { offset } = piece;
    const subject = subjects.get(offset) ?? { offset, isPasted: false, isDisputed: false, breaksLine: false };
    subject.isPasted ||= verdict !== 'disputed' || piece.kinds?.includes(Kind.raw) === true;
    subject.isDisputed ||= verdict === 'disputed' || verdict === 'signs';
    subject.breaksLine ||= piece.text.includes('\n');
    subjects.set(offset, subject);
  });
  return [...subjects.values()].sort((a, b) => a.offset - b.offset);
}
