import { dotenvSyntax } from '../../format/dotenv-format.ts';
import type { Draft } from '../../format/draft.ts';
import { filledText } from '../../format/holes.ts';
import type { Source } from '../../model/place.ts';
import type { Rendered } from '../pieces.ts';
import type { Reporter } from '../reporter.ts';
import { draftOfPieces } from './index.ts';
import { randomWord } from './skeleton.ts';

export interface VariableDraft {
  readonly draft: Draft;
  /** Every marker of printed text starts with this. */
  readonly prefix: string;
  /** A part of the draft with its printed text put back. */
  read(text: string): string[];
}

/** What the dotenv parser gets of a rendered file of variables. */
export function variableDraft(
  pieces: readonly Rendered[],
  source: Source,
  pasteAll: boolean,
  reporter: Reporter,
): VariableDraft {
  const draft = draftOfPieces(pieces, { source, format: dotenvSyntax, pasteAll }, reporter);
  return { draft, prefix: draft.holes?.prefix ?? randomWord(), read: (text) => [filledText(draft, text)] };
}
