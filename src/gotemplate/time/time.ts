import { type Call, type FunctionTable, fixed, type TemplateFunction } from '../call.ts';
import { TemplateError } from '../error.ts';
import { withStepCost } from '../step-cost.ts';
import { describeType, GoObject, type GoValue } from '../values.ts';
import { calendarTime, floorDivide, MONTHS, modulo, SECOND, secondsOf, startOfYear, WEEKDAYS } from './calendar.ts';
import { Duration, givenNanoseconds } from './duration.ts';
import { formatTime, type ZonedTime } from './layout.ts';
import { localZone, momentIn, seasonsAround, UTC, type Zone } from './zones.ts';

/** What each use of a time counts for, since Intl is slow to answer about a zone. */
export const TIME_STEPS: number = 100;

const YEAR_ONE = secondsOf(startOfYear(1)) * SECOND;

/** Go's `time.Time`: a moment, and the zone in which it is shown. */
export class Time extends GoObject {
  readonly typeName: string = 'time.Time';
  /** Since 1970. */
  readonly nanoseconds: bigint;
  readonly zone: Zone;
  #zoned: ZonedTime | undefined;
  #text: string | undefined;
  #members: FunctionTable | undefined;

  constructor(nanoseconds: bigint, zone: Zone) {
    super();
    this.nanoseconds = nanoseconds;
    this.zone = zone;
  }

  get seconds(): bigint {
    return floorDivide(this.nanoseconds, SECOND);
  }

  get zoned(): ZonedTime {
    if (this.#zoned) return this.#zoned;
    const { seconds, zone } = this;
    const offset = zone.offsetAt(seconds);
    let abbreviation: string | undefined;
    this.#zoned = {
      ...calendarTime(seconds + BigInt(offset)),
      nanosecond: Number(modulo(this.nanoseconds, SECOND)),
      offset,
      abbreviation: () => (abbreviation ??= zone.abbreviationAt(seconds)),
    };
    return this.#zoned;
  }

  text(): string {
    this.#text ??= formatTime(this.zoned, '2006-01-02 15:04:05.999999999 -0700 MST');
    return this.#text;
  }

  encoded(): GoValue {
    return formatTime(this.zoned, '2006-01-02T15:04:05.999999999Z07:00');
  }

  format(layout: string, { budget }: Call): string {
    budget.spend(layout.length);
    return formatTime(this.zoned, layout);
  }

  plus(nanoseconds: bigint): Time {
    return new Time(this.nanoseconds + nanoseconds, this.zone);
  }

  in(zone: Zone): Time {
    return new Time(this.nanoseconds, zone);
  }

  members(): FunctionTable {
    this.#members ??= withStepCost(TIME_STEPS, { ...readingMethods(this), ...computingMethods(this) });
    return this.#members;
  }
}

/** What Sprig gives for a text that is no date. */
export const ZERO_TIME: Time = new Time(YEAR_ONE, UTC);

export function asTime(value: GoValue): Time {
  if (value instanceof Time) return value;
  throw new TemplateError(`expected a time, but got ${describeType(value)}. Make one with now or toDate.`);
}

function readingMethods(time: Time): FunctionTable {
  const field = (name: Exclude<keyof ZonedTime, 'abbreviation'>): TemplateFunction =>
    fixed([], () => BigInt(time.zoned[name]));
  const since1970 = (unit: bigint): TemplateFunction =>
    fixed([], () => BigInt.asIntN(64, floorDivide(time.nanoseconds, unit)));
  return {
    Year: field('year'),
    Month: fixed([], () => new NamedNumber('time.Month', time.zoned.month, MONTHS[time.zoned.month - 1])),
    Day: field('day'),
    Hour: field('hour'),
    Minute: field('minute'),
    Second: field('second'),
    Nanosecond: field('nanosecond'),
    Weekday: fixed([], () => new NamedNumber('time.Weekday', time.zoned.weekday, WEEKDAYS[time.zoned.weekday])),
    YearDay: field('yearDay'),
    Unix: since1970(SECOND),
    UnixMilli: since1970(1_000_000n),
    UnixMicro: since1970(1000n),
    UnixNano: since1970(1n),
    IsZero: fixed([], () => time.nanoseconds === YEAR_ONE),
    IsDST: fixed([], () => seasonsAround(time.seconds).some((at) => time.zone.offsetAt(at) < time.zoned.offset)),
    Location: fixed([], () => new Location(time.zone)),
    Format: fixed(['string'], ([layout], call) => time.format(layout, call)),
    String: fixed([], () => time.text()),
  };
}

function computingMethods(time: Time): FunctionTable {
  const against = (result: (difference: bigint) => GoValue): TemplateFunction =>
    fixed(['any'], ([other]) => result(time.nanoseconds - asTime(other).nanoseconds));
  // Multiples are counted from the year 1 in UTC, whatever the zone.
  const toMultiple = (roundsUp: (past: bigint, unit: bigint) => boolean): TemplateFunction =>
    fixed(['int'], (_, call) => {
      const unit = givenNanoseconds(call);
      if (unit <= 0n) return time;
      const past = modulo(time.nanoseconds - YEAR_ONE, unit);
      return time.plus(roundsUp(past, unit) ? unit - past : -past);
    });
  return {
    Add: fixed(['int'], (_, call) => time.plus(givenNanoseconds(call))),
    AddDate: fixed(['int', 'int', 'int'], ([years, months, days]) => {
      const { zoned, zone } = time;
      const wall = secondsOf({
        ...zoned,
        year: zoned.year + years,
        month: zoned.month + months,
        day: zoned.day + days,
      });
      return new Time(BigInt.asIntN(64, momentIn(zone, wall)) * SECOND + BigInt(zoned.nanosecond), zone);
    }),
    Round: toMultiple((past, unit) => 2n * past >= unit),
    Truncate: toMultiple(() => false),
    Sub: against((difference) => new Duration(difference)),
    After: against((difference) => difference > 0n),
    Before: against((difference) => difference < 0n),
    Equal: against((difference) => difference === 0n),
    Compare: against((difference) => BigInt(Math.sign(Number(difference)))),
    UTC: fixed([], () => time.in(UTC)),
    Local: fixed([], (_, { clock }) => time.in(localZone(clock))),
    In: fixed(['any'], ([location]) => {
      if (location instanceof Location) return time.in(location.zone);
      throw new TemplateError(`expected a time's Location, but got ${describeType(location)}. Use dateInZone.`);
    }),
  };
}

/** A month or a weekday, which prints as its name and computes as its number. */
class NamedNumber extends GoObject {
  readonly typeName: string;
  readonly #number: bigint;
  readonly #name: string;

  constructor(typeName: string, number: number, name: string = '') {
    super();
    this.typeName = typeName;
    this.#number = BigInt(number);
    this.#name = name;
  }

  text(): string {
    return this.#name;
  }

  encoded(): GoValue {
    return this.#number;
  }

  override integer(): bigint {
    return this.#number;
  }

  members(): FunctionTable {
    return { String: fixed([], () => this.#name) };
  }
}

class Location extends GoObject {
  readonly typeName: string = '*time.Location';
  readonly zone: Zone;

  constructor(zone: Zone) {
    super();
    this.zone = zone;
  }

  text(): string {
    return this.zone.name;
  }

  encoded(): GoValue {
    return new Map();
  }

  members(): FunctionTable {
    return { String: fixed([], () => this.text()) };
  }
}
