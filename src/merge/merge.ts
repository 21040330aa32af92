import { childOf } from '../model/path.ts';
import { planError, quotedKey } from '../model/problems.ts';
import { describeKind, type List, list, type Mapping, type Value } from '../model/value.ts';
import type { Options } from '../options/table.ts';
import { DottedKeyIndex } from './dotted-key-index.ts';
import { ListIdentities } from './list-identities.ts';

export type ArrayMerge = Options['arrayMerge'];

/** Lookup tables over one plan, which keep many merges into it fast. All mergers of that plan must share them. */
export class MergeIndexes {
  readonly dottedKeys: DottedKeyIndex = new DottedKeyIndex();
  /** Undefined without `merge_by`. */
  readonly identities: ListIdentities | undefined;

  constructor(mergeBy: readonly string[] = []) {
    this.identities = mergeBy.length > 0 ? new ListIdentities(mergeBy) : undefined;
  }

  /** Call this when something other than a merger, such as a patch, has changed the plan. */
  clear(): void {
    this.dottedKeys.clear();
    this.identities?.clear();
  }
}

/** Up to this many items, `indexOf` and `splice` for each are faster than one filtering pass over the list. */
const MAX_SPLICED_ITEMS = 8;

/**
 * The deep merge. It changes the plan in place, in time proportional to the size of the layer. The layer's nodes become
 * part of the plan, so a layer can be merged only once.
 */
export class Merger {
  readonly #arrayMerge: ArrayMerge;
  protected readonly indexes: MergeIndexes;

  constructor(arrayMerge: ArrayMerge, indexes: MergeIndexes = new MergeIndexes()) {
    this.#arrayMerge = arrayMerge;
    this.indexes = indexes;
  }

  /**
   * The first `pathLength` levels of the layer come from a path such as that of `--set hosts.0.name=x`. At those
   * levels, a key that meets a list is an index into it.
   */
  mergeLayer(plan: Mapping, layer: Mapping, pathLength: number = 0): void {
    if (layer.directive === 'replace') plan.entries.clear();
    layer.entries.forEach((later, key) => {
      const earlier = plan.entries.get(key);
      const value = this.mergeValue(earlier, later, pathLength - 1);
      if (value && !earlier) this.indexes.dottedKeys.onKeyAdded(plan, key);
      if (value) plan.entries.set(key, value);
      else plan.entries.delete(key);
    });
  }

  /** The merged value, or undefined if `later` is tagged `!delete`. */
  mergeValue(earlier: Value | undefined, later: Value, pathLength: number = 0): Value | undefined {
    const { directive } = later;
    if (directive === 'append') return append(earlier, later);
    if (directive || !earlier) return applyDirectives(later);
    if (earlier.kind === 'map' && later.kind === 'map') {
      this.mergeLayer(earlier, later, pathLength);
      return earlier;
    }
    if (earlier.kind !== 'list') return applyDirectives(later);
    if (later.kind === 'map' && pathLength > 0) return this.#mergeIntoItems(earlier, later, pathLength);
    return later.kind === 'list' ? this.#mergeLists(earlier, later) : applyDirectives(later);
  }

