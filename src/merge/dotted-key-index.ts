// Finds the values of a plan by their dotted path, however each is spelled: `a: {b: {c: 1}}`, `a.b: {c: 1}` and
// `a: {b.c: 1}` all have the path a.b.c. Each map gets a trie (prefix tree) of its keys with dots, built on first use,
// so a lookup costs time in proportion to the length of the path and not to the size of the plan.
import { EMPTY_SEGMENT } from '../format/lines/dotted-keys.ts';
import { MAX_DEPTH, SizeCounter } from '../model/limits.ts';
import type { Mapping, Value } from '../model/value.ts';

/** A map of the plan, with the keys that lead to it. */
export interface LocatedMap {
  readonly map: Mapping;
  readonly path: readonly string[];
}

/** One entry of a map. */
export interface Slot {
  readonly parent: LocatedMap;
  readonly key: string;
  readonly value: Value;
}

/** What a plan has at one dotted path. It can be several things, if the plan has several spellings of the path. */
export interface PathMatch {
  /** The entries with exactly this path. */
  readonly slots: readonly Slot[];
  /** The maps with exactly this path. */
  readonly maps: readonly LocatedMap[];
  /** Where the path ends inside a key, as `a.b` does in `a.b.c: 1`. */
  readonly prefixes: readonly Prefix[];
}

interface Prefix {
  readonly parent: LocatedMap;
  readonly node: TrieNode;
}

interface TrieNode {
  /** The keys that end here: `a.0` and `a[0]` share a node. Deleted keys are not removed, so check them in the map. */
  keys?: string[];
  children?: Map<string, TrieNode>;
  /** The names among `children` that are list indexes, so that they can be deleted without a search. */
  indexNames?: string[];
}

const SEGMENT_BOUNDARY = /\.|(?<!\.)(?=\[(?:0|[1-9]\d*)\](?:$|[.[]))/;
const BRACKETED_INDEX = /^\[(0|[1-9]\d*)\]$/;

/**
 * `hosts[0].name` gives `hosts`, `[0]` and `name`. A key stays whole if it has an empty segment, like `.level`, or more
 * segments than a plan may have levels.
 */
export function splitKey(key: string): string[] {
  if (!mayBeCompound(key) || EMPTY_SEGMENT.test(key)) return [key];
  const segments = key.split(SEGMENT_BOUNDARY, MAX_DEPTH + 1);
  return segments.length > MAX_DEPTH ? [key] : segments;
}

/** `[0]` gives `0`, and any other segment stays as it is. */
export function withoutBrackets(segment: string): string {
  return segment[0] === '[' ? segment.replace(BRACKETED_INDEX, '$1') : segment;
}

export function isListIndex(segment: string): boolean {
  return /^(?:0|[1-9]\d*)$/.test(withoutBrackets(segment));
}

function mayBeCompound(key: string): boolean {
  return key.includes('.') || key.includes('[');
}

/** The match for the empty path. */
export function matchRoot(map: Mapping): PathMatch {
  return { slots: [], maps: [{ map, path: [] }], prefixes: [] };
}

export class DottedKeyIndex {
  #tries: WeakMap<Mapping, TrieNode> = new WeakMap();
  #size: SizeCounter = new SizeCounter();

  /** Extends a path by one segment. */
  descend({ maps, prefixes }: PathMatch, segment: string): PathMatch {
    const name = withoutBrackets(segment);
    const found = { slots: [] as Slot[], maps: [] as LocatedMap[], prefixes: [] as Prefix[] };
    const addSlot = (parent: LocatedMap, key: string): void => {
      const value = parent.map.entries.get(key);
      if (value) found.slots.push({ parent, key, value });
      if (value?.kind === 'map') found.maps.push({ map: value, path: [...parent.path, key] });
    };
    const followTrie = (parent: LocatedMap, from: TrieNode): void => {
      const node = from.children?.get(name);
      for (const key of node?.keys ?? []) addSlot(parent, key);
      if (node) found.prefixes.push({ parent, node });
    };
    for (const parent of maps) {
      addSlot(parent, name);
      followTrie(parent, this.#trieOf(parent.map));
    }
    for (const { parent, node } of prefixes) followTrie(parent, node);
    return found;
  }

  /**
   * Deletes the entries whose keys continue a path, as `a.b.c: 1` continues `a.b`, and returns their paths. With
   * `indexes`, only those that continue it with a list index, as `a.b[0].c: 1` does.
   */
  deleteLongerKeys({ prefixes }: PathMatch, which: 'all' | 'indexes'): string[][] {
    const deleted: string[][] = [];
    const deleteAll = (parent: LocatedMap, { keys = [], children }: TrieNode): void => {
      for (const key of keys) if (parent.map.entries.delete(key)) deleted.push([...parent.path, key]);
      for (const child of children?.values() ?? []) deleteAll(parent, child);
    };
    for (const { parent, node } of prefixes) {
      for (const name of (which === 'all' ? node.children?.keys() : node.indexNames) ?? []) {
        deleteAll(parent, node.children?.get(name) as TrieNode);
        node.children?.delete(name);
      }
      node.indexNames = undefined;
    }
    return deleted;
  }

  /** Whoever adds a key to a map of the plan must call this, or else `clear`. */
  onKeyAdded(map: Mapping, key: string): void {
    const trie = this.#tries.get(map);
    if (trie) this.#insert(trie, key, map);
  }

  clear(): void {
    this.#tries = new WeakMap();
    this.#size = new SizeCounter();
  }

  #trieOf(map: Mapping): TrieNode {
    let trie = this.#tries.get(map);
    if (trie) return trie;
    trie = {};
    for (const key of map.entries.keys()) this.#insert(trie, key, map);
    this.#tries.set(map, trie);
    return trie;
  }

  #insert(trie: TrieNode, key: string, map: Mapping): void {
    if (!mayBeCompound(key)) return;
    const names = splitKey(key).map(withoutBrackets);
    if (names[0] === key) return;
    let node = trie;
    for (const name of names) {
      node.children ??= new Map();
      if (!node.children.has(name)) {
        this.#size.add(1, 0, map);
        node.children.set(name, {});
        if (isListIndex(name)) {
          node.indexNames ??= [];
          node.indexNames.push(name);
        }
      }
      node = node.children.get(name) as TrieNode;
    }
    if (!node.keys?.includes(key)) node.keys = [...(node.keys ?? []), key];
  }
}
