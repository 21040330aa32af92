import type { Entry } from '../flatten/flatten.ts';
import { HIDDEN } from '../run/secret-texts.ts';
import type { Secrets } from '../run/secrets.ts';
import type { Colourize } from './console/colour.ts';
import { escapeWorkflowCommands } from './console/escape-commands.ts';
import { jobTable } from './job-table.ts';

// A longer cell doesn't widen its column.
const WIDEST_COLUMN = 60;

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

/** The table that stands for a matrix's JSON, unless all of it is masked. */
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
    Math.max(...rows.map((row) => row[column]?.length ?? 0).filter((length) => length <= WIDEST_COLUMN));
  const widths = (rows[0] ?? []).map((_, column) => widthOf(column));
  return rows
    .map((row) => `  ${row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join('  ')}`.trimEnd())
    .join('\n');
}
