// Sprig's less common map functions. `set`, `unset` and `merge` modify a map in place, as in Go. The maps that a
// template is given are copy-on-write views (`MapView`), so such a change lasts only while that file is rendered.
import { checkDepth } from '../../model/limits.ts';
import type { Budget } from '../budget.ts';
import { type FunctionTable, fixed, type TemplateFunction, variadic } from '../call.ts';
import { TemplateError } from '../error.ts';
import { asData } from '../taint.ts';
import { entriesOf, type GoMap, type GoValue, isList, isMap, isNil, isTrue, NIL_LIST } from '../values.ts';

const STEPS_PER_COPIED_VALUE = 2;

function chargedEntries(map: GoMap, budget: Budget): [string, GoValue][] {
  budget.spend(1 + map.size);
  return entriesOf(map);
}

/**
 * Deep-merges `source` into `target`. Without `overwrites`, a non-nil value replaces only a missing or empty one (such
 * as 0, false or ""). With it, any value replaces the target's, except that a map never replaces a non-empty value.
 */
function mergeInto(target: GoMap, source: GoMap, overwrites: boolean, budget: Budget, depth: number = 1): void {
  checkDepth(depth);
  for (const [key, value] of chargedEntries(source, budget)) {
    const existing = target.get(key) ?? null;
    if (isMap(existing) && isMap(value)) mergeInto(existing, value, overwrites, budget, depth + 1);
    const replaces = isTrue(existing) ? overwrites && !isMap(value) : overwrites || !isNil(value);
    if (replaces) target.set(key, value);
  }
}

const mergeFunction = (overwrites: boolean): TemplateFunction =>
  variadic(['map'], 'map', ([target, ...sources], { budget }) => {
    for (const source of sources) mergeInto(target, source, overwrites, budget);
    return target;
  });

function deepCopy(value: GoValue, budget: Budget, depth: number = 0): GoValue {
  checkDepth(depth);
  budget.spend(STEPS_PER_COPIED_VALUE);
  const copyChild = (child: GoValue): GoValue => deepCopy(child, budget, depth + 1);
  if (isMap(value)) return new Map(chargedEntries(value, budget).map(([key, child]) => [key, copyChild(child)]));
  return isList(value) && value !== NIL_LIST ? value.map(copyChild) : value;
}

export const mapFunctions: FunctionTable = {
  keys: variadic([], 'map', (maps, { budget }) => {
    for (const map of maps) budget.spend(map.size);
    return maps.flatMap((map) => [...map.keys()]);
  }),
  values: fixed(['map'], ([map], { budget }) => chargedEntries(map, budget).map(([, value]) => value)),
  pluck: variadic(['string'], 'map', ([key, ...maps]) =>
    maps.filter((map) => map.has(key)).map((map) => map.get(key) ?? null),
  ),
  set: fixed(['map', 'string', 'any'], ([map, key, value], { rawArgs }) => {
    if (rawArgs[0] === null) throw new TemplateError('expected a map, but got null. Make one with dict.');
    map.set(key, asData(value));
    return map;
  }),
  unset: fixed(['map', 'string'], ([map, key]) => {
    map.delete(key);
    return map;
  }),
  merge: mergeFunction(false),
  mergeOverwrite: mergeFunction(true),
  deepCopy: fixed(['any'], ([value], { budget }) => deepCopy(value, budget)),
};
