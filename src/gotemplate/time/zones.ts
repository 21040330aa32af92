import type { Clock } from '../../model/clock.ts';
import { abbreviate } from './abbreviations.ts';
import { CYCLE_SECONDS, calendarTime, modulo, secondsOf, startOfYear } from './calendar.ts';
import { formatOffset } from './layout.ts';

/** A time zone. Its methods take a moment as seconds since 1970. */
export interface Zone {
  readonly name: string;
  /** Seconds east of UTC. */
  offsetAt(seconds: bigint): number;
  abbreviationAt(seconds: bigint): string;
}

export function fixedZone(name: string, offset: number): Zone {
  return { name, offsetAt: () => offset, abbreviationAt: () => name };
}

export const UTC: Zone = fixedZone('UTC', 0);

// Intl also takes offsets, and ambiguous names of three letters: its BST is in Bangladesh.
const ZONE_NAME = /^(?:[a-z][\w/+-]{3,40}|GB|NZ|[CEMW]ET|[EHM]ST|GMT|PRC|RO[CK])$/i;
const UNIVERSAL = /^(?:(?:Etc\/)?(?:UTC|UCT|Universal|Zulu))?$/i;

const zones: Map<string, Zone> = new Map();

/** The zone of an IANA name such as `Europe/Berlin`, if there is one. */
export function zoneNamed(name: string): Zone | undefined {
  if (UNIVERSAL.test(name)) return UTC;
  if (!ZONE_NAME.test(name)) return undefined;
  try {
    return intlZone(name);
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** As in Go, a TZ that names no zone means UTC. */
export function localZone({ zone }: Clock): Zone {
  if (zone === undefined) return intlZone(undefined);
  return zoneNamed(zone.replace(/^:?(?:.*\/zoneinfo\/)?/, '')) ?? UTC;
}

function intlZone(timeZone: string | undefined): Zone {
  const key = timeZone?.toLowerCase() ?? '';
  const known = zones.get(key);
  if (known) return known;
  const offsets = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  const name = timeZone ?? offsets.resolvedOptions().timeZone ?? '';
  let longNames: Intl.DateTimeFormat | undefined;
  const zone: Zone = {
    name,
    offsetAt(seconds) {
      const [, sign, hours = 0, minutes = 0, rest = 0] =
        /GMT([-+\u2212])(\d+):(\d+)(?::(\d+))?/.exec(offsets.format(withinReach(seconds))) ?? [];
      const size = Number(hours) * 3600 + Number(minutes) * 60 + Number(rest);
      return sign === '+' || size === 0 ? size : -size;
    },
    abbreviationAt(seconds) {
      longNames ??= new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'long' });
      const longName = longNames.format(withinReach(seconds)).replace(/^[^,]*, /, '');
      const offset = zone.offsetAt(seconds);
      return abbreviate(longName, name, offset) ?? numericName(offset);
    },
  };
  zones.set(key, UNIVERSAL.test(name) ? UTC : zone);
  return zones.get(key) as Zone;
}

/** The zone database's name for a time that has no letters. An offset with seconds is a town's own mean time. */
function numericName(offset: number): string {
  if (offset % 60 !== 0) return 'LMT';
  return formatOffset(offset, offset % 3600 === 0 ? '-07' : '-0700');
}

/** Milliseconds of a moment with the same rules that `Date` can hold. */
function withinReach(seconds: bigint): number {
  if (seconds > CYCLE_SECONDS) return Number(CYCLE_SECONDS + modulo(seconds, CYCLE_SECONDS)) * 1000;
  return Number(seconds < -CYCLE_SECONDS ? -CYCLE_SECONDS : seconds) * 1000;
}

/** The moment at which the zone's clocks show these seconds. Where they skip or repeat an hour, it is Go's choice. */
export function momentIn(zone: Zone, wallSeconds: bigint): bigint {
  return wallSeconds - BigInt(zone.offsetAt(wallSeconds - BigInt(zone.offsetAt(wallSeconds))));
}

/** A moment in January and one in July of the same year, which between them have the zone's two offsets. */
export function seasonsAround(seconds: bigint): bigint[] {
  const start = startOfYear(calendarTime(seconds).year);
  return [1, 7].map((month) => secondsOf({ ...start, month }));
}
