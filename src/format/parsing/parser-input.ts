import type { Place, Source } from '../../model/place.ts';
import type { Value } from '../../model/value.ts';
import type { Substitutions } from './substitutions.ts';

/**
 * The value for a tagged YAML node; `omit` leaves its key out, and undefined means an unknown tag. There is no text for
 * a map, a list, or a tag in outside text.
 */
export type TagHandler = (tag: string, text: string | undefined, place: Place) => Value | 'omit' | undefined;

/** The text that a parser reads, and the way back to the source that it was rendered from. */
export interface ParserInput {
  readonly text: string;
  readonly source: Source;
  readonly sourceOffsetOf: (offset: number) => number;
  readonly substitutions?: Substitutions;
  readonly handleTag?: TagHandler;
  /** Whether an offset lies in printed structure, whose tags must not read variables. */
  readonly isUntrusted?: (offset: number) => boolean;
  /** The merge of the files before this one, for hints. */
  readonly earlier?: Value;
}

export function plainInput(source: Source): ParserInput {
  return { text: source.text ?? '', source, sourceOffsetOf: (offset) => offset };
}

/** A input of printed text, all of which has the place of the action that printed it. */
export function fragmentInput(text: string, { source, offset }: Place): ParserInput {
  return { text, source, sourceOffsetOf: () => offset, isUntrusted: () => true };
}

export function placeIn({ source, sourceOffsetOf }: ParserInput, offset: number): Place {
  return { source, offset: sourceOffsetOf(offset) };
}
