// Sprig's common list and map functions. The less common ones are in lists.ts and maps.ts.
import { byCodePoint } from '../../model/text.ts';
import type { Budget } from '../budget.ts';
import { type Call, convert, type FunctionTable, fixed, type TemplateFunction, variadic } from '../call.ts';
import { TemplateError } from '../error.ts';
import { show } from '../fmt/print.ts';
import { asData, stringOf } from '../taint.ts';
import { entriesOf, type GoValue, isList, isNil, isTrue, NIL_LIST } from '../values.ts';
import { includes, unique } from './equality.ts';
import { showTexts } from './printing.ts';

type List = readonly GoValue[];

/** `dict "a" 1 "b" 2`. A last key without a value gets the empty string. */
function dictionary(args: List, budget: Budget): GoValue {
  const map = new Map<string, GoValue>();
  for (let index = 0; index < args.length; index += 2) {
    const [key = null, value = ''] = args.slice(index, index + 2);
    map.set(show(key, budget), asData(value));
  }
  return map;
}

/** `dig "a" "b" fallback map` is `map.a.b`, or `fallback` if a key on that path is missing. */
function dig(args: List, call: Call): GoValue {
  const [fallback = null, start = null] = args.slice(-2);
  let value = start;
  for (const key of args.slice(0, -2)) {
    if (isNil(value) && !call.textOfNil) throw new TemplateError('expected a map, but got nil.');
    const next = convert('map', value, call).get(convert('string', key, call));
    if (next === undefined) return asData(fallback);
    value = next;
  }
  return value;
}

/** Declares a function of one list, and charges the budget for copying that list. */
export const listFunction = (transform: (list: List, budget: Budget) => GoValue): TemplateFunction =>
  fixed(['list'], ([list], { budget }) => {
    budget.spendOnCopy(list.length);
    return transform(list, budget);
  });

/** An empty result is Go's nil slice, as in Sprig. */
export function concatenate(lists: readonly List[], budget: Budget): List {
  for (const list of lists) budget.spendOnCopy(list.length);
  return lists.some((list) => list.length > 0) ? NIL_LIST.concat(...lists) : NIL_LIST;
}

export const collectionFunctions: FunctionTable = {
  list: variadic([], 'item', (args) => args.map(asData)),
  first: fixed(['list'], ([list]) => list[0] ?? null),
  last: fixed(['list'], ([list]) => list.at(-1) ?? null),
  rest: listFunction((list) => (list.length === 0 ? NIL_LIST : list.slice(1))),
  reverse: listFunction((list) => list.toReversed()),
  compact: listFunction((list) => list.filter(isTrue)),
  uniq: listFunction(unique),
  append: fixed(['list', 'item'], ([list, item], { budget }) => concatenate([list, [asData(item)]], budget)),
  concat: variadic([], 'list', (lists, { budget }) => concatenate(lists, budget)),
  without: variadic(['list'], 'item', ([list, ...dropped], { budget }) => {
    budget.spendOnCopy(list.length);
    return list.filter((item) => !includes(dropped, item, budget));
  }),
  has: fixed(
    ['item', 'any'],
    ([item, list], call) => !isNil(list) && includes(convert('list', list, call), item, call.budget),
  ),
  sortAlpha: fixed(['any'], ([values], { budget }) => {
    if (!isList(values)) return [show(values, budget)];
    budget.spend(values.length);
    return showTexts(values, budget).sort((a, b) => byCodePoint(stringOf(a), stringOf(b)));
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
