// In a .properties file a key with a value may also start longer keys, which then stay flat beside it.
// This keeps that rule between two such files, where a map and a value would otherwise replace each other.
import type { Source } from '../model/place.ts';
import { isScalar, type Mapping, type Value } from '../model/value.ts';

/** The layer as it must be merged so that no value from one of the `dotted` sources is lost in that way. */
export function withParentsKept(layer: Mapping, plan: Mapping, dotted: ReadonlySet<Source>): Mapping {
  const entries = new Map<string, Value>();
  const addFlat = (key: string, value: Value): void => {
    if (value.kind === 'map') for (const [name, child] of value.entries) addFlat(`${key}.${name}`, child);
    else entries.set(key, value);
  };
  for (const [key, later] of layer.entries) {
    const earlier = plan.entries.get(key);
    const isDotted = earlier !== undefined && dotted.has(earlier.source);
    if (later.kind === 'map' && isDotted && isScalar(earlier)) addFlat(key, later);
    else if (later.kind === 'map' && earlier?.kind === 'map') entries.set(key, withParentsKept(later, earlier, dotted));
    else entries.set(key, later);
    if (isDotted && earlier.kind === 'map' && isScalar(later) && dotted.has(later.source)) addFlat(key, earlier);
  }
  return { ...layer, entries };
}
