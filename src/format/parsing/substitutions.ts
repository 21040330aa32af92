import type { Place } from '../../model/place.ts';
import { type Mapping, type Parts, partsAsWritten, scalar, type Value } from '../../model/value.ts';
import { type ParserInput, placeIn } from './parser-input.ts';

/** Printed text reaches a parser as a marker word. These put the text back once its position is known. */
export interface Substitutions {
  /** Every marker starts with this. */
  readonly prefix: string;
  /** The text with its printed parts, character for character. */
  fill(text: string): Parts;
  plainKey(text: string, place: Place): Parts;
  plainValue(text: string, place: Place): Value;
  /** A plain value inside `[ ]`, which may be several items. */
  plainItems(text: string, place: Place): Value[];
}

/** The input's substitutions, if this text has any. */
export function substitutionsIn({ substitutions }: ParserInput, text: string): Substitutions | undefined {
  return substitutions && text.includes(substitutions.prefix) ? substitutions : undefined;
}

export function substitutedText(input: ParserInput, text: string): string {
  const parts = substitutionsIn(input, text)?.fill(text);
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
export function stringValue(input: ParserInput, text: string, place: Place): Value {
  const substitutions = substitutionsIn(input, text);
  return substitutions ? stringOfParts(substitutions.fill(text), place) : scalar('string', text, place);
}

export interface Key {
  readonly text: string;
  readonly parts?: Parts | undefined;
}

export function readKey(input: ParserInput, text: string, plain: boolean): Key {
  const substitutions = substitutionsIn(input, text);
  if (!substitutions) return { text };
  const parts = plain ? substitutions.plainKey(text, placeIn(input, 0)) : substitutions.fill(text);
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
