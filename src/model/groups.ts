/** Appends an item to a key's list in a multimap, and creates the list if the key is new. */
export function addToGroup<K, V>(groups: Map<K, V[]>, key: K, item: V): void {
  const items = groups.get(key);
  if (items) items.push(item);
  else groups.set(key, [item]);
}
