import type { Setting } from '../format/format.ts';
import type { Parts } from '../model/value.ts';

/** Text that the file itself holds, starting at `offset`. */
export interface Literal {
  readonly kind: 'literal';
  readonly text: string;
  readonly offset: number;
  /** It comes from a template of an earlier file, so all of it has the offset of the call. */
  readonly isForeign?: boolean | undefined;
}

/** `pasted` text becomes part of the file, `encoded` text is quoted already, and `verbatim` text is never typed. */
export type Treatment = 'pasted' | 'encoded' | 'verbatim';

/** The line breaks that a template's author wrote at the two ends of a print, as in `printf "- %s\n"`. */
export interface OwnBreaks {
  readonly before: string;
  /** The author's text between them. */
  readonly between: string;
  readonly after: string;
}

/** What the action at `offset` printed. */
export interface Printed {
  readonly kind: 'printed';
  readonly text: string;
  readonly offset: number;
  readonly treatment?: Treatment | undefined;
  readonly ownBreaks?: OwnBreaks | undefined;
}

/** Printed text that may hold references. */
export interface Filling {
  readonly parts: Parts;
  readonly treatment?: Treatment | undefined;
}

/** A placeholder. It is evaluated once its setting is known, and so never in a comment. */
export interface Deferred {
  readonly kind: 'deferred';
  readonly offset: number;
  evaluate(setting: Setting): Filling;
}

/** A rendered file is a list of these, so that printed text stays apart from the text around it. */
export type Rendered = Literal | Printed;

export type Piece = Rendered | Deferred;

export function literal(text: string, offset: number): Literal {
  return { kind: 'literal', text, offset };
}

/** Where a character of the piece's text stands in the source. */
export function offsetIn({ offset, isForeign }: Literal, index: number): number {
  return isForeign ? offset : offset + index;
}

export function partOf(piece: Literal, start: number, end: number): Literal {
  return { ...piece, text: piece.text.slice(start, end), offset: offsetIn(piece, start) };
}

/** The text, if it holds no reference. */
export function textOf(parts: Parts): string | undefined {
  return parts.every((part) => typeof part === 'string') ? parts.join('') : undefined;
}
