// Sprig's less common list functions. The common ones are in collections.ts.
import { cited } from '../../model/problems.ts';
import type { Budget } from '../budget.ts';
import { type Call, type FunctionTable, fixed, variadic } from '../call.ts';
import { TemplateError } from '../error.ts';
import { asData } from '../taint.ts';
import { type GoValue, isList, isTrue, NIL_LIST, unwrap } from '../values.ts';
import { concatenate, listFunction } from './collections.ts';
import { deepEqual } from './equality.ts';
import { toInteger } from './numbers.ts';
import { showTexts } from './printing.ts';

type List = readonly GoValue[];

function chunks(size: number, list: List, budget: Budget): List {
  if (size < 1) throw new TemplateError(`the size must be at least 1, but is ${cited(String(size))}.`);
  budget.spend(list.length);
  return Array.from({ length: Math.ceil(list.length / size) }, (_, index) =>
    list.slice(index * size, (index + 1) * size),
  );
}

/** Sprig's `slice`, which unlike Go's built-in function of that name takes only lists. */
function sliceList(list: List, indexes: List, budget: Budget): GoValue {
  if (list.length === 0) return null;
  const [start = 0, end = list.length] = indexes.map((index) => Number(toInteger(index)));
  if (start < 0 || start > end || end > list.length) {
    throw new TemplateError(`${cited(`${start} to ${end}`)} is outside a list of ${list.length} items.`);
  }
  budget.spendOnCopy(end - start);
  return list.slice(start, end);
}

/** The integers from `start` up or down to `stop`, exclusive. Empty if `step` is 0 or points away from `stop`. */
function integerRange(start: bigint, stop: bigint, step: bigint, budget: Budget): bigint[] {
  const length = step === 0n ? 0 : Math.max(Number((stop - start + step - (step < 0n ? -1n : 1n)) / step), 0);
  budget.spend(length);
  return Array.from({ length }, (_, index) => start + BigInt(index) * step);
}

/** The `int` arguments as bigints. The converted arguments are numbers, which are inexact above 2^53. */
const bigintArguments = ({ rawArgs }: Call): bigint[] => rawArgs.map(unwrap) as bigint[];

/** Like the shell's `seq`, it takes `LAST`, `FIRST LAST` or `FIRST STEP LAST`. The result is joined with spaces. */
function sequence(numbers: readonly bigint[], budget: Budget): string {
  const last = numbers.at(-1);
  if (last === undefined || numbers.length > 3) return '';
  const first = numbers.length > 1 ? (numbers[0] as bigint) : 1n;
  const direction = last < first ? -1n : 1n;
  const step = numbers.length > 2 ? (numbers[1] as bigint) : direction;
  const items = integerRange(first, last + direction, step, budget);
  budget.spend(items.length);
  budget.spendOnText(items.reduce((length, item) => length + String(item).length + 1, 0));
  return items.join(' ');
}

export const listFunctions: FunctionTable = {
  prepend: fixed(['list', 'item'], ([list, item], { budget }) => concatenate([[asData(item)], list], budget)),
  initial: listFunction((list) => (list.length === 0 ? NIL_LIST : list.slice(0, -1))),
  chunk: fixed(['int', 'list'], ([size, list], { budget }) => chunks(size, list, budget)),
  mustSlice: variadic(['list'], 'any', ([list, ...indexes], { budget }) => sliceList(list, indexes, budget)),
  toStrings: fixed(['any'], ([value], { budget }) => showTexts(isList(value) ? value : [value], budget)),
  untilStep: fixed(['int', 'int', 'int'], (_, call) => {
    const [start = 0n, stop = 0n, step = 0n] = bigintArguments(call);
    return integerRange(start, stop, step, call.budget);
  }),
  seq: variadic([], 'int', (_, call) => sequence(bigintArguments(call), call.budget)),
  all: variadic([], 'any', (values) => values.every(isTrue)),
  any: variadic([], 'any', (values) => values.some(isTrue)),
  deepEqual: fixed(['item', 'item'], ([a, b], { budget }) => deepEqual(a, b, budget)),
};
