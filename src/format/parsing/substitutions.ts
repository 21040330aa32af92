// Helpers with which every parser builds keys and values from text that may hold markers for printed data.
import type { Place } from '../../model/place.ts';
import { type Mapping, type Parts, partsAsWritten, scalar, type Value } from '../../model/value.ts';
import { type ParserInput, placeIn } from './parser-input.ts';

/**
 * A parser never sees printed data, only a marker word in its place. It calls these methods to put the data back into a
 * key or value. "Plain" means unquoted, as in YAML.
 */
export interface Substitutions {
  /** Every marker starts with this. */
  readonly prefix: string;
  /** Replaces each marker with its text, and types nothing. For quoted strings and block scalars. */
  fill(text: string): Parts;
  /** Like `fill`, but removes quotes that the template printed around the key. */
  plainKey(text: string, place: Place): Parts;
  /** Like `fill`, but types the result: a printed `[1]` that is the whole value becomes a list. */
  plainValue(text: string, place: Place): Value;
  /** A plain value inside `[ ]`, which may be several items. */
  plainItems(text: string, place: Place): Value[];
}

/** The input's substitutions, or undefined if this text holds no marker. */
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

/** A string value. It keeps its parts if some are references to other keys, which are resolved after merging. */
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
  /** Present if the key holds references to other keys. */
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

/** For a format in which the last of two equal keys wins. The earlier value is remembered as `shadowed`. */
export function overwriteEntry(map: Mapping, key: Key, value: Value): void {
  const earlier = map.entries.get(key.text);
  if (earlier) value.shadowed = earlier;
  setEntry(map, key, value);
}
