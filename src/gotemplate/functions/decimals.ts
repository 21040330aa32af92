// Sprig's float functions. `addf`, `subf`, `mulf` and `divf` use arbitrary-precision decimal arithmetic, as Sprig does,
// so `addf 0.1 0.2` is exactly 0.3.
import type { Budget } from '../budget.ts';
import { type FunctionTable, fixed, type TemplateFunction, variadic } from '../call.ts';
import { TemplateError } from '../error.ts';
import { show } from '../fmt/print.ts';
import { withStepCost } from '../step-cost.ts';
import { describeType, type GoValue, isNumber, unwrap } from '../values.ts';
import { toFloat } from './numbers.ts';

const QUOTIENT_PLACES = 16;
const STEPS_PER_OPERAND_PAIR = 10;

/** The number `digits` × 10^`exponent`. */
interface Decimal {
  readonly digits: bigint;
  readonly exponent: number;
}

type Operation = (a: Decimal, b: Decimal) => Decimal;

function toDecimal(value: GoValue): Decimal {
  const float = toFloat(value);
  if (!Number.isFinite(float)) throw new TemplateError("can't compute with NaN or an infinity.");
  const [, whole = '', fraction = '', exponent] = /^(-?\d)\.?(\d*)e(.*)$/.exec(float.toExponential()) ?? [];
  return { digits: BigInt(whole + fraction), exponent: Number(exponent) - fraction.length };
}

/** Multiplies by 10^`places`. A negative `places` leaves the digits unchanged. */
const scaleUp = (digits: bigint, places: number): bigint => digits * 10n ** BigInt(Math.max(places, 0));

const add: Operation = (a, b) => ({
  digits: scaleUp(a.digits, a.exponent - b.exponent) + scaleUp(b.digits, b.exponent - a.exponent),
  exponent: Math.min(a.exponent, b.exponent),
});
const subtract: Operation = (a, b) => add(a, { ...b, digits: -b.digits });
const multiply: Operation = (a, b) => ({ digits: a.digits * b.digits, exponent: a.exponent + b.exponent });

/** Rounds the quotient to `QUOTIENT_PLACES` decimal places, half away from zero. */
const divide: Operation = (a, b) => {
  if (b.digits === 0n) throw new TemplateError("can't divide by zero.");
  const places = a.exponent - b.exponent + QUOTIENT_PLACES;
  const doubledQuotient = scaleUp(2n * a.digits, places) / scaleUp(b.digits, -places);
  return { digits: doubledQuotient / 2n + (doubledQuotient % 2n), exponent: -QUOTIENT_PLACES };
};

function compute(operation: Operation, values: readonly GoValue[], budget: Budget): number {
  // The result may gain hundreds of digits with each operand, so the work is quadratic in their number.
  budget.spend(STEPS_PER_OPERAND_PAIR * values.length ** 2);
  const { digits, exponent } = values.map(toDecimal).reduce(operation);
  return Number(`${digits}e${exponent}`);
}

const arithmeticFunction = (operation: Operation): TemplateFunction =>
  variadic(['any'], 'any', (values, { budget }) => compute(operation, values, budget));

/** `maxf` or `minf`. As in Go's `math.Max` and `math.Min`, the matching `infinity` wins even over NaN. */
const extremumFunction = (choose: (a: number, b: number) => number, infinity: number): TemplateFunction =>
  variadic(['any'], 'any', (values) => {
    const floats = values.map(toFloat);
    return floats.includes(infinity) ? infinity : floats.reduce((a, b) => choose(a, b));
  });

/**
 * Sprig's `round`: rounds up if the dropped fraction is at least `threshold`, and otherwise down. The fraction of a
 * negative number is negative, so at the default threshold such a number is always rounded down.
 */
function round(value: number, places: number, threshold: GoValue): number {
  const limit = unwrap(threshold);
  if (!isNumber(limit)) throw new TemplateError(`expected a number, but got ${describeType(threshold)}.`);
  const scale = Number(`1e${places}`);
  const scaled = scale * value;
  return (scaled % 1 >= limit ? Math.ceil(scaled) : Math.floor(scaled)) / scale;
}

/** Sprig's `toDecimal`, which parses an octal number. Invalid text and overflow give 0. */
function fromOctal(text: string): bigint {
  const [, sign, digits] = /^([-+]?)0*([0-7]{1,22})$/.exec(text) ?? [];
  const value = digits ? BigInt(`0o${digits}`) * (sign === '-' ? -1n : 1n) : 0n;
  return BigInt.asIntN(64, value) === value ? value : 0n;
}

export const decimalFunctions: FunctionTable = withStepCost(0, {
  addf: variadic([], 'any', (values, { budget }) => compute(add, [0, ...values], budget)),
  add1f: fixed(['any'], ([value], { budget }) => compute(add, [value, 1], budget)),
  subf: arithmeticFunction(subtract),
  mulf: arithmeticFunction(multiply),
  divf: arithmeticFunction(divide),
  maxf: extremumFunction(Math.max, Number.POSITIVE_INFINITY),
  minf: extremumFunction(Math.min, Number.NEGATIVE_INFINITY),
  ceil: fixed(['any'], ([value]) => Math.ceil(toFloat(value))),
  floor: fixed(['any'], ([value]) => Math.floor(toFloat(value))),
  round: variadic(['any', 'int'], 'any', ([value, places, threshold = 0.5]) =>
    round(toFloat(value), places, threshold),
  ),
  toDecimal: fixed(['any'], ([value], { budget }) => {
    const text = show(value, budget);
    budget.spendOnText(text.length);
    return fromOctal(text);
  }),
});
