import { matchAt } from '../../model/text.ts';
import { type Call, type FunctionTable, fixed } from '../call.ts';
import { GoObject, type GoValue, MAX_INT64, MIN_INT64, unwrap } from '../values.ts';
import { MICROSECOND, MILLISECOND, SECOND } from './calendar.ts';

export const MINUTE: bigint = 60n * SECOND;
export const HOUR: bigint = 60n * MINUTE;
/** The number of decimal digits in the largest int64. */
const INT64_DIGITS = 19;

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
/** One number with its unit, such as `1.5h`. The groups are the whole part, the fraction and the unit. */
const TERM = /(?=\.?\d)(\d*)(?:\.(\d*))?([^\d.]*)/y;

export const abs = (value: bigint): bigint => (value < 0n ? -value : value);

/** Go's `time.Duration`: an int64 of nanoseconds. A value beyond that range, about ±292 years, is clamped. */
export class Duration extends GoObject {
  readonly typeName: string = 'time.Duration';
  readonly nanoseconds: bigint;

  constructor(nanoseconds: bigint) {
    super();
    this.nanoseconds = nanoseconds > MAX_INT64 ? MAX_INT64 : nanoseconds < MIN_INT64 ? MIN_INT64 : nanoseconds;
  }

  /** Formats as `1h2m0.5s`, or with a smaller unit, as in `1.5ms`, if it is less than a second. */
  text(): string {
    const size = abs(this.nanoseconds);
    const sign = this.nanoseconds < 0n ? '-' : '';
    if (size === 0n) return '0s';
    if (size < MICROSECOND) return `${sign}${size}ns`;
    if (size < MILLISECOND) return `${sign}${formatInUnits(size, MICROSECOND)}\u00b5s`;
    if (size < SECOND) return `${sign}${formatInUnits(size, MILLISECOND)}ms`;
    const hours = size < HOUR ? '' : `${size / HOUR}h`;
    const minutes = size < MINUTE ? '' : `${(size % HOUR) / MINUTE}m`;
    return `${sign}${hours}${minutes}${formatInUnits(size % MINUTE, SECOND)}s`;
  }

  encoded(): GoValue {
    return this.nanoseconds;
  }

  override integer(): bigint {
    return this.nanoseconds;
  }

  /** Rounds to the nearest multiple of `unit`, half away from zero. */
  rounded(unit: bigint): Duration {
    if (unit <= 0n) return this;
    const size = ((2n * abs(this.nanoseconds) + unit) / (2n * unit)) * unit;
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
      Abs: fixed([], () => new Duration(abs(total))),
      Round: fixed(['int'], (_, call) => this.rounded(nanosecondsArgument(call))),
      Truncate: fixed(['int'], (_, call) => {
        const unit = nanosecondsArgument(call);
        return unit > 0n ? new Duration(total - (total % unit)) : this;
      }),
      String: fixed([], () => this.text()),
    };
  }
}

/** A method's first argument as a bigint. The converted `int` argument is a number, which is inexact above 2^53. */
export function nanosecondsArgument({ rawArgs: [value = null] }: Call): bigint {
  return unwrap(value) as bigint;
}

/** Divides by a power of ten, exactly and without trailing zeros: 1500 in units of 1000 is `1.5`. */
function formatInUnits(size: bigint, unit: bigint): string {
  const fraction = String(unit + (size % unit)).slice(1);
  return `${size / unit}.${fraction}`.replace(/\.?0*$/, '');
}

/** Go's `time.ParseDuration`: the nanoseconds in `-1h30m` or `1.5h`. Returns undefined for bad text or on overflow. */
export function parseDuration(text: string): bigint | undefined {
  if (/^[-+]?0$/.test(text)) return 0n;
  let total = 0n;
  let at = Number(/^[-+]/.test(text));
  do {
    const [term, whole = '', fraction = '', name = ''] = matchAt(TERM, text, at) ?? [];
    const unit = UNITS.get(name);
    if (!term || !unit || Number(whole) > 10 ** INT64_DIGITS) return undefined;
    // Go computes the fraction in floating point from the digits that fit in an int64. Doing the same rounds alike.
    const fitsInt64 = Number(fraction.slice(0, INT64_DIGITS)) < 2 ** 63;
    const digits = fraction.slice(0, fitsInt64 ? INT64_DIGITS : INT64_DIGITS - 1);
    total += BigInt(whole) * unit + BigInt(Math.trunc(Number(digits) * (Number(unit) / 10 ** digits.length)));
    at += term.length;
  } while (at < text.length);
  const signed = text.startsWith('-') ? -total : total;
  return signed > MAX_INT64 || signed < MIN_INT64 ? undefined : signed;
}
