// Go's boolean and comparison functions, and the Sprig and Helm functions for defaults and failures.
import { cited } from '../../model/problems.ts';
import { byCodePoint } from '../../model/text.ts';
import type { Budget } from '../budget.ts';
import { type FunctionTable, fixed, type TemplateFunction, variadic } from '../call.ts';
import { TemplateError } from '../error.ts';
import { asData, mapRuns, Origin, stringOf, type Text } from '../taint.ts';
import { Complex, describeType, GoObject, type GoValue, isNil, isNumber, isTrue, Missing, unwrap } from '../values.ts';

/** Orders two strings or two numbers: negative, zero or positive, or NaN if either is NaN. Other types are an error. */
function compare(left: GoValue, right: GoValue, budget: Budget): number {
  const [a, b] = [unwrap(left), unwrap(right)];
  if (typeof a === 'string' && typeof b === 'string') {
    budget.spendOnText(Math.min(a.length, b.length));
    return byCodePoint(a, b);
  }
  if (isNumber(a) && isNumber(b)) return a < b ? -1 : a > b ? 1 : a >= b ? 0 : Number.NaN;
  const isNumberAndString = [a, b].some(isNumber) && [a, b].some((value) => typeof value === 'string');
  const hint = isNumberAndString ? ' Convert one with int or toString.' : '';
  throw new TemplateError(`can't compare ${describeType(left)} with ${describeType(right)}.${hint}`);
}

function equal(left: GoValue, right: GoValue, budget: Budget): boolean {
  const [a, b] = [unwrap(left), unwrap(right)];
  if (a === null || b === null || (typeof a === 'boolean' && typeof b === 'boolean')) return a === b;
  if (a instanceof Complex && b instanceof Complex) return a.real === b.real && a.imaginary === b.imaginary;
  if (a instanceof GoObject && b instanceof GoObject) return a.typeName === b.typeName && a.text() === b.text();
  return compare(left, right, budget) === 0;
}

const comparisonFunction = (accepts: (order: number) => boolean): TemplateFunction =>
  fixed(['any', 'any'], ([a, b], { budget }) => accepts(compare(a, b, budget)));

/**
 * The first truthy argument. Any but the first argument is a fallback, so a string literal there is marked as data (see
 * taint.ts), like the value that it replaces.
 */
function firstTrue(args: readonly GoValue[]): GoValue | undefined {
  const index = args.findIndex(isTrue);
  return index > 0 ? asData(args[index]) : args[index];
}

/**
 * Throws the template's own error message. Literal parts are shown as they are, and parts that come from data go
 * through `cited`, so that secrets among them can be redacted.
 */
function fail(message: Text): never {
  throw new TemplateError(stringOf(mapRuns(message, (run, origin) => (origin === Origin.own ? run : cited(run)))));
}

export const logicFunctions: FunctionTable = {
  // The evaluator short-circuits `and` and `or`, so the last argument that they receive is the deciding one.
  and: variadic(['any'], 'any', (args) => args.at(-1) ?? null),
  or: variadic(['any'], 'any', (args) => firstTrue(args) ?? asData(args.at(-1) ?? null)),
  not: fixed(['any'], ([value]) => !isTrue(value)),
  eq: variadic(['any', 'any'], 'any', ([a, ...others], { budget }) => others.some((b) => equal(a, b, budget))),
  ne: fixed(['any', 'any'], ([a, b], { budget }) => !equal(a, b, budget)),
  lt: comparisonFunction((order) => order < 0),
  le: comparisonFunction((order) => order <= 0),
  // Go defines `gt` and `ge` as the negations of `le` and `lt`, so both are true for NaN.
  gt: comparisonFunction((order) => !(order <= 0)),
  ge: comparisonFunction((order) => !(order < 0)),
  // Go's `call` calls a function value, and no template data here can be a function.
  call: variadic(['any'], 'any', ([callee]) => fail(`${describeType(callee)} is not a function.`)),

  default: variadic(['any'], 'any', ([fallback, value = null]) => (isTrue(value) ? value : asData(fallback))),
  empty: fixed(['any'], ([value]) => !isTrue(value)),
  coalesce: variadic([], 'any', (args) => firstTrue(args) ?? args.findLast((v) => v instanceof Missing) ?? null),
  ternary: fixed(['any', 'any', 'bool'], ([yes, no, condition]) => (condition ? yes : no)),
  fail: fixed(['text'], ([message]) => fail(message)),
  required: fixed(['text', 'any'], ([message, value]) =>
    isNil(value) || unwrap(value) === '' ? fail(message) : value,
  ),
};
