import { planError } from '../model/problems.ts';
import { describeKind, type List, list, type Mapping, type Value } from '../model/value.ts';
import type { Options } from '../options/table.ts';

type ArrayMerge = Options['arrayMerge'];

/** Merges a layer into the plan, in place. The plan takes over the layer's nodes. */
export function mergeLayer(plan: Mapping, layer: Mapping, arrays: ArrayMerge): void {
  if (layer.directive === 'replace') plan.entries.clear();
  layer.entries.forEach((later, key) => {
    const value = mergeValue(plan.entries.get(key), later, arrays);
    if (value) plan.entries.set(key, value);
    else plan.entries.delete(key);
  });
}

/** Undefined for a value that is deleted. */
export function mergeValue(earlier: Value | undefined, later: Value, arrays: ArrayMerge): Value | undefined {
  const { directive } = later;
  if (directive === 'append') return append(earlier, later);
  if (directive || !earlier) return adopt(later);
  if (earlier.kind === 'map' && later.kind === 'map') {
    mergeLayer(earlier, later, arrays);
    return earlier;
  }
  if (earlier.kind !== 'list' || later.kind !== 'list' || arrays === 'replace') return adopt(later);
  if (arrays === 'concat') return append(earlier, later);
  const items = later.items.flatMap((item, index) => mergeValue(earlier.items[index], item, arrays) ?? []);
  return { ...later, items: items.concat(earlier.items.slice(later.items.length)) };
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
      const kept = mergeValue(undefined, child, 'replace');
      if (!kept) value.entries.delete(key);
      else if (kept !== child) value.entries.set(key, kept);
    });
  }
  if (value.kind !== 'list') return value;
  let kept = 0;
  for (const item of value.items) if (adopt(item)) value.items[kept++] = item;
  value.items.length = kept;
  return value;
}
