import { checkDepth } from '../../model/limits.ts';
import { byCodePoint } from '../../model/text.ts';
import type { Budget } from '../budget.ts';
import { type Call, convert, type FunctionTable, fixed, type TemplateFunction, variadic } from '../call.ts';
import { TemplateError } from '../error.ts';
import { show } from '../fmt/print.ts';
import { bare, Complex, entriesOf, type GoValue, isList, isMap, isNil, isTrue, NIL_LIST } from '../values.ts';
import { showAll } from './printing.ts';

type List = readonly GoValue[];

/** Equal in type and content, at every level. */
function same(left: GoValue, right: GoValue, budget: Budget, depth: number = 0): boolean {
  checkDepth(depth);
  budget.spendOnCopy(1);
  const [a, b] = [bare(left), bare(right)];
  const sameBelow = (x: GoValue, y: GoValue | undefined): boolean => y !== undefined && same(x, y, budget, depth + 1);
  if (isList(a) && isList(b)) return a.length === b.length && a.every((item, index) => sameBelow(item, b[index]));
  if (isMap(a) && isMap(b)) {
    return a.size === b.size && entriesOf(a).every(([key, item]) => sameBelow(item, b.get(key)));
  }
  if (a instanceof Complex && b instanceof Complex) return a.real === b.real && a.imaginary === b.imaginary;
  return a === b;
}

function includes(list: List, value: GoValue, budget: Budget): boolean {
  return list.some((item) => same(item, value, budget));
}

function unique(list: List, budget: Budget): List {
  const scalars = new Set<GoValue>();
  const others: GoValue[] = [];
  return list.filter((item) => {
    const value = bare(item);
    if (typeof value !== 'object') return !scalars.has(value) && scalars.add(value);
    return !includes(others, value, budget) && others.push(value);
  });
}

function dictionary(args: List, budget: Budget): GoValue {
  const map = new Map<string, GoValue>();
  for (let index = 0; index < args.length; index += 2) {
    const [key = null, value = ''] = args.slice(index, index + 2);
    map.set(show(key, budget), value);
  }
  return map;
}

function dig(args: List, call: Call): GoValue {
  const [fallback = null, start = null] = args.slice(-2);
  let value = start;
  for (const key of args.slice(0, -2)) {
    if (isNil(value) && !call.textOfNil) throw new TemplateError('expected a map, but got nil.');
    const next = convert('map', value, call).get(convert('string', key, call));
    if (next === undefined) return fallback;
    value = next;
  }
  return value;
}

const copying = (make: (list: List, budget: Budget) => GoValue): TemplateFunction =>
  fixed(['list'], ([list], { budget }) => {
    budget.spendOnCopy(list.length);
    return make(list, budget);
  });

function concatenate(lists: readonly List[], budget: Budget): List {
  for (const list of lists) budget.spendOnCopy(list.length);
  return lists.some((list) => list.length > 0) ? NIL_LIST.concat(...lists) : NIL_LIST;
}

export const collectionFunctions: FunctionTable = {
  list: variadic([], 'any', (args) => args),
  first: fixed(['list'], ([list]) => list[0] ?? null),
  last: fixed(['list'], ([list]) => list.at(-1) ?? null),
  rest: copying((list) => (list.length === 0 ? NIL_LIST : list.slice(1))),
  reverse: copying((list) => list.toReversed()),
  compact: copying((list) => list.filter(isTrue)),
  uniq: copying(unique),
  append: fixed(['list', 'any'], ([list, item], { budget }) => concatenate([list, [item]], budget)),
  concat: variadic([], 'list', (lists, { budget }) => concatenate(lists, budget)),
  without: variadic(['list'], 'any', ([list, ...dropped], { budget }) => {
    budget.spendOnCopy(list.length);
    return list.filter((item) => !includes(dropped, item, budget));
  }),
  has: fixed(
    ['any', 'any'],
    ([item, list], call) => !isNil(list) && includes(convert('list', list, call), item, call.budget),
  ),
  sortAlpha: fixed(['any'], ([values], { budget }) => {
    if (!isList(values)) return [show(values, budget)];
    budget.spend(values.length);
    return showAll(values, budget).sort(byCodePoint);
  }),

  dict: variadic([], 'any', (args, { budget }) => dictionary(args, budget)),
  get: fixed(['map', 'string'], ([map, key]) => (map.has(key) ? (map.get(key) ?? null) : '')),
  hasKey: fixed(['map', 'string'], ([map, key]) => map.has(key)),
  pick: variadic(['map'], 'string', ([map, ...keys]) => {
    return new Map(keys.filter((key) => map.has(key)).map((key) => [key, map.get(key) ?? null]));
  }),
  omit: variadic(['map'], 'string', ([map, ...keys], { budget }) => {
    budget.spend(map.size);
    return new Map(entriesOf(map).filter(([key]) => !keys.includes(key)));
  }),
  dig: variadic(['any', 'any', 'any'], 'any', dig),
};
