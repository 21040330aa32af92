import type { Place, Source } from '../model/place.ts';
import type { Value } from '../model/value.ts';
import type { Holes } from './holes.ts';

/**
 * The value for a tagged YAML node; `omit` leaves its key out, and undefined means an unknown tag. There is no text for
 * a map, a list, or a tag in outside text.
 */
export type TagHandler = (tag: string, text: string | undefined, place: Place) => Value | 'omit' | undefined;

/** The text that a parser reads, and the way back to the source that it was rendered from. */
export interface Draft {
  readonly text: string;
  readonly source: Source;
  readonly locate: (offset: number) => number;
  readonly holes?: Holes;
  readonly handleTag?: TagHandler;
  /** Whether an offset lies in printed structure, whose tags must not read variables. */
  readonly isOutside?: (offset: number) => boolean;
  /** The merge of the files before this one, for hints. */
  readonly earlier?: Value;
}

export function plainDraft(source: Source): Draft {
  return { text: source.text ?? '', source, locate: (offset) => offset };
}

/** A draft of printed text, all of which has the place of the action that printed it. */
export function fragmentDraft(text: string, { source, offset }: Place): Draft {
  return { text, source, locate: () => offset, isOutside: () => true };
}

export function placeIn({ source, locate }: Draft, offset: number): Place {
  return { source, offset: locate(offset) };
}
