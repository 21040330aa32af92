import { childOf } from '../model/path.ts';
import { planError, quotedKey } from '../model/problems.ts';
import { describeKind, type List, list, type Mapping, type Value } from '../model/value.ts';
import type { Options } from '../options/table.ts';
import { ListIdentities } from './list-identities.ts';

type ArrayMerge = Options['arrayMerge'];

/** Merges layers into a plan, in place and in time that follows the size of the layer. The plan takes over its nodes. */
export class Merger {
  readonly #arrays: ArrayMerge;
  readonly #identities: ListIdentities | undefined;

  constructor(arrays: ArrayMerge, mergeBy: readonly string[] = []) {
    this.#arrays = arrays;
    this.#identities = mergeBy.length > 0 ? new ListIdentities(mergeBy) : undefined;
  }

  /** The first `pathLength` levels of the layer are a path, such as that of `--set`, which may lead through lists. */
  mergeLayer(plan: Mapping, layer: Mapping, pathLength: number = 0): void {
    if (layer.directive === 'replace') plan.entries.clear();
    layer.entries.forEach((later, key) => {
      const value = this.mergeValue(plan.entries.get(key), later, pathLength - 1);
      if (value) plan.entries.set(key, value);
      else plan.entries.delete(key);
    });
  }

  /** Undefined for a value that is deleted. */
  mergeValue(earlier: Value | undefined, later: Value, pathLength: number = 0): Value | undefined {
    const { directive } = later;
    if (directive === 'append') return append(earlier, later);
    if (directive || !earlier) return adopt(later);
    if (earlier.kind === 'map' && later.kind === 'map') {
      this.mergeLayer(earlier, later, pathLength);
      return earlier;
    }
    if (earlier.kind !== 'list') return adopt(later);
    if (later.kind === 'map' && pathLength > 0) return this.#reachInto(earlier, later, pathLength);
    return later.kind === 'list' ? this.#mergeLists(earlier, later) : adopt(later);
  }

  /** To be called when something else has changed the plan. */
  forgetLists(): void {
    this.#identities?.forgetAll();
  }

  #mergeLists(earlier: List, later: List): Value | undefined {
    const { items } = earlier;
    const partners = this.#identities?.partnersIn(items, later.items);
    if (partners) this.#mergeWithPartners(items, later.items, partners);
    else if (this.#arrays === 'replace') return adopt(later);
    else if (this.#arrays === 'concat') return append(earlier, later);
    else this.#mergeAt(items, later.items.entries());
    return { ...later, items };
  }

  #mergeWithPartners(items: Value[], later: readonly Value[], partners: readonly (Mapping | undefined)[]): void {
    const deleted = new Set<Value>();
    for (const [index, item] of later.entries()) {
      const partner = partners[index];
      if (!partner) {
        if (adopt(item)) items.push(item);
        continue;
      }
      // The partner's node stays even for `!replace`, since its position isn't known.
      const merged = this.#follow(items, partner, () => {
        if (item.directive === 'delete') return undefined;
        this.mergeLayer(partner, item as Mapping);
        return partner;
      });
      if (!merged) deleted.add(partner);
    }
    removeAll(items, deleted);
  }

  #mergeAt(items: Value[], later: Iterable<readonly [index: number, Value]>, pathLength: number = 0): void {
    const { length } = items;
    const deleted = new Set<Value>();
    for (const [index, item] of later) {
      const earlier = index < length ? items[index] : undefined;
      const merge = (): Value | undefined => this.mergeValue(earlier, item, pathLength);
      const merged = earlier ? this.#follow(items, earlier, merge) : merge();
      if (merged) items[earlier ? index : items.length] = merged;
      else if (earlier) deleted.add(earlier);
    }
    removeAll(items, deleted);
  }

  #follow(items: readonly Value[], item: Value, merge: () => Value | undefined): Value | undefined {
    return this.#identities ? this.#identities.follow(items, item, merge) : merge();
  }

  #reachInto(earlier: List, step: Mapping, pathLength: number): List {
    const { items } = earlier;
    const [key, item] = step.entries.entries().next().value as [string, Value];
    if (!childOf(earlier, key) && key !== String(items.length)) {
      const indexes = items.length > 0 ? `0 to ${items.length - 1} for an item, or ` : '';
      throw planError(
        'merge',
        `The path leads through a list, which has no item ${quotedKey(key)}. Write ${indexes}${items.length} to add one, or set the whole value.`,
        step,
      );
    }
    this.#mergeAt(items, [[Number(key), item]], pathLength - 1);
    return earlier;
  }
}

/** One merge outside the layers of a plan. Undefined for a value that is deleted. */
export function mergeValue(earlier: Value | undefined, later: Value, arrays: ArrayMerge): Value | undefined {
  return new Merger(arrays).mergeValue(earlier, later);
}

function removeAll(items: Value[], deleted: ReadonlySet<Value>): void {
  if (deleted.size > 8) keepOnly(items, (item) => !deleted.has(item));
  // For a few items, the engine's own search and move are far quicker than a pass over the list.
  else for (const item of deleted) items.splice(items.indexOf(item), 1);
}

function keepOnly(items: Value[], keeps: (item: Value) => unknown): void {
  let kept = 0;
  for (const item of items) if (keeps(item)) items[kept++] = item;
  items.length = kept;
}

/** Anything other than a list is added as one item. */
function append(earlier: Value | undefined, later: Value): List {
  if (earlier && earlier.kind !== 'list' && earlier.kind !== 'null') {
    throw planError(
      'merge',
      `!append needs a list to add to, but the earlier value is ${describeKind(earlier)}.`,
      later,
    );
  }
  const items = earlier?.kind === 'list' ? earlier.items : [];
  const added = adopt(later) as Value;
  if (added.kind === 'list') for (const item of added.items) items.push(item);
  else if (added.kind !== 'null') items.push(added);
  return { ...list(items, later), keyParts: later.keyParts };
}

/** A value with nothing to merge into: its directives have no more to do. */
function adopt(value: Value): Value | undefined {
  if (value.directive === 'delete') return undefined;
  if (value.directive) value.directive = undefined;
  if (value.kind === 'map') {
    value.entries.forEach((child, key) => {
      if (!child.directive && child.kind !== 'map' && child.kind !== 'list') return;
      const kept = child.directive === 'append' ? append(undefined, child) : adopt(child);
      if (!kept) value.entries.delete(key);
      else if (kept !== child) value.entries.set(key, kept);
    });
  }
  if (value.kind === 'list') keepOnly(value.items, adopt);
  return value;
}
