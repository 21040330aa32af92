// The tree that every file format is parsed into, and that all later stages work on. Each node knows where it was
// written, so that any error can point at a line.
import { checkDepth, type SizeCounter } from './limits.ts';
import type { Place } from './place.ts';

/** A `$(dotted.path)` that refers to another key. It is resolved after all files are merged. */
export interface Reference extends Place {
  readonly path: string;
  /** True in `port: $(db.port)`, where it is the entire unquoted value and so takes the type of its target. */
  readonly whole: boolean;
  /** It stands in a dotenv file, where `$(pwd)` may be meant for a shell. Without a target it stays as written. */
  readonly mayBeCommand?: boolean;
}

/** Text split at its unresolved references: `http://$(host)/` is `http://`, a reference and `/`. */
export type Parts = readonly (string | Reference)[];

/** The tags `!replace`, `!append` and `!delete`, which say how a value merges with that of an earlier file. */
export type Directive = 'replace' | 'append' | 'delete';

/** What every value has. The position of a value in a map is that of its key. */
interface Node extends Place {
  offset: number;
  /** Present only until the value has been merged. */
  directive?: Directive;
  /** Present while the value's key has unresolved references, as in `$(stage)_url: …`. */
  keyParts?: Parts;
  /**
   * The name of its YAML anchor.
   * If a later file uses it as an alias, which YAML forbids, the error can give a hint.
   */
  anchor?: string;
  /** If a file has this key twice, the earlier value. It is kept so that it is masked along with this one. */
  shadowed?: Value;
}

export interface Scalar extends Node {
  readonly kind: 'string' | 'number' | 'boolean' | 'null';
  /** The string itself, a number exactly as written (`3.10`), `true` or `false`, or the empty string for null. */
  readonly text: string;
  /** Present while the text has unresolved references. */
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

/** A node of the tree. None has two parents: aliases and references are deep copies, so merging can mutate in place. */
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

/** Like a loop over `childrenOf`, but faster on large plans, since it allocates no key-value pairs. */
export function forEachChild(parent: List | Mapping, visit: (child: Value, key: string) => void): void {
  if (parent.kind === 'map') parent.entries.forEach(visit);
  else for (const [index, item] of parent.items.entries()) visit(item, String(index));
}

/** The value, followed by the earlier values of the same duplicated key. */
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
 * Adds the size of a tree to `counter`, and throws if that passes a limit on size or nesting. `depth` is how many lists
 * and maps enclose the tree. The error points at `errorPlace` if given, or else at the value that passed the limit.
 */
export function measure(value: Value, counter: SizeCounter, depth: number, errorPlace?: Place): void {
  const place = errorPlace ?? value;
  if (isScalar(value)) {
    counter.add(1, value.text.length, place);
    return;
  }
  checkDepth(depth + 1, place);
  let scalars = 0;
  let characters = 0;
  const visit = (child: Value, key: string | number): void => {
    if (typeof key === 'string') characters += key.length;
    if (child.kind === 'map' || child.kind === 'list') {
      measure(child, counter, depth + 1, errorPlace);
    } else {
      scalars++;
      characters += child.text.length;
    }
  };
  if (value.kind === 'list') value.items.forEach(visit);
  else value.entries.forEach(visit);
  counter.add(1 + scalars, characters, place);
}

/** Joins the parts back into text, with each reference spelled `$(path)`. */
export function partsAsWritten(parts: Parts): string {
  return parts.map((part) => (typeof part === 'string' ? part : `$(${part.path})`)).join('');
}
