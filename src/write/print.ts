import type { Entry } from '../flatten/flatten.ts';
import { HIDDEN, type Secrets } from '../run/secrets.ts';
import type { Paint } from './colour.ts';
import { defuse } from './defuse.ts';

/** An entry's value as people may see it. */
export function shownText({ value, text }: Entry, secrets: Secrets): string {
  return secrets.isMasked(value) ? HIDDEN : secrets.redact(text);
}

/** `name='value'` lines, under a heading for each top-level map. */
export function printEntries(entries: readonly Entry[], secrets: Secrets, paint: Paint): string {
  const lines = entries.map((entry, index) => {
    const { heading, name } = entry;
    const opens = heading !== undefined && heading !== entries[index - 1]?.heading;
    const line = `${defuse(`${secrets.redact(name)}='${shownText(entry, secrets)}'`)}\n`;
    return opens ? `${paint('magenta', defuse(secrets.redact(heading)))}\n${line}` : line;
  });
  return lines.join('');
}
