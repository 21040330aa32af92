// Conversions between the plan's value tree and the Go values that templates work on.

import type { Format } from '../../format/format.ts';
import { plainInput } from '../../format/parsing/parser-input.ts';
import type { Budget } from '../../gotemplate/budget.ts';
import { TemplateError } from '../../gotemplate/error.ts';
import { show } from '../../gotemplate/fmt/print.ts';
import { stringOf, type Text } from '../../gotemplate/taint.ts';
import {
  entriesOf,
  GoObject,
  type GoValue,
  isList,
  isMap,
  isNumber,
  MapView,
  unwrap,
  WrittenNumber,
} from '../../gotemplate/values.ts';
import { PlanError } from '../../model/errors.ts';
import { checkDepth } from '../../model/limits.ts';
import { numberValue } from '../../model/number.ts';
import { type Place, Source } from '../../model/place.ts';
import { list, mapping, type Scalar, scalar, type Value } from '../../model/value.ts';
import { inputFromTaintedText } from '../printed/read-back.ts';

const NO_PLACE: Place = { source: new Source('the value'), offset: 0 };

/** Returns the value with its `$(key)` references resolved. Its children are resolved only when they are read. */
export type Resolve = (value: Value) => Value;

/** A tree as a Go value, whose maps are converted lazily. `textOf` lets the caller mark the origin of each string. */
export function toTemplateValue(
  unresolved: Value,
  resolve: Resolve = (value) => value,
  textOf: (value: Scalar) => GoValue = ({ text }) => text,
  depth: number = 0,
): GoValue {
  checkDepth(depth - 1);
  const value = resolve(unresolved);
  switch (value.kind) {
    case 'map':
      return new MapView(value.entries, (key) => toTemplateValue(value.entries.get(key) as Value, resolve, textOf));
    case 'list':
      return value.items.map((item) => toTemplateValue(item, resolve, textOf, depth + 1));
    case 'number':
      return new WrittenNumber(numberValue(value.text), value.text);
    case 'boolean':
      return value.text === 'true';
    case 'null':
      return null;
    case 'string':
      return textOf(value);
  }
}

export function toTree(wrapped: GoValue, budget: Budget, depth: number = 0): Value {
  checkDepth(depth);
  budget.spend(4);
  if (wrapped instanceof GoObject) return toTree(wrapped.encoded(), budget, depth);
  const value = unwrap(wrapped);
  const below = (child: GoValue): Value => toTree(child, budget, depth + 1);
  if (isList(value)) return list(value.map(below), NO_PLACE);
  if (isMap(value)) return mapping(NO_PLACE, new Map(entriesOf(value).map(([key, child]) => [key, below(child)])));
  if (value === null) return scalar('null', '', NO_PLACE);
  const kind = typeof value === 'boolean' ? 'boolean' : isNumber(value) ? 'number' : 'string';
  return scalar(kind, show(wrapped, budget).toWellFormed(), NO_PLACE);
}

/**
 * Runs a parser or dumper for a function such as `fromYaml`. Its errors point into the function's argument, so they
 * are turned into errors of the template's call.
 */
export function withoutPlace<T>(convert: () => T): T {
  try {
    return convert();
  } catch (error) {
    if (!(error instanceof PlanError)) throw error;
    const isLimit = error.code === 'limit';
    const message = isLimit || error.line === undefined ? error.problems[0]?.message : undefined;
    throw new TemplateError(message ?? error.message, undefined, isLimit ? 'limit' : 'template');
  }
}

/** The first document of a text, or null if it has none. */
export function readAs(format: Format, text: Text, budget: Budget): GoValue {
  budget.spend(30 + stringOf(text).length);
  return withoutPlace(() => {
    const input =
      typeof text === 'string' ? plainInput(new Source('the text', text)) : inputFromTaintedText(text, format);
    const [document] = format.parse(input);
    return document ? toTemplateValue(document) : null;
  });
}
