import { type Call, type FunctionTable, fixed, type TemplateFunction } from '../call.ts';
import { TemplateError } from '../error.ts';
import { withStepCost } from '../step-cost.ts';
import { describeType, GoObject, type GoValue } from '../values.ts';
import {
  calendarTime,
  floorDivide,
  MICROSECOND,
  MILLISECOND,
  MONTHS,
  modulo,
  SECOND,
  secondsOf,
  startOfYear,
  WEEKDAYS,
} from './calendar.ts';
import { Duration, nanosecondsArgument } from './duration.ts';
import { formatTime, type ZonedTime } from './layout.ts';
import { januaryAndJuly, localZone, UTC, wallTimeToUnix, type Zone } from './zones.ts';

/** The steps that each date function and time method costs, because time zone lookups through Intl are slow. */
export const TIME_STEPS: number = 100;

/** Go's zero time, 0001-01-01 00:00:00 UTC, in nanoseconds since 1970. */
const ZERO_TIME_NANOSECONDS = secondsOf(startOfYear(1)) * SECOND;

/** Go's `time.Time`: an instant, and the time zone in which it is displayed. */
export class Time extends GoObject {
  readonly typeName: string = 'time.Time';
  /** Nanoseconds since the Unix epoch. */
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

  /** The date and time of day in this time's zone. */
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
    this.#members ??= withStepCost(TIME_STEPS, { ...accessorMethods(this), ...arithmeticMethods(this) });
    return this.#members;
  }
}

/** Go's zero time, which Sprig's `toDate` returns for text that it can't parse. */
export const ZERO_TIME: Time = new Time(ZERO_TIME_NANOSECONDS, UTC);

export function asTime(value: GoValue): Time {
  if (value instanceof Time) return value;
  throw new TemplateError(`expected a time, but got ${describeType(value)}. Make one with now or toDate.`);
}

function accessorMethods(time: Time): FunctionTable {
  const field = (name: Exclude<keyof ZonedTime, 'abbreviation'>): TemplateFunction =>
    fixed([], () => BigInt(time.zoned[name]));
  const unixTimeIn = (unit: bigint): TemplateFunction =>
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
    Unix: unixTimeIn(SECOND),
    UnixMilli: unixTimeIn(MILLISECOND),
    UnixMicro: unixTimeIn(MICROSECOND),
    UnixNano: unixTimeIn(1n),
    IsZero: fixed([], () => time.nanoseconds === ZERO_TIME_NANOSECONDS),
    // Intl does not report daylight saving time, so it is inferred from a smaller offset in January or July.
    IsDST: fixed([], () => januaryAndJuly(time.seconds).some((at) => time.zone.offsetAt(at) < time.zoned.offset)),
    Location: fixed([], () => new Location(time.zone)),
    Format: fixed(['string'], ([layout], call) => time.format(layout, call)),
    String: fixed([], () => time.text()),
  };
}

function arithmeticMethods(time: Time): FunctionTable {
  const withOtherTime = (result: (difference: bigint) => GoValue): TemplateFunction =>
    fixed(['any'], ([other]) => result(time.nanoseconds - asTime(other).nanoseconds));
  // As in Go, `Round` and `Truncate` count multiples from the zero time, whatever the zone.
  const roundingMethod = (roundsUp: (remainder: bigint, unit: bigint) => boolean): TemplateFunction =>
    fixed(['int'], (_, call) => {
      const unit = nanosecondsArgument(call);
      if (unit <= 0n) return time;
      const remainder = modulo(time.nanoseconds - ZERO_TIME_NANOSECONDS, unit);
      return time.plus(roundsUp(remainder, unit) ? unit - remainder : -remainder);
    });
  return {
    Add: fixed(['int'], (_, call) => time.plus(nanosecondsArgument(call))),
    AddDate: fixed(['int', 'int', 'int'], ([years, months, days]) => {
      const { zoned, zone } = time;
      const wall = secondsOf({
        ...zoned,
        year: zoned.year + years,
        month: zoned.month + months,
        day: zoned.day + days,
      });
      return new Time(BigInt.asIntN(64, wallTimeToUnix(zone, wall)) * SECOND + BigInt(zoned.nanosecond), zone);
    }),
    Round: roundingMethod((remainder, unit) => 2n * remainder >= unit),
    Truncate: roundingMethod(() => false),
    Sub: withOtherTime((difference) => new Duration(difference)),
    After: withOtherTime((difference) => difference > 0n),
    Before: withOtherTime((difference) => difference < 0n),
    Equal: withOtherTime((difference) => difference === 0n),
    Compare: withOtherTime((difference) => BigInt(Math.sign(Number(difference)))),
    UTC: fixed([], () => time.in(UTC)),
    Local: fixed([], (_, { clock }) => time.in(localZone(clock))),
    In: fixed(['any'], ([location]) => {
      if (location instanceof Location) return time.in(location.zone);
      throw new TemplateError(`expected a time's Location, but got ${describeType(location)}. Use dateInZone.`);
    }),
  };
}

/** A `time.Month` or `time.Weekday`, which prints as its name and is an integer in arithmetic and comparisons. */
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

/** Go's `*time.Location`, which a template can get from one time and pass to the `In` method of another. */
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
