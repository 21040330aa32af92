// The Gregorian calendar, for any year. Seconds are counted from 1970 and know no zone.

export const MONTHS: readonly string[] =
  'January February March April May June July August September October November December'.split(' ');
export const WEEKDAYS: readonly string[] = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');

export const SECOND: bigint = 1_000_000_000n;
const SECONDS_A_DAY = 86_400;
/** Dates and weekdays repeat every 400 years, which brings any year within the reach of `Date`. */
export const CYCLE_SECONDS: bigint = 146_097n * 86_400n;

/** What a calendar and a clock on the wall show. */
export interface WallTime {
  year: number;
  month: number;
  day: number;
  hour: number;
  minute: number;
  second: number;
}

export interface CalendarTime extends Readonly<WallTime> {
  readonly weekday: number;
  readonly yearDay: number;
}

/** The remainder that is never negative. */
export function modulo(value: bigint, unit: bigint): bigint {
  return ((value % unit) + unit) % unit;
}

export function floorDivide(value: bigint, unit: bigint): bigint {
  return (value - modulo(value, unit)) / unit;
}

export function calendarTime(seconds: bigint): CalendarTime {
  const date = new Date(Number(modulo(seconds, CYCLE_SECONDS)) * 1000);
  const year = date.getUTCFullYear();
  return {
    year: year + 400 * Number(floorDivide(seconds, CYCLE_SECONDS)),
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    hour: date.getUTCHours(),
    minute: date.getUTCMinutes(),
    second: date.getUTCSeconds(),
    weekday: date.getUTCDay(),
    yearDay: Math.floor((date.getTime() - Date.UTC(year, 0)) / 1000 / SECONDS_A_DAY) + 1,
  };
}

/** A field beyond its range carries over, so the 32nd of January is in February. */
export function secondsOf({ year, month, day, hour, minute, second }: WallTime): bigint {
  const months = BigInt(year - 2000) * 12n + BigInt(month - 1);
  const monthStart = Date.UTC(2000, Number(modulo(months, 4800n))) / 1000;
  const withinDay = hour * 3600 + minute * 60 + second;
  const days = BigInt(day - 1) * BigInt(SECONDS_A_DAY);
  return floorDivide(months, 4800n) * CYCLE_SECONDS + BigInt(monthStart + withinDay) + days;
}

export function startOfYear(year: number): WallTime {
  return { year, month: 1, day: 1, hour: 0, minute: 0, second: 0 };
}
