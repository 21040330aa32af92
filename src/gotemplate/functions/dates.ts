// Sprig's date and duration functions.
import { quoted } from '../../model/problems.ts';
import { type Call, type FunctionTable, fixed } from '../call.ts';
import { TemplateError } from '../error.ts';
import { withStepCost } from '../step-cost.ts';
import { MILLISECOND, SECOND } from '../time/calendar.ts';
import { abs, Duration, HOUR, MINUTE, parseDuration } from '../time/duration.ts';
import { parseTime } from '../time/parse-time.ts';
import { asTime, TIME_STEPS, Time, ZERO_TIME } from '../time/time.ts';
import { localZone, UTC, type Zone, zoneNamed } from '../time/zones.ts';
import { describeType, type GoValue, unwrap } from '../values.ts';
import { atoi } from './numbers.ts';

const HTML_LAYOUT = '2006-01-02';
const STEPS_PER_LAYOUT_CHARACTER = 2;
const DAY = 24n * HOUR;
const ROUND_UNITS: readonly (readonly [string, bigint])[] = [
  ['y', 365n * DAY],
  ['mo', 30n * DAY],
  ['d', DAY],
  ['h', HOUR],
  ['m', MINUTE],
  ['s', SECOND],
];

function now({ clock }: Call): Time {
  return new Time(BigInt(clock.now()) * MILLISECOND, localZone(clock));
}

/** Accepts a time, or an int of Unix seconds. Any other value means the current time, as in Sprig, with a warning. */
function coerceToTime(wrapped: GoValue, call: Call): Time {
  const value = unwrap(wrapped);
  if (value instanceof Time) return value;
  if (typeof value === 'bigint') return new Time(BigInt.asIntN(64, value) * SECOND, UTC);
  call.warn?.(`A date function got ${describeType(wrapped)}, and took the present time. Convert with toDate or int.`);
  return now(call);
}

/** Looks up an IANA zone name or `Local`. An unknown name means UTC, as in Sprig, with a warning. */
function zoneOrUtc(name: string, call: Call): Zone {
  const found = name === 'Local' ? localZone(call.clock) : zoneNamed(name);
  if (found) return found;
  // An unknown name costs extra, because Intl is slow to reject it and the failure is not cached.
  call.budget.spend(TIME_STEPS);
  call.warn?.(`${quoted(name)} is not a time zone such as Europe/Berlin, so the time is given in UTC.`);
  return UTC;
}

function formatDate(layout: string, value: GoValue, zoneName: string, call: Call): string {
  return coerceToTime(value, call).in(zoneOrUtc(zoneName, call)).format(layout, call);
}

function parseDate(layout: string, text: string, { budget, clock }: Call): Time | undefined {
  budget.spend(STEPS_PER_LAYOUT_CHARACTER * layout.length);
  return parseTime(layout, text, localZone(clock));
}

function parseNanoseconds(text: string, { budget }: Call): bigint | undefined {
  budget.spend(text.length);
  return parseDuration(text);
}

function since(time: Time, call: Call): Duration {
  return new Duration(now(call).nanoseconds - time.nanoseconds);
}

/** Accepts seconds as an int or a string of digits. Any other value gives a zero duration, as in Sprig. */
function secondsAsDuration(wrapped: GoValue): Duration {
  const value = unwrap(wrapped);
  const seconds = typeof value === 'string' ? atoi(value) : value;
  return new Duration(typeof seconds === 'bigint' ? BigInt.asIntN(64, seconds * SECOND) : 0n);
}

/** Sprig's `durationRound`: the absolute value in the largest unit that it exceeds, rounded down. `2h10m` is `2h`. */
function roundToLargestUnit(wrapped: GoValue, call: Call): string {
  const value = wrapped instanceof Time ? since(wrapped, call).nanoseconds : unwrap(wrapped);
  const nanoseconds = typeof value === 'string' ? parseNanoseconds(value, call) : value;
  const size = typeof nanoseconds === 'bigint' ? abs(nanoseconds) : 0n;
  const [name, unit] = ROUND_UNITS.find(([, length]) => size > length) ?? [];
  return unit ? `${size / unit}${name}` : '0s';
}

export const dateFunctions: FunctionTable = withStepCost(TIME_STEPS, {
  now: fixed([], (_, call) => now(call)),
  date: fixed(['string', 'any'], ([layout, value], call) => formatDate(layout, value, 'Local', call)),
  dateInZone: fixed(['string', 'any', 'string'], ([layout, value, name], call) =>
    formatDate(layout, value, name, call),
  ),
  htmlDate: fixed(['any'], ([value], call) => formatDate(HTML_LAYOUT, value, 'Local', call)),
  htmlDateInZone: fixed(['any', 'string'], ([value, name], call) => formatDate(HTML_LAYOUT, value, name, call)),
  unixEpoch: fixed(['any'], ([time]) => String(asTime(time).seconds)),

  toDate: fixed(['string', 'string'], ([layout, text], call) => parseDate(layout, text, call) ?? ZERO_TIME),
  mustToDate: fixed(['string', 'string'], ([layout, text], call) => {
    const time = parseDate(layout, text, call);
    if (time) return time;
    const advice = 'A layout shows how Mon Jan 2 15:04:05 -0700 2006 would be written.';
    throw new TemplateError(`${quoted(text)} is not a date in the layout ${quoted(layout)}. ${advice}`);
  }),
  dateModify: fixed(['string', 'any'], ([change, time], call) =>
    asTime(time).plus(parseNanoseconds(change, call) ?? 0n),
  ),
  mustDateModify: fixed(['string', 'any'], ([change, time], call) => {
    const nanoseconds = parseNanoseconds(change, call);
    if (nanoseconds !== undefined) return asTime(time).plus(nanoseconds);
    throw new TemplateError(`${quoted(change)} is not a duration such as -1h30m. The largest unit is h.`);
  }),

  ago: fixed(['any'], ([value], call) => since(coerceToTime(value, call), call).rounded(SECOND).text()),
  duration: fixed(['any'], ([seconds]) => secondsAsDuration(seconds).text()),
  durationRound: fixed(['any'], ([value], call) => roundToLargestUnit(value, call)),
});
