// Sprig's arithmetic on floats is decimal, so 0.1 and 0.2 make 0.3.

import type { Budget } from '../budget.ts';
import { type FunctionTable, fixed, type TemplateFunction, variadic } from '../call.ts';
import { TemplateError } from '../error.ts';
import { show } from '../fmt/print.ts';
import { describeType, type GoValue, isNumber, unwrap } from '../values.ts';
import { toFloat } from './numbers.ts';

const QUOTIENT_PLACES = 16;

/** `digits` times ten to the `exponent`. */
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

const shifted = (digits: bigint, places: number): bigint => digits * 10n ** BigInt(Math.max(places, 0));

const add: Operation = (a, b) => ({
  digits: shifted(a.digits, a.exponent - b.exponent) + shifted(b.digits, b.exponent - a.exponent),
  exponent: Math.min(a.exponent, b.exponent),
});
const subtract: Operation = (a, b) => add(a, { ...b, digits: -b.digits });
const multiply: Operation = (a, b) => ({ digits: a.digits * b.digits, exponent: a.exponent + b.exponent });

/** To 16 places, with a half rounded away from zero. */
const divide: Operation = (a, b) => {
  if (b.digits === 0n) throw new TemplateError("can't divide by zero.");
  const places = a.exponent - b.exponent + QUOTIENT_PLACES;
  const halves = shifted(2n * a.digits, places) / shifted(b.digits, -places);
  return { digits: halves / 2n + (halves % 2n), exponent: -QUOTIENT_PLACES };
};

function compute(operation: Operation, values: readonly GoValue[], budget: Budget): number {
  // A result may gain hundreds of digits with each operand.
  budget.spend(10 * values.length ** 2);
  const { digits, exponent } = values.map(toDecimal).reduce(operation);
  return Number(`${digits}e${exponent}`);
}

const computing = (operation: Operation): TemplateFunction =>
  variadic(['any'], 'any', (values, { budget }) => compute(operation, values, budget));

const choosing = (choose: (a: number, b: number) => number, winner: number): TemplateFunction =>
  variadic(['any'], 'any', (values) => {
    const floats = values.map(toFloat);
    return floats.includes(winner) ? winner : floats.reduce((a, b) => choose(a, b));
  });

/** Up if the fraction reaches the threshold, and else down. A negative number's fraction is negative. */
function round(value: number, places: number, threshold: GoValue): number {
  const limit = unwrap(threshold);
  if (!isNumber(limit)) throw new TemplateError(`expected a number, but got ${describeType(threshold)}.`);
  const scale = Number(`1e${places}`);
  const scaled = scale * value;
  return (scaled % 1 >= limit ? Math.ceil(scaled) : Math.floor(scaled)) / scale;
}

/** Despite its name, Sprig's `toDecimal` reads an octal number. */
function fromOctal(text: string): bigint {
  const [, sign, digits] = /^([-+]?)0*([0-7]{1,22})$/.exec(text) ?? [];
  const value = digits ? BigInt(`0o${digits}`) * (sign === '-' ? -1n : 1n) : 0n;
  return BigInt.asIntN(64, value) === value ? value : 0n;
}

export const decimalFunctions: FunctionTable = {
  addf: variadic([], 'any', (values, { budget }) => compute(add, [0, ...values], budget)),
  add1f: fixed(['any'], ([value], { budget }) => compute(add, [value, 1], budget)),
  subf: computing(subtract),
  mulf: computing(multiply),
  divf: computing(divide),
  maxf: choosing(Math.max, Number.POSITIVE_INFINITY),
  minf: choosing(Math.min, Number.NEGATIVE_INFINITY),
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
};
