// A map changes in place, as in Go. The plan's maps are views, whose changes last as long as the file's rendering.
import { checkDepth } from '../../model/limits.ts';
import type { Budget } from '../budget.ts';
import { type FunctionTable, fixed, type TemplateFunction, variadic } from '../call.ts';
import { TemplateError } from '../error.ts';
import { asData } from '../taint.ts';
import { entriesOf, type GoMap, type GoValue, isList, isMap, isNil, isTrue, NIL_LIST } from '../values.ts';

function entries(map: GoMap, budget: Budget): [string, GoValue][] {
  budget.spend(1 + map.size);
  return entriesOf(map);
}

/** Maps merge key by key. A value fills a place that is empty; with `overwrites`, all but a map take any place. */
function mergeInto(target: GoMap, source: GoMap, overwrites: boolean, budget: Budget, depth: number = 1): void {
  checkDepth(depth);
  for (const [key, value] of entries(source, budget)) {
    const present = target.get(key) ?? null;
    if (isMap(present) && isMap(value)) mergeInto(present, value, overwrites, budget, depth + 1);
    const takesPlace = isTrue(present) ? overwrites && !isMap(value) : overwrites || !isNil(value);
    if (takesPlace) target.set(key, value);
  }
}

const merging = (overwrites: boolean): TemplateFunction =>
  variadic(['map'], 'map', ([target, ...sources], { budget }) => {
    for (const source of sources) mergeInto(target, source, overwrites, budget);
    return target;
  });

function deepCopy(value: GoValue, budget: Budget, depth: number = 0): GoValue {
  checkDepth(depth);
  budget.spend(2);
  const below = (child: GoValue): GoValue => deepCopy(child, budget, depth + 1);
  if (isMap(value)) return new Map(entries(value, budget).map(([key, child]) => [key, below(child)]));
  return isList(value) && value !== NIL_LIST ? value.map(below) : value;
}

export const mapFunctions: FunctionTable = {
  keys: variadic([], 'map', (maps, { budget }) => {
    for (const map of maps) budget.spend(map.size);
    return maps.flatMap((map) => [...map.keys()]);
  }),
  values: fixed(['map'], ([map], { budget }) => entries(map, budget).map(([, value]) => value)),
  pluck: variadic(['string'], 'map', ([key, ...maps]) =>
    maps.filter((map) => map.has(key)).map((map) => map.get(key) ?? null),
  ),
  set: fixed(['map', 'string', 'any'], ([map, key, value], { given }) => {
    if (given[0] === null) throw new TemplateError('expected a map, but got null. Make one with dict.');
    map.set(key, asData(value));
    return map;
  }),
  unset: fixed(['map', 'string'], ([map, key]) => {
    map.delete(key);
    return map;
  }),
  merge: merging(false),
  mergeOverwrite: merging(true),
  deepCopy: fixed(['any'], ([value], { budget }) => deepCopy(value, budget)),
};
