import { quoted } from '../../model/problems.ts';
import { type Call, type FunctionTable, fixed } from '../call.ts';
import { TemplateError } from '../error.ts';
import { withStepCost } from '../step-cost.ts';
import { SECOND } from '../time/calendar.ts';
import { Duration, HOUR, MINUTE, magnitude, parseDuration } from '../time/duration.ts';
import { parseTime } from '../time/parse-time.ts';
import { asTime, TIME_STEPS, Time, ZERO_TIME } from '../time/time.ts';
import { localZone, UTC, type Zone, zoneNamed } from '../time/zones.ts';
import { describeType, type GoValue, unwrap } from '../values.ts';

const HTML_LAYOUT = '2006-01-02';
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
  return new Time(BigInt(clock.now()) * 1_000_000n, localZone(clock));
}

/** A time, or seconds since 1970. Sprig takes anything else as now. */
function moment(wrapped: GoValue, call: Call): Time {
  const value = unwrap(wrapped);
  if (value instanceof Time) return value;
  if (typeof value === 'bigint') return new Time(BigInt.asIntN(64, value) * SECOND, UTC);
  call.warn?.(`A date function got ${describeType(wrapped)}, and took the present time. Convert with toDate or int.`);
  return now(call);
}

function zone(name: string, call: Call): Zone {
  const found = name === 'Local' ? localZone(call.clock) : zoneNamed(name);
  if (found) return found;
  // Intl is slow to refuse a name.
  call.budget.spend(TIME_STEPS);
  call.warn?.(`${quoted(name)} is not a time zone such as Europe/Berlin, so the time is given in UTC.`);
  return UTC;
}

function formatted(layout: string, value: GoValue, zoneName: string, call: Call): string {
  return moment(value, call).in(zone(zoneName, call)).format(layout, call);
}

function parsed(layout: string, text: string, { budget, clock }: Call): Time | undefined {
  budget.spend(2 * layout.length);
  return parseTime(layout, text, localZone(clock));
}

function nanosecondsIn(text: string, { budget }: Call): bigint | undefined {
  budget.spend(text.length);
  return parseDuration(text);
}

function since(time: Time, call: Call): Duration {
  return new Duration(now(call).nanoseconds - time.nanoseconds);
}

function secondsAsDuration(wrapped: GoValue): Duration {
  const value = unwrap(wrapped);
  const seconds = typeof value === 'string' && /^[-+]?\d{1,19}$/.test(value) ? BigInt(value) : value;
  return new Duration(typeof seconds === 'bigint' ? BigInt.asIntN(64, seconds * SECOND) : 0n);
}

/** In the largest unit that the duration exceeds, rounded down and without a sign. */
function roughly(wrapped: GoValue, call: Call): string {
  const value = wrapped instanceof Time ? since(wrapped, call).nanoseconds : unwrap(wrapped);
  const nanoseconds = typeof value === 'string' ? nanosecondsIn(value, call) : value;
  const size = typeof nanoseconds === 'bigint' ? magnitude(nanoseconds) : 0n;
  const [name, unit] = ROUND_UNITS.find(([, length]) => size > length) ?? [];
  return unit ? `${size / unit}${name}` : '0s';
}

export const dateFunctions: FunctionTable = withStepCost(TIME_STEPS, {
  now: fixed([], (_, call) => now(call)),
  date: fixed(['string', 'any'], ([layout, value], call) => formatted(layout, value, 'Local', call)),
  dateInZone: fixed(['string', 'any', 'string'], ([layout, value, name], call) => formatted(layout, value, name, call)),
  htmlDate: fixed(['any'], ([value], call) => formatted(HTML_LAYOUT, value, 'Local', call)),
  htmlDateInZone: fixed(['any', 'string'], ([value, name], call) => formatted(HTML_LAYOUT, value, name, call)),
  unixEpoch: fixed(['any'], ([time]) => String(asTime(time).seconds)),

  toDate: fixed(['string', 'string'], ([layout, text], call) => parsed(layout, text, call) ?? ZERO_TIME),
  mustToDate: fixed(['string', 'string'], ([layout, text], call) => {
    const time = parsed(layout, text, call);
    if (time) return time;
    const advice = 'A layout shows how Mon Jan 2 15:04:05 -0700 2006 would be written.';
    throw new TemplateError(`${quoted(text)} is not a date in the layout ${quoted(layout)}. ${advice}`);
  }),
  dateModify: fixed(['string', 'any'], ([change, time], call) => asTime(time).plus(nanosecondsIn(change, call) ?? 0n)),
  mustDateModify: fixed(['string', 'any'], ([change, time], call) => {
    const nanoseconds = nanosecondsIn(change, call);
    if (nanoseconds !== undefined) return asTime(time).plus(nanoseconds);
    throw new TemplateError(`${quoted(change)} is not a duration such as -1h30m. The largest unit is h.`);
  }),

  ago: fixed(['any'], ([value], call) => since(moment(value, call), call).rounded(SECOND).text()),
  duration: fixed(['any'], ([seconds]) => secondsAsDuration(seconds).text()),
  durationRound: fixed(['any'], ([value], call) => roughly(value, call)),
});
