import type { Entry } from '../flatten/flatten.ts';
import { HIDDEN } from '../run/secret-texts.ts';
import type { Secrets } from '../run/secrets.ts';
import type { Paint } from './colour.ts';
import { defuse } from './defuse.ts';

/** An entry's value as people may see it. */
export function shownText({ value, text }: Entry, secrets: Secrets): string {
  return secrets.isMasked(value) ? HIDDEN : secrets.redact(text);
}

export function shownName({ value, name }: Entry, secrets: Secrets): string {
  return secrets.hasSecretName(value) ? HIDDEN : secrets.redact(name);
}

/** The runner knows a workflow's secret in JSON, but not once that JSON has been escaped again. */
export function holdsJsonEscape(text: string): boolean {
  return /\\["\\]/.test(text);
}

/** `name='value'` lines, under a heading for each top-level map. */
export function printEntries(entries: readonly Entry[], secrets: Secrets, paint: Paint): string {
  const lines = entries.map((entry, index) => {
    const { heading } = entry;
    const opens = heading !== undefined && heading !== entries[index - 1]?.heading;
    const line = `${defuse(`${shownName(entry, secrets)}='${shownText(entry, secrets)}'`)}\n`;
    return opens ? `${paint('magenta', defuse(secrets.redact(heading)))}\n${line}` : line;
  });
  return lines.join('');
}
