import type { Mapping, Value } from '../model/value.ts';

/** The items of one list by their value for one key. */
interface Index {
  readonly byIdentity: Map<string, Mapping[]>;
  /** How many items are in it. It stops at the first that lacks the key. */
  size: number;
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
      const { byIdentity, size } = this.#indexOf(earlier, key);
      if (size < earlier.length) continue;
      const seen = new Map<string, number>();
      const partners = later.map((item) => {
        const identity = identityOf(item, key) as string;
        const before = seen.get(identity) ?? 0;
        seen.set(identity, before + 1);
        return byIdentity.get(identity)?.[before];
      });
      this.#forgetChanged(earlier, later as readonly Mapping[], partners);
      return partners;
    }
    return undefined;
  }

  /** To be called for partners that leave their list. */
  remove(items: readonly Value[], deleted: ReadonlySet<Value>): void {
    for (const [key, index] of this.#indexes.get(items) ?? []) {
      for (const identity of new Set(Array.from(deleted, (item) => identityOf(item, key) as string))) {
        const alike = index.byIdentity.get(identity) ?? [];
        const kept = alike.filter((item) => !deleted.has(item));
        index.byIdentity.set(identity, kept);
        index.size -= alike.length - kept.length;
      }
    }
  }

  forget(items: readonly Value[]): void {
    this.#indexes.delete(items);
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
      const alike = index.byIdentity.get(identity);
      if (alike) alike.push(item);
      else index.byIdentity.set(identity, [item]);
    }
    return index;
  }

  /** A merge by one key can change or remove what an item has for another. */
  #forgetChanged(items: readonly Value[], later: readonly Mapping[], partners: readonly (Mapping | undefined)[]): void {
    const indexes = this.#indexes.get(items) as Map<string, Index>;
    for (const key of indexes.keys()) {
      const changes = later.some((item, at) => {
        const partner = partners[at];
        const setsKey = item.directive === 'replace' || item.entries.has(key);
        const before = partner && identityOf(partner, key);
        return before !== undefined && setsKey && identityOf(item, key) !== before;
      });
      if (changes) indexes.delete(key);
    }
  }
}

/** Like keys, identities are text: `80` and `"80"` are one. */
function identityOf(item: Value, key: string): string | undefined {
  const value = item.kind === 'map' ? item.entries.get(key) : undefined;
  if (!value || value.kind === 'map' || value.kind === 'list' || value.kind === 'null') return undefined;
  return value.directive === 'delete' || value.directive === 'append' ? undefined : value.text;
}
