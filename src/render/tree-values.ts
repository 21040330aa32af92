// Between the plan's value tree and the values that templates work on.
import type { Budget } from '../gotemplate/budget.ts';
import { show } from '../gotemplate/fmt/print.ts';
import {
  bare,
  entriesOf,
  GoObject,
  type GoValue,
  isList,
  isMap,
  isNumber,
  MapView,
  WrittenNumber,
} from '../gotemplate/values.ts';
import { checkDepth } from '../model/limits.ts';
import { numberValue } from '../model/number.ts';
import type { Place } from '../model/place.ts';
import { list, mapping, scalar, type Value } from '../model/value.ts';

/** Gives a value with its own references resolved. */
export type Resolve = (value: Value) => Value;

export function toTemplateValue(unresolved: Value, resolve: Resolve = (value) => value, depth: number = 0): GoValue {
  checkDepth(depth - 1);
  const value = resolve(unresolved);
  switch (value.kind) {
    case 'map':
      return new MapView(value.entries, (key) => toTemplateValue(value.entries.get(key) as Value, resolve));
    case 'list':
      return value.items.map((item) => toTemplateValue(item, resolve, depth + 1));
    case 'number':
      return new WrittenNumber(numberValue(value.text), value.text);
    case 'boolean':
      return value.text === 'true';
    case 'null':
      return null;
    case 'string':
      return value.text;
  }
}

export function toTree(wrapped: GoValue, place: Place, budget: Budget, depth: number = 0): Value {
  checkDepth(depth);
  budget.spend(4);
  if (wrapped instanceof GoObject) return toTree(wrapped.encoded(), place, budget, depth);
  const value = bare(wrapped);
  const below = (child: GoValue): Value => toTree(child, place, budget, depth + 1);
  if (isList(value)) return list(value.map(below), place);
  if (isMap(value)) return mapping(place, new Map(entriesOf(value).map(([key, child]) => [key, below(child)])));
  if (value === null) return scalar('null', '', place);
  const kind = typeof value === 'boolean' ? 'boolean' : isNumber(value) ? 'number' : 'string';
  return scalar(kind, show(wrapped, budget).toWellFormed(), place);
}
