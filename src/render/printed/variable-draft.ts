import type { Draft } from '../../format/draft.ts';
import type { Source } from '../../model/place.ts';
import type { Printed, Rendered } from '../pieces.ts';
import { Skeleton } from './skeleton.ts';

export interface VariableDraft {
  readonly draft: Draft;
  /** Every marker of printed text starts with this. */
  readonly prefix: string;
  /** A part of the draft with its printed text put back. */
  read(text: string): string[];
}

/** What the dotenv parser gets of a rendered file of variables. */
export function variableDraft(pieces: readonly Rendered[], source: Source, pasteAll: boolean): VariableDraft {
  const skeleton = new Skeleton<Printed>();
  for (const piece of pieces) {
    if (piece.kind === 'literal') skeleton.addLiteral(piece.text, piece.offset);
    else if (piece.treatment === 'pasted' || pasteAll) skeleton.addPasted(piece.text, piece.offset);
    else skeleton.addHole(piece, piece.offset);
  }
  return {
    draft: { text: skeleton.text, source, locate: skeleton.locate },
    prefix: skeleton.prefix,
    read: (text) => skeleton.split(text).map((part) => (typeof part === 'string' ? part : part.text)),
  };
}
