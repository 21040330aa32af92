// From the pieces of a rendered file to the text that a parser reads. Own text goes into the file, unless an exception
// holds it as data, and `layout.ts` then keeps the data out of the parser's way.

import type { Draft } from '../../format/draft.ts';
import type { PrintSyntax } from '../../format/format.ts';
import { Kind } from '../../gotemplate/kinds.ts';
import type { Source } from '../../model/place.ts';
import { type Deferred, type Filling, type Piece, pinned } from '../pieces.ts';
import type { Reporter } from '../reporter.ts';
import { judgeOwnText, type Verdict, withSignsHeld } from './exceptions.ts';
import { layOut } from './layout.ts';
import { addEdges, addParts, hasOwnText } from './parts.ts';
import { type Overrides, type Subject, Trials } from './trials.ts';

const DIFFERS_FROM_GO =
  'What this prints is kept as text in the value, where Go would paste it into the file and give another value. ' +
  'End the action with | raw to paste it, or write the value so that it reads the same either way, as with | quote.';

export interface Target {
  readonly source: Source;
  readonly format: PrintSyntax;
  /** Everything is pasted, as in Go, and only references stay holes. */
  readonly pasteAll: boolean;
}

export function draftOfPieces(rendered: readonly Piece[], target: Target, reporter?: Pick<Reporter, 'warn'>): Draft {
  const { source, format, pasteAll } = target;
  if (pasteAll) return layOut(rendered.map(asPasted), format, source, true);
  const pieces: Piece[] = [];
  let size = 0;
  for (const piece of rendered) {
    size += piece.kind === 'literal' ? piece.text.length : 20;
    if (piece.kind === 'deferred') pieces.push(evaluatedOnce(piece));
    else if (piece.kind === 'printed' && piece.kinds && !hasOwnText(piece)) addParts(piece, pieces);
    else pieces.push(piece);
    if (piece.kind === 'printed') size += piece.text.length;
  }
  if (!pieces.some((piece) => piece.kind === 'printed' && hasOwnText(piece))) return layOut(pieces, format, source, false);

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
  for (const offset of trials.differences(chosen)) reporter?.warn('template', DIFFERS_FROM_GO, { source, offset });
  return draftFor(chosen.overrides);
}

function asPasted(piece: Piece): Piece {
  return piece.kind === 'printed' && piece.treatment !== 'verbatim' ? pinned(piece.text, piece.offset) : piece;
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
