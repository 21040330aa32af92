// Sprig's number conversions and integer arithmetic. The float functions are in decimals.ts.
import { type FunctionTable, fixed, type TemplateFunction, variadic } from '../call.ts';
import { TemplateError } from '../error.ts';
import { parseGoFloat, parseGoInteger } from '../literals.ts';
import { withStepCost } from '../step-cost.ts';
import { type GoValue, isNumber, MAX_INT64, MIN_INT64, unwrap } from '../values.ts';

/** Wraps around on overflow, as Go's int64 does. */
const wrapInt64 = (value: bigint): bigint => BigInt.asIntN(64, value);

/**
 * Sprig's lenient conversion to an int. A float is truncated, true is 1, and anything that is not a number or a numeric
 * string is 0. A float outside the int64 range gives the smallest int64, as Go does on x86-64.
 */
export function toInteger(wrapped: GoValue): bigint {
  const value = unwrap(wrapped);
  if (typeof value === 'bigint') return value;
  if (typeof value === 'number') return Math.abs(value) < 2 ** 63 ? BigInt(Math.trunc(value)) : MIN_INT64;
  if (typeof value === 'string') return parseGoInteger(value.replace(/\.0+$/, '')) ?? 0n;
  return value === true ? 1n : 0n;
}

/** Sprig's lenient conversion to a float. True is 1, and anything that is not a number or a numeric string is 0. */
export function toFloat(wrapped: GoValue): number {
  const value = unwrap(wrapped);
  if (typeof value !== 'string') return isNumber(value) || value === true ? Number(value) : 0;
  if (/^[-+]?inf(?:inity)?$/i.test(value)) return (value.startsWith('-') ? -1 : 1) * Number.POSITIVE_INFINITY;
  return /^nan$/i.test(value) ? Number.NaN : (parseGoFloat(value) ?? 0);
}

/** Go's `strconv.Atoi` with its error ignored, as in Sprig: invalid text is 0, and overflow is clamped. */
export function atoi(text: string): bigint {
  if (!/^[-+]?\d+$/.test(text)) return 0n;
  // Twenty digits already overflow an int64, so any further ones need not be parsed.
  const value = BigInt(text.replace(/^([-+]?)0*(\d{1,20})\d*$/, '$1$2'));
  return value > MAX_INT64 ? MAX_INT64 : value < MIN_INT64 ? MIN_INT64 : value;
}

function nonZeroDivisor(value: bigint): bigint {
  if (value === 0n) throw new TemplateError("can't divide by zero.");
  return value;
}

type Operation = (a: bigint, b: bigint) => bigint;

const binaryFunction = (operation: Operation): TemplateFunction =>
  fixed(['any', 'any'], ([a, b]) => wrapInt64(operation(toInteger(a), toInteger(b))));

const reducingFunction = (operation: Operation): TemplateFunction =>
  variadic(['any'], 'any', (args) => args.map(toInteger).reduce((a, b) => wrapInt64(operation(a, b))));

export const numberFunctions: FunctionTable = withStepCost(0, {
  atoi: fixed(['string'], ([text]) => atoi(text)),
  int: fixed(['any'], ([value]) => toInteger(value)),
  float64: fixed(['any'], ([value]) => toFloat(value)),
  add: variadic([], 'any', (args) => wrapInt64(args.map(toInteger).reduce((a, b) => a + b, 0n))),
  add1: fixed(['any'], ([value]) => wrapInt64(toInteger(value) + 1n)),
  sub: binaryFunction((a, b) => a - b),
  div: binaryFunction((a, b) => a / nonZeroDivisor(b)),
  mod: binaryFunction((a, b) => a % nonZeroDivisor(b)),
  mul: reducingFunction((a, b) => a * b),
  max: reducingFunction((a, b) => (a > b ? a : b)),
  min: reducingFunction((a, b) => (a < b ? a : b)),
  until: fixed(['int'], ([end], { budget }) => {
    budget.spend(Math.abs(end));
    return Array.from({ length: Math.abs(end) }, (_, index) => BigInt(index * Math.sign(end)));
  }),
});
