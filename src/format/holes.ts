import type { Place } from '../model/place.ts';
import { type Mapping, type Parts, partsAsWritten, scalar, type Value } from '../model/value.ts';
import { type Draft, placeIn } from './draft.ts';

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

/** For a format in which the last of two equal keys wins. */
export function overwriteEntry(map: Mapping, key: Key, value: Value): void {
  const earlier = map.entries.get(key.text);
  if (earlier) value.shadowed = earlier;
  setEntry(map, key, value);
}
