import { planError } from './problems.ts';

/** The current time and time zone, for template functions such as `now` and `date`. */
export interface Clock {
  /** Milliseconds since 1970. Every call in one run gives the same value. */
  now(): number;
  /** The variable TZ. Without it the machine's zone is the local one. */
  readonly zone: string | undefined;
}

/** A clock that is frozen at the present, or at SOURCE_DATE_EPOCH, the standard variable for reproducible builds. */
export function startClock({
  SOURCE_DATE_EPOCH: epoch,
  TZ: zone,
}: Readonly<Record<string, string | undefined>>): Clock {
  const started = Date.now();
  const now = (): number => {
    if (!epoch) return started;
    if (/^-?\d{1,12}$/.test(epoch.trim())) return Number(epoch) * 1000;
    throw planError('template', 'The variable SOURCE_DATE_EPOCH must be a whole number of seconds since 1970.');
  };
  return { now, zone };
}
