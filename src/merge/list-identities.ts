// For `merge_by`. The identity of a list item is its value for one of those keys: `PORT` in `{name: PORT, value: 80}`.
import { addToGroup } from '../model/groups.ts';
import type { Mapping, Value } from '../model/value.ts';

/** The items of one list, grouped by their value for one key, in the order of the list. */
interface IdentityIndex {
  readonly byIdentity: Map<string, Mapping[]>;
  /** How many items are indexed, from the start of the list. Indexing stops at an item that lacks the key. */
  size: number;
  /** An item changed its identity and joined another group at the end, so the index must be rebuilt before use. */
  isOutOfOrder?: boolean;
}

/** Matches list items by identity, as in a hash join. Indexes are cached, so many small layers don't rescan a list. */
export class ListIdentities {
  readonly #keys: readonly string[];
  #indexes: WeakMap<readonly Value[], Map<string, IdentityIndex>> = new WeakMap();

  constructor(keys: readonly string[]) {
    this.#keys = keys;
  }

  /**
   * For each later item, the earlier one that it merges into, if any. Of several with one identity, the nth matches the
   * nth. The whole result is undefined if there is no key that all items of both lists have.
   */
  findMatches(earlier: readonly Value[], later: readonly Value[]): (Mapping | undefined)[] | undefined {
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

  /** Calls `merge`, which changes, replaces or deletes one item of a list, and updates the list's indexes to match. */
  updateItem(items: readonly Value[], item: Value, merge: () => Value | undefined): Value | undefined {
    const indexes = this.#indexes.get(items);
    if (!indexes) return merge();
    const before = Array.from(indexes, ([key, index]) => ({ key, index, oldIdentity: identityOf(item, key) }));
    const merged = merge();
    for (const { key, index, oldIdentity } of before) {
      const newIdentity = merged && identityOf(merged, key);
      const sameIdentity =
        oldIdentity === undefined || (merged === item && newIdentity === oldIdentity)
          ? []
          : (index.byIdentity.get(oldIdentity) ?? []);
      const at = sameIdentity.indexOf(item as Mapping);
      if (at < 0) continue;
      sameIdentity.splice(at, 1);
      if (!merged) index.size--;
      else if (newIdentity === undefined) indexes.delete(key);
      else {
        index.isOutOfOrder ||= Boolean(index.byIdentity.get(newIdentity)?.length);
        addToGroup(index.byIdentity, newIdentity, merged as Mapping);
      }
    }
    return merged;
  }

  clear(): void {
    this.#indexes = new WeakMap();
  }

  #indexOf(items: readonly Value[], key: string): IdentityIndex {
    const indexes = this.#indexes.get(items) ?? new Map<string, IdentityIndex>();
    const index = indexes.get(key) ?? { byIdentity: new Map<string, Mapping[]>(), size: 0 };
    this.#indexes.set(items, indexes.set(key, index));
    for (; index.size < items.length; index.size++) {
      const item = items[index.size] as Mapping;
      const identity = identityOf(item, key);
      if (identity === undefined) break;
      addToGroup(index.byIdentity, identity, item);
    }
    return index;
  }
}

/** Identities are compared as text, so `80` and `"80"` are equal. */
function identityOf(item: Value, key: string): string | undefined {
  const value = item.kind === 'map' ? item.entries.get(key) : undefined;
  if (!value || value.kind === 'map' || value.kind === 'list' || value.kind === 'null') return undefined;
  return value.directive === 'delete' || value.directive === 'append' ? undefined : value.text;
}
