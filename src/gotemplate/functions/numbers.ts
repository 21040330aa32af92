import { type FunctionTable, fixed, type TemplateFunction, variadic } from '../call.ts';
import { TemplateError } from '../error.ts';
import { parseGoFloat, parseGoInteger } from '../literals.ts';
import { type GoValue, isNumber, unwrap } from '../values.ts';

const LARGEST = 2n ** 63n - 1n;
const SMALLEST = -(2n ** 63n);

export const wrap = (value: bigint): bigint => BigInt.asIntN(64, value);

/** Sprig's lenient conversion: what is no number counts as 0. */
export function toInteger(wrapped: GoValue): bigint {
  const value = unwrap(wrapped);
  if (typeof value === 'bigint') return value;
  if (typeof value === 'number') return Math.abs(value) < 2 ** 63 ? BigInt(Math.trunc(value)) : SMALLEST;
  if (typeof value === 'string') return parseGoInteger(value.replace(/\.0+$/, '')) ?? 0n;
  return value === true ? 1n : 0n;
}

export function toFloat(wrapped: GoValue): number {
  const value = unwrap(wrapped);
  if (typeof value !== 'string') return isNumber(value) || value === true ? Number(value) : 0;
  if (/^[-+]?inf(?:inity)?$/i.test(value)) return (value.startsWith('-') ? -1 : 1) * Number.POSITIVE_INFINITY;
  return /^nan$/i.test(value) ? Number.NaN : (parseGoFloat(value) ?? 0);
}

function atoi(text: string): bigint {
  if (!/^[-+]?\d+$/.test(text)) return 0n;
  const value = BigInt(text.replace(/^([-+]?)0*(\d{1,20})\d*$/, '$1$2'));
  return value > LARGEST ? LARGEST : value < SMALLEST ? SMALLEST : value;
}

function divisor(value: bigint): bigint {
  if (value === 0n) throw new TemplateError("can't divide by zero.");
  return value;
}

type Operation = (a: bigint, b: bigint) => bigint;

const binary = (operation: Operation): TemplateFunction =>
  fixed(['any', 'any'], ([a, b]) => wrap(operation(toInteger(a), toInteger(b))));

const folding = (operation: Operation): TemplateFunction =>
  variadic(['any'], 'any', (args) => args.map(toInteger).reduce((a, b) => wrap(operation(a, b))));

export const numberFunctions: FunctionTable = {
  atoi: fixed(['string'], ([text]) => atoi(text)),
  int: fixed(['any'], ([value]) => toInteger(value)),
  float64: fixed(['any'], ([value]) => toFloat(value)),
  add: variadic([], 'any', (args) => wrap(args.map(toInteger).reduce((a, b) => a + b, 0n))),
  add1: fixed(['any'], ([value]) => wrap(toInteger(value) + 1n)),
  sub: binary((a, b) => a - b),
  div: binary((a, b) => a / divisor(b)),
  mod: binary((a, b) => a % divisor(b)),
  mul: folding((a, b) => a * b),
  max: folding((a, b) => (a > b ? a : b)),
  min: folding((a, b) => (a < b ? a : b)),
  until: fixed(['int'], ([end], { budget }) => {
    budget.spend(Math.abs(end));
    return Array.from({ length: Math.abs(end) }, (_, index) => BigInt(index * Math.sign(end)));
  }),
};
