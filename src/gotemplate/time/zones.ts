// Time zones, built on the IANA time zone data of JavaScript's Intl.
import type { Clock } from '../../model/clock.ts';
import { abbreviate } from './abbreviations.ts';
import { CYCLE_SECONDS, calendarTime, modulo, SECONDS_PER_HOUR, secondsOf, startOfYear } from './calendar.ts';
import { formatOffset } from './layout.ts';

/** A time zone. Its methods take an instant as Unix time in seconds. */
export interface Zone {
  readonly name: string;
  /** Seconds east of UTC. */
  offsetAt(seconds: bigint): number;
  abbreviationAt(seconds: bigint): string;
}

/** A zone that is always `offset` seconds east of UTC. */
export function fixedZone(name: string, offset: number): Zone {
  return { name, offsetAt: () => offset, abbreviationAt: () => name };
}

export const UTC: Zone = fixedZone('UTC', 0);

// Intl accepts names that Go rejects: offsets, and ambiguous abbreviations such as BST, which it takes for Bangladesh.
// So the only short names allowed are those that are real IANA zones.
const ZONE_NAME = /^(?:[a-z][\w/+-]{3,40}|GB|NZ|[CEMW]ET|[EHM]ST|GMT|PRC|RO[CK])$/i;
const UTC_NAME = /^(?:(?:Etc\/)?(?:UTC|UCT|Universal|Zulu))?$/i;

const JANUARY = 1;
const JULY = 7;

const zoneCache: Map<string, Zone> = new Map();

/** The zone of an IANA name such as `Europe/Berlin`, if there is one. */
export function zoneNamed(name: string): Zone | undefined {
  if (UTC_NAME.test(name)) return UTC;
  if (!ZONE_NAME.test(name)) return undefined;
  try {
    return intlZone(name);
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** The zone that the TZ variable names, or the machine's zone if TZ is unset. As in Go, an unknown TZ means UTC. */
export function localZone({ zone }: Clock): Zone {
  if (zone === undefined) return intlZone(undefined);
  return zoneNamed(zone.replace(/^:?(?:.*\/zoneinfo\/)?/, '')) ?? UTC;
}

/** Undefined selects the machine's zone. Throws a RangeError for a name that Intl does not know. */
function intlZone(timeZone: string | undefined): Zone {
  const key = timeZone?.toLowerCase() ?? '';
  const cached = zoneCache.get(key);
  if (cached) return cached;
  const offsetFormat = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  const name = timeZone ?? offsetFormat.resolvedOptions().timeZone ?? '';
  let longNameFormat: Intl.DateTimeFormat | undefined;
  const zone: Zone = {
    name,
    offsetAt(seconds) {
      const [, sign, hours = 0, minutes = 0, extraSeconds = 0] =
        /GMT([-+\u2212])(\d+):(\d+)(?::(\d+))?/.exec(offsetFormat.format(toDateMilliseconds(seconds))) ?? [];
      const size = Number(hours) * SECONDS_PER_HOUR + Number(minutes) * 60 + Number(extraSeconds);
      return sign === '+' || size === 0 ? size : -size;
    },
    abbreviationAt(seconds) {
      longNameFormat ??= new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'long' });
      const longName = longNameFormat.format(toDateMilliseconds(seconds)).replace(/^[^,]*, /, '');
      const offset = zone.offsetAt(seconds);
      return abbreviate(longName, name, offset) ?? numericAbbreviation(offset);
    },
  };
  zoneCache.set(key, UTC_NAME.test(name) ? UTC : zone);
  return zoneCache.get(key) as Zone;
}

/**
 * IANA's abbreviation for a zone without one in letters, such as `+03` or `+0545`. An offset that is not in whole
 * minutes dates from before standard time, and is called LMT (local mean time).
 */
function numericAbbreviation(offset: number): string {
  if (offset % 60 !== 0) return 'LMT';
  return formatOffset(offset, offset % SECONDS_PER_HOUR === 0 ? '-07' : '-0700');
}

/**
 * Maps Unix seconds to milliseconds that `Date` can hold, with the same zone rules. The far future is moved back by
 * whole 400-year calendar cycles. The far past is clamped, since no zone changed its offset that early.
 */
function toDateMilliseconds(seconds: bigint): number {
  if (seconds > CYCLE_SECONDS) return Number(CYCLE_SECONDS + modulo(seconds, CYCLE_SECONDS)) * 1000;
  return Number(seconds < -CYCLE_SECONDS ? -CYCLE_SECONDS : seconds) * 1000;
}

/**
 * Converts a wall-clock time in the zone to Unix time. For a time that a daylight saving change skips or repeats, it
 * gives the same instant as Go's `time.Date`.
 */
export function wallTimeToUnix(zone: Zone, wallSeconds: bigint): bigint {
  return wallSeconds - BigInt(zone.offsetAt(wallSeconds - BigInt(zone.offsetAt(wallSeconds))));
}

/**
 * January 1 and July 1 of the instant's year. In a zone with daylight saving time, in either hemisphere, one has the
 * standard offset and the other the summer offset.
 */
export function januaryAndJuly(seconds: bigint): bigint[] {
  const start = startOfYear(calendarTime(seconds).year);
  return [JANUARY, JULY].map((month) => secondsOf({ ...start, month }));
}
