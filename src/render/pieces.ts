// A template renders to a list of pieces and not to one string, so that printed text stays apart from the text around
// it. `port: {{ .Env.PORT }}` gives the literal `port: ` and the print `8080`.
import type { SyntaxContext } from '../format/format.ts';
import type { Parts } from '../model/value.ts';

/** Text that is part of the file. It starts at `offset` in the template. */
export interface Literal {
  readonly kind: 'literal';
  readonly text: string;
  readonly offset: number;
  /** An action produced it, as `{{ template "t" }}` does. Errors anywhere in it point at that action. */
  readonly isGenerated?: boolean | undefined;
}

/** `verbatim`: an action or placeholder that `on_missing: keep` leaves as written. It is never typed or pasted. */
export type Treatment = 'verbatim';

/** A print: the text that the action (`{{ … }}`) at `offset` produced. */
export interface Printed {
  readonly kind: 'printed';
  readonly text: string;
  readonly offset: number;
  /** The taint string: one `Origin` letter for each character (`gotemplate/taint.ts`). Absent if all of it is data. */
  readonly origins?: string | undefined;
  readonly treatment?: Treatment | undefined;
}

/** The value of a placeholder such as `${HOME}`: text, and references to other keys that are resolved after merging. */
export interface PlaceholderValue {
  readonly parts: Parts;
  readonly treatment?: Treatment | undefined;
}

/** A placeholder that is not evaluated until its syntax context is known, so that one in a comment never is. */
export interface PendingPlaceholder {
  readonly kind: 'deferred';
  readonly offset: number;
  evaluate(context: SyntaxContext): PlaceholderValue;
}

/** The pieces that a template engine produces. Placeholders are found afterwards, in the literals. */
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

/** The parts as one text, or undefined if one of them is a reference to another key. */
export function textOf(parts: Parts): string | undefined {
  return parts.every((part) => typeof part === 'string') ? parts.join('') : undefined;
}
