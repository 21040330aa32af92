import type { Place, Source } from '../model/place.ts';
import { type Mapping, type Parts, partsAsWritten, scalar, type Value } from '../model/value.ts';

/** Printed text reaches a parser as a marker word. These put the text back once its position is known. */
export interface Holes {
  /** Every marker starts with this. */
  readonly prefix: string;
  /** The text with its printed parts, character for character. */
  fill(text: string): Parts;
  plainKey(text: string, place: Place): Parts;
  plainValue(text: string, place: Place): Value;
  /** A plain value inside `[ ]`, which may be several items. */
  plainItems(text: string, place: Place): Value[];
}

/** The value for a tagged YAML scalar; `omit` leaves its key out, and undefined means an unknown tag. */
export type TagHandler = (tag: string, text: string, place: Place) => Value | 'omit' | undefined;

/** The text that a parser reads, and the way back to the source that it was rendered from. */
export interface Draft {
  readonly text: string;
  readonly source: Source;
  readonly locate: (offset: number) => number;
  readonly holes?: Holes;
  readonly handleTag?: TagHandler;
  /** Whether an offset lies in printed structure, whose tags must not read variables. */
  readonly isOutside?: (offset: number) => boolean;
}

/** What lies around one offset of a text. */
export interface Setting {
  readonly zone: 'open' | 'quoted' | 'block' | 'comment';
  /** The quotes of a quoted string. */
  readonly quote?: string;
  /** The innermost open bracket. */
  readonly bracket?: string | undefined;
  /** What a print that is alone on its line stands for here: a value, entries of a map or list, or `either`. */
  readonly role?: 'value' | 'entries' | 'either';
  /** It is where a key starts, between `{` and `}`. */
  readonly atKey?: boolean;
  /** It follows a complete value, where only a comma can come. */
  readonly afterValue?: boolean;
}

export interface Format {
  readonly name: 'yaml' | 'json' | 'json5' | 'toml';
  /** One value for each document. */
  parse(draft: Draft): Value[];
  /** The text as one number, boolean, null, quoted string, `[list]` or `{map}`, if it is just that. */
  parseValue(text: string, place: Place): Value | undefined;
  /** The text as the items between `[` and `]`, if it is just that. */
  parseItems(text: string, place: Place): Value[] | undefined;
  /** Stands in for a print that is alone on its line while the text is surveyed. */
  readonly loneStandIn: string;
  /** The setting of each of the ascending offsets. */
  survey(text: string, offsets: readonly number[]): Setting[];
  /** A print that is alone on its line, as text to paste there; undefined if it is to be a value. */
  asStructure(text: string, setting: Setting, column: number, place: Place): string | undefined;
}

export function plainDraft(source: Source): Draft {
  return { text: source.text ?? '', source, locate: (offset) => offset };
}

/** A draft of printed text, all of which has the place of the action that printed it. */
export function fragmentDraft(text: string, { source, offset }: Place): Draft {
  return { text, source, locate: () => offset };
}

export function placeIn({ source, locate }: Draft, offset: number): Place {
  return { source, offset: locate(offset) };
}

/** The draft's holes, if this text has any. */
export function holesIn({ holes }: Draft, text: string): Holes | undefined {
  return holes && text.includes(holes.prefix) ? holes : undefined;
}

export function filledText(draft: Draft, text: string): string {
  const parts = holesIn(draft, text)?.fill(text);
  return parts ? partsAsWritten(parts) : text;
}

function withReferences(parts: Parts): Parts | undefined {
  return parts.some((part) => typeof part !== 'string') ? parts : undefined;
}

export function stringOfParts(parts: Parts, place: Place): Value {
  const value = scalar('string', partsAsWritten(parts), place);
  return withReferences(parts) ? { ...value, parts } : value;
}

/** A string from between quotes, or from any other position where nothing is typed. */
export function stringValue(draft: Draft, text: string, place: Place): Value {
  const holes = holesIn(draft, text);
  return holes ? stringOfParts(holes.fill(text), place) : scalar('string', text, place);
}

export interface Key {
  readonly text: string;
  readonly parts?: Parts | undefined;
}

export function readKey(draft: Draft, text: string, plain: boolean): Key {
  const holes = holesIn(draft, text);
  if (!holes) return { text };
  const parts = plain ? holes.plainKey(text, placeIn(draft, 0)) : holes.fill(text);
  return { text: partsAsWritten(parts), parts: withReferences(parts) };
}

export function setEntry(map: Mapping, key: Key, value: Value): void {
  if (key.parts || value.keyParts) value.keyParts = key.parts;
  map.entries.set(key.text, value);
}