  #mergeLists(earlier: List, later: List): Value | undefined {
    const { items } = earlier;
    const matches = this.indexes.identities?.findMatches(items, later.items);
    if (matches) this.#mergeByIdentity(items, later.items, matches);
    else if (this.#arrayMerge === 'replace') return applyDirectives(later);
    else if (this.#arrayMerge === 'concat') return append(earlier, later);
    else this.#mergeByPosition(items, later.items.entries());
    return { ...later, items };
  }

  #mergeByIdentity(items: Value[], later: readonly Value[], matches: readonly (Mapping | undefined)[]): void {
    const deleted = new Set<Value>();
    for (const [index, item] of later.entries()) {
      const match = matches[index];
      if (!match) {
        if (applyDirectives(item)) items.push(item);
        continue;
      }
      // Even `!replace` changes the matched node in place, since finding its position would take a search of the list.
      const merged = this.#updateItem(items, match, () => {
        if (item.directive === 'delete') return undefined;
        this.mergeLayer(match, item as Mapping);
        return match;
      });
      if (!merged) deleted.add(match);
    }
    removeAll(items, deleted);
  }

  #mergeByPosition(items: Value[], later: Iterable<readonly [index: number, Value]>, pathLength: number = 0): void {
    const { length } = items;
    const deleted = new Set<Value>();
    for (const [index, item] of later) {
      const earlier = index < length ? items[index] : undefined;
      const merge = (): Value | undefined => this.mergeValue(earlier, item, pathLength);
      const merged = earlier ? this.#updateItem(items, earlier, merge) : merge();
      if (merged) items[earlier ? index : items.length] = merged;
      else if (earlier) deleted.add(earlier);
    }
    removeAll(items, deleted);
  }

  #updateItem(items: readonly Value[], item: Value, merge: () => Value | undefined): Value | undefined {
    const { identities } = this.indexes;
    return identities ? identities.updateItem(items, item, merge) : merge();
  }

  /** Each key of `later` is the index of an item, or the length of the list to add one. */
  #mergeIntoItems(earlier: List, later: Mapping, pathLength: number): List {
    const { items } = earlier;
    for (const [key, item] of later.entries) {
      if (!childOf(earlier, key) && key !== String(items.length)) {
        const indexes = items.length > 0 ? `0 to ${items.length - 1} for an item, or ` : '';
        throw planError(
          'merge',
          `The path leads through a list, which has no item ${quotedKey(key)}. Write ${indexes}${items.length} to add one, or set the whole value.`,
          item,
        );
      }
      this.#mergeByPosition(items, [[Number(key), item]], pathLength - 1);
    }
    return earlier;
  }
}

/** Merges two single values, without `merge_by`. Undefined if `later` is tagged `!delete`. */
export function mergeValue(earlier: Value | undefined, later: Value, arrayMerge: ArrayMerge): Value | undefined {
  return new Merger(arrayMerge).mergeValue(earlier, later);
}

function removeAll(items: Value[], deleted: ReadonlySet<Value>): void {
  if (deleted.size > MAX_SPLICED_ITEMS) keepOnly(items, (item) => !deleted.has(item));
  else for (const item of deleted) items.splice(items.indexOf(item), 1);
}

/** `Array.filter`, in place. */
function keepOnly(items: Value[], keeps: (item: Value) => unknown): void {
  let kept = 0;
  for (const item of items) if (keeps(item)) items[kept++] = item;
  items.length = kept;
}

/** Implements `!append` and `array_merge: concat`. A later value that is no list is added as one item. */
function append(earlier: Value | undefined, later: Value): List {
  if (earlier && earlier.kind !== 'list' && earlier.kind !== 'null') {
    throw planError(
      'merge',
      `!append needs a list to add to, but the earlier value is ${describeKind(earlier)}.`,
      later,
    );
  }
  const items = earlier?.kind === 'list' ? earlier.items : [];
  const added = applyDirectives(later) as Value;
  if (added.kind === 'list') for (const item of added.items) items.push(item);
  else if (added.kind !== 'null') items.push(added);
  return { ...list(items, later), keyParts: later.keyParts };
}

/** For a value that merges with nothing: drops what is tagged `!delete` at any depth, and clears the other tags. */
function applyDirectives(value: Value): Value | undefined {
  if (value.directive === 'delete') return undefined;
  if (value.directive) value.directive = undefined;
  if (value.kind === 'map') {
    value.entries.forEach((child, key) => {
      if (!child.directive && child.kind !== 'map' && child.kind !== 'list') return;
      const kept = child.directive === 'append' ? append(undefined, child) : applyDirectives(child);
      if (!kept) value.entries.delete(key);
      else if (kept !== child) value.entries.set(key, kept);
    });
  }
  if (value.kind === 'list') keepOnly(value.items, applyDirectives);
  return value;
}
