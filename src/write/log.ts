import type { Problem } from '../model/errors.ts';
import { LOG_LEVELS } from '../options/table.ts';
import type { LogLevel, LogRecord, Run } from '../run/run.ts';
import { logLines } from './log-lines.ts';

export function isLogged(level: LogLevel, { options }: Pick<Run, 'options'>): boolean {
  return LOG_LEVELS.indexOf(level.toUpperCase() as Uppercase<LogLevel>) <= LOG_LEVELS.indexOf(options.loglevel);
}

/** The run's log as JSON lines. Problems go only to a file, since the console shows them already. */
export function logText(run: Run, errors: readonly Problem[] = []): string {
  const asRecord =
    (level: LogLevel) =>
    ({ message, code, file, line, column }: Problem): LogRecord => {
      return { level, time: Date.now(), message, fields: { code, file, line, column } };
    };
  const problems =
    run.options.logfile === '-' ? [] : [...run.warnings().map(asRecord('warn')), ...errors.map(asRecord('error'))];
  const records = [...run.records, ...problems].filter(({ level }) => isLogged(level, run));
  return records.length === 0 ? '' : logLines(records, run.secrets);
}
