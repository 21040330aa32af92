import type { SyntaxContext } from '../format/format.ts';
import type { Parts } from '../model/value.ts';

/** Text that is part of the file, starting at `offset`. */
export interface Literal {
  readonly kind: 'literal';
  readonly text: string;
  readonly offset: number;
  /** The source doesn't hold it there, so all of it has the offset of the action that brought it. */
  readonly isGenerated?: boolean | undefined;
}

/** `verbatim` text is an action or placeholder that stays as written. It is never typed or pasted. */
export type Treatment = 'verbatim';

/** What the action at `offset` printed. */
export interface Printed {
  readonly kind: 'printed';
  readonly text: string;
  readonly offset: number;
  /** The kind of each character, as `gotemplate/taint.ts` spells it. Absent where all of it is data. */
  readonly origins?: string | undefined;
  readonly treatment?: Treatment | undefined;
}

/** Printed text that may hold references. */
export interface PlaceholderValue {
  readonly parts: Parts;
  readonly treatment?: Treatment | undefined;
}

/** A placeholder. It is evaluated once its context is known, and so never in a comment. */
export interface PendingPlaceholder {
  readonly kind: 'deferred';
  readonly offset: number;
  evaluate(context: SyntaxContext): PlaceholderValue;
}

/** A rendered file is a list of these, so that printed text stays apart from the text around it. */
export type Rendered = Literal | Printed;

export type Piece = Rendered | PendingPlaceholder;

export function literal(text: string, offset: number): Literal {
  return { kind: 'literal', text, offset };
}

export function generatedLiteral(text: string, offset: number): Literal {
  return { kind: 'literal', text, offset, isGenerated: true };
}

/** Where a character of the piece's text stands in the source. */
export function offsetIn({ offset, isGenerated }: Literal, index: number): number {
  return isGenerated ? offset : offset + index;
}

export function sliceLiteral(piece: Literal, start: number, end: number): Literal {
  return { ...piece, text: piece.text.slice(start, end), offset: offsetIn(piece, start) };
}

/** The text, if it holds no reference. */
export function textOf(parts: Parts): string | undefined {
  return parts.every((part) => typeof part === 'string') ? parts.join('') : undefined;
}
