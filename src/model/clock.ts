import { planError } from './problems.ts';

/** What templates know of the time. */
export interface Clock {
  /** Milliseconds since 1970: one moment for a whole run. */
  now(): number;
  /** The variable TZ. Without it the machine's zone is the local one. */
  readonly zone: string | undefined;
}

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
