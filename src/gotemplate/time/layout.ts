// Go writes a date format as the way in which one moment looks: Mon Jan 2 15:04:05 MST 2006, at offset -0700.
import { TextBuilder } from '../../model/limits.ts';
import { type CalendarTime, MONTHS, WEEKDAYS } from './calendar.ts';

const NAMES = 'January|Jan(?![a-z])|Monday|Mon(?![a-z])|MST|PM|pm';
const NUMBERS = '0[1-6]|002|15|2006|_2(?!006)|__2|[1-5]';
const OFFSET = '[-Z]07(?:0000|:00:00|00|:00)?';
const FRACTION = String.raw`[.,](?:0+|9+)(?!\d)`;
const ELEMENT = new RegExp(`(${NAMES}|${NUMBERS}|${OFFSET}|${FRACTION})`);

/** A moment as one zone shows it. */
export interface ZonedTime extends CalendarTime {
  readonly nanosecond: number;
  /** Seconds east of UTC. */
  readonly offset: number;
  abbreviation(): string;
}

/** Plain text at the even indexes, and an element between each two. */
export function splitLayout(layout: string): string[] {
  return layout.split(ELEMENT);
}

export const isFraction = (element: string): boolean => /^[.,]/.test(element);

function padded(value: number, digits: number): string {
  return (value < 0 ? '-' : '') + String(Math.abs(value)).padStart(digits, '0');
}

const WRITERS: Readonly<Record<string, (time: ZonedTime) => string>> = {
  '2006': ({ year }) => padded(year, 4),
  '06': ({ year }) => padded(Math.abs(year) % 100, 2),
  January: ({ month }) => MONTHS[month - 1] as string,
  Jan: ({ month }) => (MONTHS[month - 1] as string).slice(0, 3),
  '1': ({ month }) => String(month),
  '01': ({ month }) => padded(month, 2),
  Monday: ({ weekday }) => WEEKDAYS[weekday] as string,
  Mon: ({ weekday }) => (WEEKDAYS[weekday] as string).slice(0, 3),
  '2': ({ day }) => String(day),
  _2: ({ day }) => String(day).padStart(2),
  '02': ({ day }) => padded(day, 2),
  __2: ({ yearDay }) => String(yearDay).padStart(3),
  '002': ({ yearDay }) => padded(yearDay, 3),
  '15': ({ hour }) => padded(hour, 2),
  '3': ({ hour }) => String(hour % 12 || 12),
  '03': ({ hour }) => padded(hour % 12 || 12, 2),
  '4': ({ minute }) => String(minute),
  '04': ({ minute }) => padded(minute, 2),
  '5': ({ second }) => String(second),
  '05': ({ second }) => padded(second, 2),
  PM: ({ hour }) => (hour < 12 ? 'AM' : 'PM'),
  pm: ({ hour }) => (hour < 12 ? 'am' : 'pm'),
  MST: (time) => time.abbreviation() || formatOffset(time.offset, '-0700'),
};

export function formatOffset(offset: number, element: string): string {
  if (offset === 0 && element.startsWith('Z')) return 'Z';
  const size = Math.abs(offset);
  const parts = [size / 3600, (size / 60) % 60, size % 60].map((part) => padded(Math.floor(part), 2));
  return (offset < 0 ? '-' : '+') + element.slice(1).replace(/\d\d/g, () => parts.shift() as string);
}

/** Zeros give so many digits. Nines give no more than are needed. */
function formatFraction(nanosecond: number, element: string): string {
  const text = element[0] + padded(nanosecond, 9).slice(0, element.length - 1);
  return element[1] === '0' ? text : text.replace(/[.,]?0*$/, '');
}

export function formatTime(time: ZonedTime, layout: string): string {
  const out = new TextBuilder();
  splitLayout(layout).forEach((part, index) => {
    if (index % 2 === 0) out.add(part);
    else if (isFraction(part)) out.add(formatFraction(time.nanosecond, part));
    else out.add(WRITERS[part]?.(time) ?? formatOffset(time.offset, part));
  });
  return out.toString();
}
