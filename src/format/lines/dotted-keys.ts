// Builds nested maps from the dotted keys of a .properties document: `a.b=1` becomes `a: {b: 1}`.
import { checkDepth, MAX_DEPTH, type SizeCounter } from '../../model/limits.ts';
import type { Place } from '../../model/place.ts';
import { type Mapping, mapping, type Parts, partsAsWritten, type Reference, type Value } from '../../model/value.ts';
import type { ParserInput } from '../parsing/parser-input.ts';
import { type Key, readKey, setEntry } from '../parsing/substitutions.ts';

/** Matches a key such as `.level` or `a..b`, which is never split at its dots. */
export const EMPTY_SEGMENT: RegExp = /^\.|\.\.|\.$/;

/** A node of the trie (prefix tree) of all keys. It stands for one segment. */
interface TrieNode {
  readonly key: Key;
  readonly place: Place;
  /** Present if a key ends here. */
  value?: Value;
  children?: Map<string, TrieNode>;
}

/** Collects all keys before it nests them, since `a=1` after `a.b=2` means that `a` can't be a map. */
export class DottedKeys {
  readonly #input: ParserInput;
  readonly #root: TrieNode;
  readonly #size: SizeCounter;

  /** The documents of one file share `size`, which enforces the limit on values. */
  constructor(input: ParserInput, place: Place, size: SizeCounter) {
    this.#input = input;
    this.#root = { key: { text: '' }, place };
    this.#size = size;
  }

  set(writtenKey: string, value: Value, place: Place): void {
    checkDepth(EMPTY_SEGMENT.test(writtenKey) ? 1 : writtenKey.split('.', MAX_DEPTH + 1).length, place);
    let node = this.#root;
    for (const segment of segmentsOf(readKey(this.#input, writtenKey, false))) {
      node.children ??= new Map();
      if (!node.children.has(segment.text)) {
        this.#size.add(1, segment.text.length, place);
        node.children.set(segment.text, { key: segment, place });
      }
      node = node.children.get(segment.text) as TrieNode;
    }
    if (node.value) value.shadowed = node.value;
    node.value = value;
  }

  toMapping(): Mapping {
    return nest(this.#root);
  }
}

/**
 * Splits a key at its dots, also at those that a template has printed. A key with an empty segment, such as `.level`,
 * stays whole. So does one to which printed text has given too many dots, since data must not make a plan fail.
 */
function segmentsOf(key: Key): Key[] {
  if (EMPTY_SEGMENT.test(key.text)) return [key];
  const texts = key.text.split('.', MAX_DEPTH + 1);
  if (texts.length > MAX_DEPTH) return [key];
  return key.parts ? splitOutsideReferences(key.parts) : texts.map((text) => ({ text }));
}

/** `a.$(b.c)` has two segments: the dot inside the reference belongs to another path. */
function splitOutsideReferences(parts: Parts): Key[] {
  const segments: (string | Reference)[][] = [[]];
  for (const part of parts) {
    const [first, ...rest] = typeof part === 'string' ? part.split('.') : [part];
    segments.at(-1)?.push(first as string | Reference);
    for (const text of rest) segments.push([text]);
  }
  return segments.map((segment) => ({
    text: partsAsWritten(segment),
    parts: segment.some((part) => typeof part !== 'string') ? segment : undefined,
  }));
}

function nest({ place, children }: TrieNode): Mapping {
  const map = mapping(place);
  for (const child of children?.values() ?? []) {
    if (child.value) addFlat(map, child.key, child);
    else setEntry(map, child.key, nest(child));
  }
  return map;
}

/** A key with a value can't also be a map, so longer keys keep their dots: `a=1` and `a.b=2` give `{a: 1, a.b: 2}`. */
function addFlat(map: Mapping, key: Key, { value, children }: TrieNode): void {
  if (value) setEntry(map, key, value);
  for (const child of children?.values() ?? []) addFlat(map, joinKeys(key, child.key), child);
}

/** The key `head.tail`. */
export function joinKeys(head: Key, tail: Key): Key {
  const parts = (head.parts ?? tail.parts) && [...(head.parts ?? [head.text]), '.', ...(tail.parts ?? [tail.text])];
  return { text: `${head.text}.${tail.text}`, parts };
}
