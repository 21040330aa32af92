/** Adds an item to the group that a key has, which is made if need be. */
export function addTo<K, V>(groups: Map<K, V[]>, key: K, item: V): void {
  const items = groups.get(key);
  if (items) items.push(item);
  else groups.set(key, [item]);
}
