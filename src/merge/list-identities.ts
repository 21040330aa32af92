import { addTo } from '../model/groups.ts';
import type { Mapping, Value } from '../model/value.ts';

/** The items of one list by their value for one key. */
interface Index {
  readonly byIdentity: Map<string, Mapping[]>;
  /** How many items are in it. It stops at the first that lacks the key. */
  size: number;
  /** An item has changed its value to one that others have, and its place among them isn't known. */
  isOutOfOrder?: boolean;
}

/** Pairs the items of lists for `merge_by`. Indexes last from one layer to the next, so a list is read only once. */
export class ListIdentities {
  readonly #keys: readonly string[];
  #indexes: WeakMap<readonly Value[], Map<string, Index>> = new WeakMap();

  constructor(keys: readonly string[]) {
    this.#keys = keys;
  }

  /**
   * For each later item, the earlier one that it merges into. Items that share a value pair off in order.
   * Undefined if no key fits all items of both lists.
   */
  partnersIn(earlier: readonly Value[], later: readonly Value[]): (Mapping | undefined)[] | undefined {
    if (later.length === 0) return undefined;
    for (const key of this.#keys) {
      if (later.some((item) => identityOf(item, key) === undefined)) continue;
      const { size, isOutOfOrder } = this.#indexOf(earlier, key);
      if (size < earlier.length) continue;
      if (isOutOfOrder) this.#indexes.get(earlier)?.delete(key);
      const { byIdentity } = this.#indexOf(earlier, key);
      const seen = new Map<string, number>();
      return later.map((item) => {
        const identity = identityOf(item, key) as string;
        const before = seen.get(identity) ?? 0;
        seen.set(identity, before + 1);
        return byIdentity.get(identity)?.[before];
      });
    }
    return undefined;
  }

  /** Runs a merge that changes, replaces or deletes one item of a list, and keeps the list's indexes true. */
  follow(items: readonly Value[], item: Value, merge: () => Value | undefined): Value | undefined {
    const indexes = this.#indexes.get(items);
    if (!indexes) return merge();
    const before = Array.from(indexes, ([key, index]) => ({ key, index, was: identityOf(item, key) }));
    const merged = merge();
    for (const { key, index, was } of before) {
      const is = merged && identityOf(merged, key);
      const alike = was === undefined || (merged === item && is === was) ? [] : (index.byIdentity.get(was) ?? []);
      const at = alike.indexOf(item as Mapping);
      if (at < 0) continue;
      alike.splice(at, 1);
      if (!merged) index.size--;
      else if (is === undefined) indexes.delete(key);
      else {
        index.isOutOfOrder ||= Boolean(index.byIdentity.get(is)?.length);
        addTo(index.byIdentity, is, merged as Mapping);
      }
    }
    return merged;
  }

  forgetAll(): void {
    this.#indexes = new WeakMap();
  }

  #indexOf(items: readonly Value[], key: string): Index {
    const indexes = this.#indexes.get(items) ?? new Map<string, Index>();
    const index = indexes.get(key) ?? { byIdentity: new Map<string, Mapping[]>(), size: 0 };
    this.#indexes.set(items, indexes.set(key, index));
    for (; index.size < items.length; index.size++) {
      const item = items[index.size] as Mapping;
      const identity = identityOf(item, key);
      if (identity === undefined) break;
      addTo(index.byIdentity, identity, item);
    }
    return index;
  }
}

/** Like keys, identities are text: `80` and `"80"` are one. */
function identityOf(item: Value, key: string): string | undefined {
  const value = item.kind === 'map' ? item.entries.get(key) : undefined;
  if (!value || value.kind === 'map' || value.kind === 'list' || value.kind === 'null') return undefined;
  return value.directive === 'delete' || value.directive === 'append' ? undefined : value.text;
}
