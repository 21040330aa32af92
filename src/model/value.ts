import { checkDepth, type SizeCounter } from './limits.ts';
import type { Place } from './place.ts';

/** A `$(dotted.path)` that waits for the final plan. */
export interface Reference extends Place {
  readonly path: string;
  /** It is a whole unquoted value, so it takes the type of its target. */
  readonly whole: boolean;
}

/** Text with references in it. */
export type Parts = readonly (string | Reference)[];

export type Directive = 'replace' | 'append' | 'delete';

/** A value in a map has the place of its key. */
interface Node extends Place {
  offset: number;
  /** How the value merges. The merge clears it. */
  directive?: Directive;
  /** Present while the value's key holds references. */
  keyParts?: Parts;
  /** The name of its YAML anchor, for the hint on an alias in a later file. */
  anchor?: string;
  /** The value that the same file gave this key before, which may be a secret too. */
  shadowed?: Value;
}

export interface Scalar extends Node {
  readonly kind: 'string' | 'number' | 'boolean' | 'null';
  /** A number as written, `true` or `false`, or empty for null. */
  readonly text: string;
  /** Present while the text holds references. */
  readonly parts?: Parts;
}

export interface List extends Node {
  readonly kind: 'list';
  readonly items: Value[];
}

export interface Mapping extends Node {
  readonly kind: 'map';
  readonly entries: Map<string, Value>;
}

/** No node is shared: aliases and references are copies, so the merge can work in place. */
export type Value = Scalar | List | Mapping;

export function scalar(kind: Scalar['kind'], text: string, place: Place): Scalar {
  return { kind, text, source: place.source, offset: place.offset };
}

export function list(items: Value[], place: Place): List {
  return { kind: 'list', items, source: place.source, offset: place.offset };
}

export function mapping(place: Place, entries: Map<string, Value> = new Map()): Mapping {
  return { kind: 'map', entries, source: place.source, offset: place.offset };
}

export function isScalar(value: Value): value is Scalar {
  return value.kind !== 'list' && value.kind !== 'map';
}

/** "a list", "a mapping" and so on, for messages. */
export function describeKind(value: Value): string {
  if (value.kind === 'null') return 'null';
  return value.kind === 'map' ? 'a mapping' : `a ${value.kind}`;
}

/** The entries of a map, or the items of a list under their indexes. */
export function childrenOf(value: Value): Iterable<readonly [string, Value]> {
  if (value.kind === 'map') return value.entries;
  return value.kind === 'list' ? value.items.map((item, index) => [String(index), item] as const) : [];
}

/** Visits what `childrenOf` gives, without making a pair for each. */
export function forEachChild(parent: List | Mapping, visit: (child: Value, key: string) => void): void {
  if (parent.kind === 'map') parent.entries.forEach(visit);
  else for (const [index, item] of parent.items.entries()) visit(item, String(index));
}

/** The value and those that it shadows. */
export function withShadowed(value: Value): Value[] {
  const all = [value];
  for (let next = value.shadowed; next; next = next.shadowed) all.push(next);
  return all;
}

/** A deep copy. With a place, every node of the copy has that place. */
export function copyValue(value: Value, place?: Place): Value {
  const { source, offset } = place ?? value;
  if (value.kind === 'list') return { ...value, source, offset, items: value.items.map((v) => copyValue(v, place)) };
  if (value.kind !== 'map') return { ...value, source, offset };
  const entries = new Map<string, Value>();
  for (const [key, child] of value.entries) entries.set(key, copyValue(child, place));
  return { ...value, source, offset, entries };
}

/**
 * Adds a tree that lies `depth` levels down to a tally. A limit is reported at `blame`, or else where
 * it is reached.
 */
export function measure(value: Value, tally: SizeCounter, depth: number, blame?: Place): void {
  const place = blame ?? value;
  if (isScalar(value)) {
    tally.add(1, value.text.length, place);
    return;
  }
  checkDepth(depth + 1, place);
  let scalars = 0;
  let characters = 0;
  const visit = (child: Value, key: string | number): void => {
    if (typeof key === 'string') characters += key.length;
    if (child.kind === 'map' || child.kind === 'list') {
      measure(child, tally, depth + 1, blame);
    } else {
      scalars++;
      characters += child.text.length;
    }
  };
  if (value.kind === 'list') value.items.forEach(visit);
  else value.entries.forEach(visit);
  tally.add(1 + scalars, characters, place);
}

export function partsAsWritten(parts: Parts): string {
  return parts.map((part) => (typeof part === 'string' ? part : `$(${part.path})`)).join('');
}
