// Converts between seconds since 1970 and dates in the proleptic Gregorian calendar, for any year. No time zone is
// applied: callers add a zone's offset to the seconds.

export const MONTHS: readonly string[] =
  'January February March April May June July August September October November December'.split(' ');
export const WEEKDAYS: readonly string[] = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');

// Units of time in nanoseconds, like the constants of Go's `time` package.
export const MICROSECOND: bigint = 1000n;
export const MILLISECOND: bigint = 1_000_000n;
export const SECOND: bigint = 1_000_000_000n;

export const SECONDS_PER_HOUR: number = 3600;
const SECONDS_PER_DAY = 86_400;

/** Dates and weekdays repeat every 400 years, so any year can be mapped into the range that `Date` supports. */
const CYCLE_YEARS = 400;
const CYCLE_MONTHS = BigInt(CYCLE_YEARS * 12);
const CYCLE_DAYS = 146_097;
export const CYCLE_SECONDS: bigint = BigInt(CYCLE_DAYS * SECONDS_PER_DAY);
/** `secondsOf` maps each date into the cycle that starts with this year. */
const BASE_YEAR = 2000;

/** A date and time of day without a zone (wall-clock time). Months and days count from 1. */
export interface WallTime {
  year: number;
  month: number;
  day: number;
  hour: number;
  minute: number;
  second: number;
}

export interface CalendarTime extends Readonly<WallTime> {
  /** 0 is Sunday. */
  readonly weekday: number;
  /** 1 is January 1. */
  readonly yearDay: number;
}

/** The remainder of floored division, which unlike `%` is not negative for a negative value. */
export function modulo(value: bigint, unit: bigint): bigint {
  return ((value % unit) + unit) % unit;
}

export function floorDivide(value: bigint, unit: bigint): bigint {
  return (value - modulo(value, unit)) / unit;
}

/** The date and time that lie so many seconds after 1970-01-01 00:00:00. */
export function calendarTime(seconds: bigint): CalendarTime {
  const date = new Date(Number(modulo(seconds, CYCLE_SECONDS)) * 1000);
  const year = date.getUTCFullYear();
  return {
    year: year + CYCLE_YEARS * Number(floorDivide(seconds, CYCLE_SECONDS)),
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    hour: date.getUTCHours(),
    minute: date.getUTCMinutes(),
    second: date.getUTCSeconds(),
    weekday: date.getUTCDay(),
    yearDay: Math.floor((date.getTime() - Date.UTC(year, 0)) / 1000 / SECONDS_PER_DAY) + 1,
  };
}

/** The inverse of `calendarTime`. A field that is out of range carries over, so January 32 is February 1. */
export function secondsOf({ year, month, day, hour, minute, second }: WallTime): bigint {
  const months = BigInt(year - BASE_YEAR) * 12n + BigInt(month - 1);
  const monthStart = Date.UTC(BASE_YEAR, Number(modulo(months, CYCLE_MONTHS))) / 1000;
  const withinDay = hour * SECONDS_PER_HOUR + minute * 60 + second;
  const days = BigInt(day - 1) * BigInt(SECONDS_PER_DAY);
  return floorDivide(months, CYCLE_MONTHS) * CYCLE_SECONDS + BigInt(monthStart + withinDay) + days;
}

export function startOfYear(year: number): WallTime {
  return { year, month: 1, day: 1, hour: 0, minute: 0, second: 0 };
}
