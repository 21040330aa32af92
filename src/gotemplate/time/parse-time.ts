// Parses a time by a Go layout such as `2006-01-02`, as `time.ParseInLocation` does. layout.ts explains layouts.
import { matchAt } from '../../model/text.ts';
import {
  calendarTime,
  MONTHS,
  SECOND,
  SECONDS_PER_HOUR,
  secondsOf,
  startOfYear,
  type WallTime,
  WEEKDAYS,
} from './calendar.ts';
import { isFraction, NANOSECOND_DIGITS, splitLayout } from './layout.ts';
import { Time } from './time.ts';
import { fixedZone, januaryAndJuly, UTC, wallTimeToUnix, type Zone } from './zones.ts';

/** The fields that have been parsed from the input so far. */
interface ParsedFields extends Partial<WallTime> {
  yearDay?: number;
  nanosecond?: number;
  isAfternoon?: boolean;
  isUtc?: boolean;
  offset?: number;
  abbreviation?: string;
}

/** Parses one layout element: a sticky pattern, and a function from its match to fields (undefined if out of range). */
type ElementParser = readonly [pattern: RegExp, toFields: (text: string) => ParsedFields | undefined];

const ONE_OR_TWO_DIGITS = /\d\d?/y;
const TWO_DIGITS = /\d\d/y;
const ANY_FRACTION = /(?:[.,]\d+)?/y;
/** What Go accepts as a zone abbreviation: three to five capitals, `ChST`, `MeST`, or hours as in `GMT+3` and `-03`. */
const ABBREVIATION =
  /UTC|ChST|MeST|GMT(?:[-+]0{0,20}(?:1?\d|2[0-3])(?!\d))?|[-+]0{0,20}(?:1?\d|2[0-3])(?!\d)|(?:WITA|[A-Z]{3,4}T|[A-Z]{3})(?![A-Z])/y;

/** A two-digit year below this is in the 2000s, and any other in the 1900s. */
const TWO_DIGIT_YEAR_PIVOT = 69;

function numberParser(field: keyof WallTime | 'yearDay', pattern: RegExp, min: number, max: number): ElementParser {
  return [pattern, (text) => (Number(text) < min || Number(text) > max ? undefined : { [field]: Number(text) })];
}

/** Parses a month or weekday name in any letter case. With `length`, it expects only that many letters. */
function nameParser(
  names: readonly string[],
  length: number | undefined,
  toFields: (index: number) => ParsedFields,
): ElementParser {
  const spellings = names.map((name) => name.slice(0, length).toLowerCase());
  return [new RegExp(spellings.join('|'), 'iy'), (text) => toFields(spellings.indexOf(text.toLowerCase()))];
}

const parseAmPm = (text: string): ParsedFields => ({ isAfternoon: /p/i.test(text) });
const parseFraction = (text: string): ParsedFields =>
  text ? { nanosecond: Number(text.slice(1, 1 + NANOSECOND_DIGITS).padEnd(NANOSECOND_DIGITS, '0')) } : {};

function parseOffset(text: string): ParsedFields {
  if (text === 'Z') return { isUtc: true };
  const [hours = 0, minutes = 0, seconds = 0] = (text.match(/\d\d/g) ?? []).map(Number);
  const size = hours * SECONDS_PER_HOUR + minutes * 60 + seconds;
  // `0 - size` avoids the negative zero that `-size` gives for `-00:00`.
  return { offset: text.startsWith('-') ? 0 - size : size };
}

// Days are only loosely bounded here, because `wallSeconds` checks them against the month and year.
const ELEMENT_PARSERS: Readonly<Record<string, ElementParser>> = {
  '2006': numberParser('year', /\d{4}/y, 0, 9999),
  '06': [/[-+\d]\d/y, (text) => ({ year: Number(text) + (Number(text) < TWO_DIGIT_YEAR_PIVOT ? 2000 : 1900) })],
  January: nameParser(MONTHS, undefined, (index) => ({ month: index + 1 })),
  Jan: nameParser(MONTHS, 3, (index) => ({ month: index + 1 })),
  '1': numberParser('month', ONE_OR_TWO_DIGITS, 1, 12),
  '01': numberParser('month', TWO_DIGITS, 1, 12),
  Monday: nameParser(WEEKDAYS, undefined, () => ({})),
  Mon: nameParser(WEEKDAYS, 3, () => ({})),
  '2': numberParser('day', ONE_OR_TWO_DIGITS, 0, 99),
  _2: numberParser('day', / ?\d\d?/y, 0, 99),
  '02': numberParser('day', TWO_DIGITS, 0, 99),
  __2: numberParser('yearDay', / {0,2}\d{1,3}/y, 0, 999),
  '002': numberParser('yearDay', /\d{3}/y, 0, 999),
  '15': numberParser('hour', ONE_OR_TWO_DIGITS, 0, 23),
  '3': numberParser('hour', ONE_OR_TWO_DIGITS, 0, 12),
  '03': numberParser('hour', TWO_DIGITS, 0, 12),
  '4': numberParser('minute', ONE_OR_TWO_DIGITS, 0, 59),
  '04': numberParser('minute', TWO_DIGITS, 0, 59),
  '5': numberParser('second', ONE_OR_TWO_DIGITS, 0, 59),
  '05': numberParser('second', TWO_DIGITS, 0, 59),
  PM: [/[AP]M/y, parseAmPm],
  pm: [/[ap]m/y, parseAmPm],
  MST: [ABBREVIATION, (text) => (text === 'UTC' ? { isUtc: true } : { abbreviation: text })],
};

