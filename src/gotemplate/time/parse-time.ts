import { matchAt } from '../../model/text.ts';
import { calendarTime, MONTHS, SECOND, secondsOf, startOfYear, type WallTime, WEEKDAYS } from './calendar.ts';
import { isFraction, splitLayout } from './layout.ts';
import { Time } from './time.ts';
import { fixedZone, momentIn, seasonsAround, UTC, type Zone } from './zones.ts';

/** What a text has said so far. */
interface Reading extends Partial<WallTime> {
  yearDay?: number;
  nanosecond?: number;
  isAfternoon?: boolean;
  isUtc?: boolean;
  offset?: number;
  abbreviation?: string;
}

/** What an element matches, and what that says. Undefined is a value out of range. */
type Reader = readonly [pattern: RegExp, read: (text: string) => Reading | undefined];

const ONE_OR_TWO = /\d\d?/y;
const TWO = /\d\d/y;
const ANY_FRACTION = /(?:[.,]\d+)?/y;
const ABBREVIATION =
  /UTC|ChST|MeST|GMT(?:[-+]0{0,20}(?:1?\d|2[0-3])(?!\d))?|[-+]0{0,20}(?:1?\d|2[0-3])(?!\d)|(?:WITA|[A-Z]{3,4}T|[A-Z]{3})(?![A-Z])/y;

function numbered(field: keyof WallTime | 'yearDay', pattern: RegExp, least: number, most: number): Reader {
  return [pattern, (text) => (Number(text) < least || Number(text) > most ? undefined : { [field]: Number(text) })];
}

function named(names: readonly string[], length: number | undefined, read: (index: number) => Reading): Reader {
  const spellings = names.map((name) => name.slice(0, length).toLowerCase());
  return [new RegExp(spellings.join('|'), 'iy'), (text) => read(spellings.indexOf(text.toLowerCase()))];
}

const halfOfDay = (text: string): Reading => ({ isAfternoon: /p/i.test(text) });
const fraction = (text: string): Reading => (text ? { nanosecond: Number(text.slice(1, 10).padEnd(9, '0')) } : {});

function offset(text: string): Reading {
  if (text === 'Z') return { isUtc: true };
  const [hours = 0, minutes = 0, seconds = 0] = (text.match(/\d\d/g) ?? []).map(Number);
  const size = hours * 3600 + minutes * 60 + seconds;
  return { offset: text.startsWith('-') ? 0 - size : size };
}

const READERS: Readonly<Record<string, Reader>> = {
  '2006': numbered('year', /\d{4}/y, 0, 9999),
  '06': [/[-+\d]\d/y, (text) => ({ year: Number(text) + (Number(text) < 69 ? 2000 : 1900) })],
  January: named(MONTHS, undefined, (index) => ({ month: index + 1 })),
  Jan: named(MONTHS, 3, (index) => ({ month: index + 1 })),
  '1': numbered('month', ONE_OR_TWO, 1, 12),
  '01': numbered('month', TWO, 1, 12),
  Monday: named(WEEKDAYS, undefined, () => ({})),
  Mon: named(WEEKDAYS, 3, () => ({})),
  '2': numbered('day', ONE_OR_TWO, 0, 99),
  _2: numbered('day', / ?\d\d?/y, 0, 99),
  '02': numbered('day', TWO, 0, 99),
  __2: numbered('yearDay', / {0,2}\d{1,3}/y, 0, 999),
  '002': numbered('yearDay', /\d{3}/y, 0, 999),
  '15': numbered('hour', ONE_OR_TWO, 0, 23),
  '3': numbered('hour', ONE_OR_TWO, 0, 12),
  '03': numbered('hour', TWO, 0, 12),
  '4': numbered('minute', ONE_OR_TWO, 0, 59),
  '04': numbered('minute', TWO, 0, 59),
  '5': numbered('second', ONE_OR_TWO, 0, 59),
  '05': numbered('second', TWO, 0, 59),
  PM: [/[AP]M/y, halfOfDay],
  pm: [/[ap]m/y, halfOfDay],
  MST: [ABBREVIATION, (text) => (text === 'UTC' ? { isUtc: true } : { abbreviation: text })],
};

