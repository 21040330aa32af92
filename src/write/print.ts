// The output of `set_print`, and the redacted names and values that the summary and the log show too.
import type { Entry } from '../flatten/flatten.ts';
import { HIDDEN } from '../run/secret-texts.ts';
import type { Secrets } from '../run/secrets.ts';
import type { Colourize } from './console/colour.ts';
import { escapeWorkflowCommands } from './console/escape-commands.ts';
import { jobTable } from './job-table.ts';

// In a matrix's table, a cell longer than this overflows its column instead of widening it.
const MAX_COLUMN_WIDTH = 60;

/** An entry's value with secrets replaced by `***`. */
export function shownText({ value, text }: Entry, secrets: Secrets): string {
  return secrets.isMasked(value) ? HIDDEN : secrets.redact(text);
}

export function shownName({ value, name }: Entry, secrets: Secrets): string {
  return secrets.hasSecretName(value) ? HIDDEN : secrets.redact(name);
}

/**
 * Whether the text holds `\"` or `\\`. The runner masks a secret that is JSON-escaped once, but not twice, so such a
 * text must not be escaped again.
 */
export function holdsJsonEscape(text: string): boolean {
  return /\\["\\]/.test(text);
}

/**
 * The table to show in place of a matrix's JSON. Undefined for any other entry, and for a matrix that is masked whole.
 */
export function shownTable({ jobs, form, value }: Entry, secrets: Secrets): string[][] | undefined {
  return jobs && form === 'json' && !secrets.isMasked(value) ? jobTable(jobs, secrets) : undefined;
}

/** `name='value'` lines, under a heading for each top-level map. */
export function printEntries(entries: readonly Entry[], secrets: Secrets, colourize: Colourize): string {
  const lines = entries.map((entry, index) => {
    const { heading } = entry;
    const opens = heading !== undefined && heading !== entries[index - 1]?.heading;
    const table = shownTable(entry, secrets);
    const shown = table ? `:\n${alignedText(table)}` : `='${shownText(entry, secrets)}'`;
    const line = `${escapeWorkflowCommands(shownName(entry, secrets) + shown)}\n`;
    return opens ? `${colourize('magenta', escapeWorkflowCommands(secrets.redact(heading)))}\n${line}` : line;
  });
  return lines.join('');
}

function alignedText(table: readonly (readonly string[])[]): string {
  const rows = table.map((row) => row.map((cell) => cell.replaceAll('\n', '\\n')));
  const widthOf = (column: number): number =>
    Math.max(...rows.map((row) => row[column]?.length ?? 0).filter((length) => length <= MAX_COLUMN_WIDTH));
  const widths = (rows[0] ?? []).map((_, column) => widthOf(column));
  return rows
    .map((row) => `  ${row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join('  ')}`.trimEnd())
    .join('\n');
}
