import type { Setting } from '../format/format.ts';
import type { Parts } from '../model/value.ts';

/** Text that is part of the file, starting at `offset`. */
export interface Literal {
  readonly kind: 'literal';
  readonly text: string;
  readonly offset: number;
  /** The source doesn't hold it there, so all of it has the offset of the action that brought it. */
  readonly isPinned?: boolean | undefined;
}

/** `verbatim` text is an action or placeholder that stays as written. It is never typed or pasted. */
export type Treatment = 'verbatim';

/** What the action at `offset` printed. */
export interface Printed {
  readonly kind: 'printed';
  readonly text: string;
  readonly offset: number;
  /** The kind of each character, as `gotemplate/kinds.ts` spells it. Absent where all of it is data. */
  readonly kinds?: string | undefined;
  readonly treatment?: Treatment | undefined;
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

export function pinned(text: string, offset: number): Literal {
  return { kind: 'literal', text, offset, isPinned: true };
}

/** Where a character of the piece's text stands in the source. */
export function offsetIn({ offset, isPinned }: Literal, index: number): number {
  return isPinned ? offset : offset + index;
}

export function partOf(piece: Literal, start: number, end: number): Literal {
  return { ...piece, text: piece.text.slice(start, end), offset: offsetIn(piece, start) };
}

/** The text, if it holds no reference. */
export function textOf(parts: Parts): string | undefined {
  return parts.every((part) => typeof part === 'string') ? parts.join('') : undefined;
}
