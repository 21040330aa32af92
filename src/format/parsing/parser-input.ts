import type { Place, Source } from '../../model/place.ts';
import type { Value } from '../../model/value.ts';
import type { Substitutions } from './substitutions.ts';

/**
 * Resolves a YAML node with a custom tag, such as `!env HOME`. Returns its value, `omit` to leave its key out, or
 * undefined for an unknown tag. `text` is undefined for a map or list, and in printed data, whose tags must not read
 * variables.
 */
export type TagHandler = (tag: string, text: string | undefined, place: Place) => Value | 'omit' | undefined;

/** The text that a parser reads, which may be the output of a template, with a source map back to the file. */
export interface ParserInput {
  readonly text: string;
  readonly source: Source;
  /** Maps an offset in `text` to the offset in the unrendered source. */
  readonly sourceOffsetOf: (offset: number) => number;
  /** Present if `text` has marker words in place of printed values. */
  readonly substitutions?: Substitutions;
  readonly handleTag?: TagHandler;
  /**
   * Whether an offset is in printed data that was pasted as structure. Its syntax is strict, and its tags read nothing.
   */
  readonly isUntrusted?: (offset: number) => boolean;
  /** The merged values of the files before this one. It is used only for hints in errors. */
  readonly earlier?: Value;
}

/** The input for a source that is parsed as it is written. */
export function plainInput(source: Source): ParserInput {
  return { text: source.text ?? '', source, sourceOffsetOf: (offset) => offset };
}

/** The input for a piece of printed data. Every offset maps to the template action that printed it. */
export function fragmentInput(text: string, { source, offset }: Place): ParserInput {
  return { text, source, sourceOffsetOf: () => offset, isUntrusted: () => true };
}

/** The place in the source for an offset in the parser's input. */
export function placeIn({ source, sourceOffsetOf }: ParserInput, offset: number): Place {
  return { source, offset: sourceOffsetOf(offset) };
}
