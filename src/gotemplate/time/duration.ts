import { matchAt } from '../../model/text.ts';
import { type Call, type FunctionTable, fixed } from '../call.ts';
import { GoObject, type GoValue, unwrap } from '../values.ts';
import { SECOND } from './calendar.ts';

export const MINUTE: bigint = 60n * SECOND;
export const HOUR: bigint = 60n * MINUTE;
const MILLISECOND = 1_000_000n;
const MICROSECOND = 1000n;
const LONGEST = 2n ** 63n - 1n;
const SHORTEST = -(2n ** 63n);

const UNITS: ReadonlyMap<string, bigint> = new Map([
  ['ns', 1n],
  ['us', MICROSECOND],
  ['\u00b5s', MICROSECOND],
  ['\u03bcs', MICROSECOND],
  ['ms', MILLISECOND],
  ['s', SECOND],
  ['m', MINUTE],
  ['h', HOUR],
]);
const TERM = /(?=\.?\d)(\d*)(?:\.(\d*))?([^\d.]*)/y;

export const magnitude = (value: bigint): bigint => (value < 0n ? -value : value);

/** Go's `time.Duration`: nanoseconds, up to about 292 years either way. */
export class Duration extends GoObject {
  readonly typeName: string = 'time.Duration';
  readonly nanoseconds: bigint;

  constructor(nanoseconds: bigint) {
    super();
    this.nanoseconds = nanoseconds > LONGEST ? LONGEST : nanoseconds < SHORTEST ? SHORTEST : nanoseconds;
  }

  /** As in `1h2m0.5s`, or `1.5ms` below a second. */
  text(): string {
    const size = magnitude(this.nanoseconds);
    const sign = this.nanoseconds < 0n ? '-' : '';
    if (size === 0n) return '0s';
    if (size < MICROSECOND) return `${sign}${size}ns`;
    if (size < MILLISECOND) return `${sign}${inUnits(size, MICROSECOND)}\u00b5s`;
    if (size < SECOND) return `${sign}${inUnits(size, MILLISECOND)}ms`;
    const hours = size < HOUR ? '' : `${size / HOUR}h`;
    const minutes = size < MINUTE ? '' : `${(size % HOUR) / MINUTE}m`;
    return `${sign}${hours}${minutes}${inUnits(size % MINUTE, SECOND)}s`;
  }

  encoded(): GoValue {
    return this.nanoseconds;
  }

  override integer(): bigint {
    return this.nanoseconds;
  }

  /** To the nearest multiple, and away from zero where two are as near. */
  rounded(unit: bigint): Duration {
    if (unit <= 0n) return this;
    const size = ((2n * magnitude(this.nanoseconds) + unit) / (2n * unit)) * unit;
    return new Duration(this.nanoseconds < 0n ? -size : size);
  }

  members(): FunctionTable {
    const total = this.nanoseconds;
    const asFloat = (unit: bigint): number => Number(total / unit) + Number(total % unit) / Number(unit);
    return {
      Hours: fixed([], () => asFloat(HOUR)),
      Minutes: fixed([], () => asFloat(MINUTE)),
      Seconds: fixed([], () => asFloat(SECOND)),
      Milliseconds: fixed([], () => total / MILLISECOND),
      Microseconds: fixed([], () => total / MICROSECOND),
      Nanoseconds: fixed([], () => total),
      Abs: fixed([], () => new Duration(magnitude(total))),
      Round: fixed(['int'], (_, call) => this.rounded(givenNanoseconds(call))),
      Truncate: fixed(['int'], (_, call) => {
        const unit = givenNanoseconds(call);
        return unit > 0n ? new Duration(total - (total % unit)) : this;
      }),
      String: fixed([], () => this.text()),
    };
  }
}

/** A method's one `int` argument with all its digits, which a JavaScript number would lose. */
export function givenNanoseconds({ given: [value = null] }: Call): bigint {
  return unwrap(value) as bigint;
}

function inUnits(size: bigint, unit: bigint): string {
  const fraction = String(unit + (size % unit)).slice(1);
  return `${size / unit}.${fraction}`.replace(/\.?0*$/, '');
}

/** Reads numbers with units, as in `-1h30m` or `1.5h`. Undefined for any other text, and past the range. */
export function parseDuration(text: string): bigint | undefined {
  if (/^[-+]?0$/.test(text)) return 0n;
  let total = 0n;
  let at = Number(/^[-+]/.test(text));
  do {
    const [term, whole = '', fraction = '', name = ''] = matchAt(TERM, text, at) ?? [];
    const unit = UNITS.get(name);
    if (!term || !unit || Number(whole) > 1e19) return undefined;
    // Go computes the fraction in floats, from the digits that fit in 64 bits.
    const digits = fraction.slice(0, Number(fraction.slice(0, 19)) < 2 ** 63 ? 19 : 18);
    total += BigInt(whole) * unit + BigInt(Math.trunc(Number(digits) * (Number(unit) / 10 ** digits.length)));
    at += term.length;
  } while (at < text.length);
  const signed = text.startsWith('-') ? -total : total;
  return signed > LONGEST || signed < SHORTEST ? undefined : signed;
}