function readerOf(element: string): Reader {
  const reader = READERS[element];
  if (reader) return reader;
  if (!isFraction(element)) {
    const digits = element.slice(1).replace(/\d/g, String.raw`\d`);
    return [new RegExp(`${element.startsWith('Z') ? 'Z|' : ''}[-+]${digits}`, 'y'), offset];
  }
  return [element[1] === '9' ? ANY_FRACTION : new RegExp(String.raw`[.,]\d{${element.length - 1}}`, 'y'), fraction];
}

/** Where plain text of the layout ends in `text`. Its spaces match any number of spaces, or the end. */
function skipPlain(plain: string, text: string, from: number): number | undefined {
  let at = from;
  for (const [run] of plain.matchAll(/ +|[^ ]+/g)) {
    const found = run.startsWith(' ') ? matchAt(/ +|$/y, text, at)?.[0] : text.startsWith(run, at) ? run : undefined;
    if (found === undefined) return undefined;
    at += found.length;
  }
  return at;
}

function read(layout: string, text: string): Reading | undefined {
  const parts = splitLayout(layout);
  const reading: Reading = {};
  let at = 0;
  const take = ([pattern, meaning]: Reader): boolean => {
    const found = matchAt(pattern, text, at)?.[0];
    const said = found === undefined ? undefined : meaning(found);
    Object.assign(reading, said);
    at += found?.length ?? 0;
    return said !== undefined;
  };
  for (const [index, part] of parts.entries()) {
    if (index % 2 === 0) {
      at = skipPlain(part, text, at) ?? -1;
      if (at < 0) return undefined;
    } else if (!take(readerOf(part))) {
      return undefined;
    } else if (/^0?5$/.test(part) && !isFraction(parts[index + 2] ?? '')) {
      // Seconds may have a fraction that the layout doesn't mention.
      take([ANY_FRACTION, fraction]);
    }
  }
  return at === text.length ? reading : undefined;
}

/** The seconds on the wall, if the day exists. */
function wallSeconds({
  year = 0,
  month,
  day,
  yearDay,
  hour = 0,
  minute = 0,
  second = 0,
  isAfternoon,
}: Reading): bigint | undefined {
  const hourOfDay = isAfternoon && hour < 12 ? hour + 12 : isAfternoon === false && hour === 12 ? 0 : hour;
  const date = yearDay === undefined ? { month: month ?? 1, day: day ?? 1 } : { day: yearDay };
  const seconds = secondsOf({ ...startOfYear(year), ...date, hour: hourOfDay, minute, second });
  const found = calendarTime(seconds);
  const agrees = found.year === year && found.month === (month ?? found.month) && found.day === (day ?? found.day);
  return agrees && (yearDay !== undefined || found.month === date.month) ? seconds : undefined;
}

/** The moment and its zone. An abbreviation means something only if the local zone has it. */
function locate(wall: bigint, { isUtc, offset, abbreviation }: Reading, local: Zone): [bigint, Zone] {
  if (isUtc) return [wall, UTC];
  if (offset !== undefined) {
    const moment = wall - BigInt(offset);
    const isLocal =
      local.offsetAt(moment) === offset && (!abbreviation || local.abbreviationAt(moment) === abbreviation);
    return [moment, isLocal ? local : fixedZone(abbreviation ?? '', offset)];
  }
  if (abbreviation === undefined) return [momentIn(local, wall), local];
  const sample = [momentIn(local, wall), ...seasonsAround(wall)].find(
    (at) => local.abbreviationAt(at) === abbreviation,
  );
  if (sample !== undefined) return [wall - BigInt(local.offsetAt(sample)), local];
  return [wall, fixedZone(abbreviation, abbreviation.startsWith('GMT') ? Number(abbreviation.slice(3)) * 3600 : 0)];
}

/** Reads a text by a layout. Undefined if it doesn't fit, or names a day that doesn't exist. */
export function parseTime(layout: string, text: string, local: Zone): Time | undefined {
  const reading = read(layout, text);
  const wall = reading && wallSeconds(reading);
  if (!reading || wall === undefined) return undefined;
  const [seconds, zone] = locate(wall, reading, local);
  return new Time(seconds * SECOND + BigInt(reading.nanosecond ?? 0), zone);
}
