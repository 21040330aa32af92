// Formats times by Go's layouts. A layout shows how the reference time, Mon Jan 2 15:04:05 MST 2006 at offset -0700,
// would be written, so `2006-01-02` means year-month-day. Each part that stands for a field, such as `2006` or `Jan`,
// is called an element here.
import { TextBuilder } from '../../model/limits.ts';
import { type CalendarTime, MONTHS, SECONDS_PER_HOUR, WEEKDAYS } from './calendar.ts';

const NAMES = 'January|Jan(?![a-z])|Monday|Mon(?![a-z])|MST|PM|pm';
const NUMBERS = '0[1-6]|002|15|2006|_2(?!006)|__2|[1-5]';
const OFFSET = '[-Z]07(?:0000|:00:00|00|:00)?';
const FRACTION = String.raw`[.,](?:0+|9+)(?!\d)`;
const ELEMENT = new RegExp(`(${NAMES}|${NUMBERS}|${OFFSET}|${FRACTION})`);

export const NANOSECOND_DIGITS: number = 9;

/** The date and time of an instant in a particular time zone. */
export interface ZonedTime extends CalendarTime {
  readonly nanosecond: number;
  /** Seconds east of UTC. */
  readonly offset: number;
  abbreviation(): string;
}

/** Splits a layout into literal text, at even indexes, and elements, at odd ones: `['', '15', ':', '04', '']`. */
export function splitLayout(layout: string): string[] {
  return layout.split(ELEMENT);
}

/** Whether an element stands for fractional seconds, as `.000` and `,999` do. */
export const isFraction = (element: string): boolean => /^[.,]/.test(element);

function zeroPad(value: number, digits: number): string {
  return (value < 0 ? '-' : '') + String(Math.abs(value)).padStart(digits, '0');
}

const ELEMENT_FORMATTERS: Readonly<Record<string, (time: ZonedTime) => string>> = {
  '2006': ({ year }) => zeroPad(year, 4),
  '06': ({ year }) => zeroPad(Math.abs(year) % 100, 2),
  January: ({ month }) => MONTHS[month - 1] as string,
  Jan: ({ month }) => (MONTHS[month - 1] as string).slice(0, 3),
  '1': ({ month }) => String(month),
  '01': ({ month }) => zeroPad(month, 2),
  Monday: ({ weekday }) => WEEKDAYS[weekday] as string,
  Mon: ({ weekday }) => (WEEKDAYS[weekday] as string).slice(0, 3),
  '2': ({ day }) => String(day),
  _2: ({ day }) => String(day).padStart(2),
  '02': ({ day }) => zeroPad(day, 2),
  __2: ({ yearDay }) => String(yearDay).padStart(3),
  '002': ({ yearDay }) => zeroPad(yearDay, 3),
  '15': ({ hour }) => zeroPad(hour, 2),
  '3': ({ hour }) => String(hour % 12 || 12),
  '03': ({ hour }) => zeroPad(hour % 12 || 12, 2),
  '4': ({ minute }) => String(minute),
  '04': ({ minute }) => zeroPad(minute, 2),
  '5': ({ second }) => String(second),
  '05': ({ second }) => zeroPad(second, 2),
  PM: ({ hour }) => (hour < 12 ? 'AM' : 'PM'),
  pm: ({ hour }) => (hour < 12 ? 'am' : 'pm'),
  MST: (time) => time.abbreviation() || formatOffset(time.offset, '-0700'),
};

/** Formats seconds east of UTC by an element such as `-0700`, or `Z07:00`, which prints `Z` for UTC. */
export function formatOffset(offset: number, element: string): string {
  if (offset === 0 && element.startsWith('Z')) return 'Z';
  const size = Math.abs(offset);
  const parts = [size / SECONDS_PER_HOUR, (size / 60) % 60, size % 60].map((part) => zeroPad(Math.floor(part), 2));
  return (offset < 0 ? '-' : '+') + element.slice(1).replace(/\d\d/g, () => parts.shift() as string);
}

/** `.000` prints exactly three digits. `.999` prints up to three, and drops trailing zeros. */
function formatFraction(nanosecond: number, element: string): string {
  const text = element[0] + zeroPad(nanosecond, NANOSECOND_DIGITS).slice(0, element.length - 1);
  return element[1] === '0' ? text : text.replace(/[.,]?0*$/, '');
}

export function formatTime(time: ZonedTime, layout: string): string {
  const out = new TextBuilder();
  splitLayout(layout).forEach((part, index) => {
    if (index % 2 === 0) out.add(part);
    else if (isFraction(part)) out.add(formatFraction(time.nanosecond, part));
    else out.add(ELEMENT_FORMATTERS[part]?.(time) ?? formatOffset(time.offset, part));
  });
  return out.toString();
}