function parserFor(element: string): ElementParser {
  const parser = ELEMENT_PARSERS[element];
  if (parser) return parser;
  if (!isFraction(element)) {
    const digits = element.slice(1).replace(/\d/g, String.raw`\d`);
    return [new RegExp(`${element.startsWith('Z') ? 'Z|' : ''}[-+]${digits}`, 'y'), parseOffset];
  }
  return [
    element[1] === '9' ? ANY_FRACTION : new RegExp(String.raw`[.,]\d{${element.length - 1}}`, 'y'),
    parseFraction,
  ];
}

/**
 * Matches literal text of the layout at `from`, and returns the offset after it, or undefined on a mismatch. A run of
 * spaces in the layout matches any run of spaces, or the end of the input.
 */
function skipLiteral(literal: string, text: string, from: number): number | undefined {
  let at = from;
  for (const [run] of literal.matchAll(/ +|[^ ]+/g)) {
    const found = run.startsWith(' ') ? matchAt(/ +|$/y, text, at)?.[0] : text.startsWith(run, at) ? run : undefined;
    if (found === undefined) return undefined;
    at += found.length;
  }
  return at;
}

function parseFields(layout: string, text: string): ParsedFields | undefined {
  const parts = splitLayout(layout);
  const fields: ParsedFields = {};
  let at = 0;
  const consume = ([pattern, toFields]: ElementParser): boolean => {
    const found = matchAt(pattern, text, at)?.[0];
    const parsed = found === undefined ? undefined : toFields(found);
    Object.assign(fields, parsed);
    at += found?.length ?? 0;
    return parsed !== undefined;
  };
  for (const [index, part] of parts.entries()) {
    if (index % 2 === 0) {
      at = skipLiteral(part, text, at) ?? -1;
      if (at < 0) return undefined;
    } else if (!consume(parserFor(part))) {
      return undefined;
    } else if (/^0?5$/.test(part) && !isFraction(parts[index + 2] ?? '')) {
      // Go accepts a fraction after the seconds even if the layout has none.
      consume([ANY_FRACTION, parseFraction]);
    }
  }
  return at === text.length ? fields : undefined;
}

/**
 * The parsed wall-clock time as seconds since 1970, before any zone is applied. Returns undefined if the date does not
 * exist (February 30), or if the day of the year contradicts the month or day.
 */
function wallSeconds({
  year = 0,
  month,
  day,
  yearDay,
  hour = 0,
  minute = 0,
  second = 0,
  isAfternoon,
}: ParsedFields): bigint | undefined {
  const hourOfDay = isAfternoon && hour < 12 ? hour + 12 : isAfternoon === false && hour === 12 ? 0 : hour;
  const date = yearDay === undefined ? { month: month ?? 1, day: day ?? 1 } : { day: yearDay };
  const seconds = secondsOf({ ...startOfYear(year), ...date, hour: hourOfDay, minute, second });
  const found = calendarTime(seconds);
  const isConsistent =
    found.year === year && found.month === (month ?? found.month) && found.day === (day ?? found.day);
  return isConsistent && (yearDay !== undefined || found.month === date.month) ? seconds : undefined;
}

/**
 * Returns the Unix time and the zone of a parsed wall-clock time. As in Go, an abbreviation such as CET gives an offset
 * only if the local zone uses it. With any other abbreviation the time is read as UTC.
 */
function resolveZone(wall: bigint, { isUtc, offset, abbreviation }: ParsedFields, local: Zone): [bigint, Zone] {
  if (isUtc) return [wall, UTC];
  if (offset !== undefined) {
    const instant = wall - BigInt(offset);
    const isLocal =
      local.offsetAt(instant) === offset && (!abbreviation || local.abbreviationAt(instant) === abbreviation);
    return [instant, isLocal ? local : fixedZone(abbreviation ?? '', offset)];
  }
  if (abbreviation === undefined) return [wallTimeToUnix(local, wall), local];
  const sample = [wallTimeToUnix(local, wall), ...januaryAndJuly(wall)].find(
    (at) => local.abbreviationAt(at) === abbreviation,
  );
  if (sample !== undefined) return [wall - BigInt(local.offsetAt(sample)), local];
  return [
    wall,
    fixedZone(abbreviation, abbreviation.startsWith('GMT') ? Number(abbreviation.slice(3)) * SECONDS_PER_HOUR : 0),
  ];
}

/**
 * Returns undefined if the text does not match the layout or the date does not exist. A text that names no zone is in
 * the zone `local`.
 */
export function parseTime(layout: string, text: string, local: Zone): Time | undefined {
  const fields = parseFields(layout, text);
  const wall = fields && wallSeconds(fields);
  if (!fields || wall === undefined) return undefined;
  const [seconds, zone] = resolveZone(wall, fields, local);
  return new Time(seconds * SECOND + BigInt(fields.nanosecond ?? 0), zone);
}
