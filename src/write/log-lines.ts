import { pino } from 'pino';
import type { LogRecord } from '../run/run.ts';
import type { Secrets } from '../run/secrets.ts';

/** The records as pino's JSON lines, without secrets. */
export function logLines(records: readonly LogRecord[], secrets: Secrets): string {
  const lines: string[] = [];
  const formatters = { level: (level: string): object => ({ level }) };
  const logger = pino(
    { level: 'trace', base: null, timestamp: false, formatters },
    { write: (line) => lines.push(line) },
  );
  for (const { level, time, message, fields } of records) {
    const shown = Object.entries(fields).map(([key, value]) => [
      key,
      typeof value === 'string' ? secrets.redact(value) : value,
    ]);
    logger[level]({ time: new Date(time).toISOString(), ...Object.fromEntries(shown) }, '%s', message);
  }
  // The runner takes `##[error]` anywhere in a line for a workflow command. In JSON, `\u005b` is the same bracket.
  return lines.join('').replaceAll('##[', String.raw`##\u005b`);
}
