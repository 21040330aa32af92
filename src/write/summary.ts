import { Buffer } from 'node:buffer';
import template from '../../templates/summary.html.hbs';
import type { Entry } from '../flatten/flatten.ts';
import { describePlace } from '../model/place.ts';
import type { Run } from '../run/run.ts';
import { fillTemplate } from './fill-template.ts';
import { shownName, shownTable, shownText } from './print.ts';
import { htmlText, MAX_SUMMARY_BYTES } from './summary-html.ts';

const ROW_MARKUP_BYTES = 80;
const CELL_MARKUP_BYTES = 32;

/**
 * The step summary: a table of name, value and origin, and one of each matrix's jobs. They are HTML, so that no
 * Markdown in a value is rendered.
 */
export function summaryText(entries: readonly Entry[], { secrets, notes }: Pick<Run, 'secrets' | 'notes'>): string {
  const rows: object[] = [];
  const matrices: object[] = [];
  let bytes = 0;
  for (const entry of entries) {
    const texts = [shownName(entry, secrets), shownText(entry, secrets), secrets.redact(describePlace(entry.value))];
    const [name, text, origin] = texts.map(htmlText);
    const table = shownTable(entry, secrets)?.map((row) => row.map(htmlText));
    const tableBytes = table?.flat().reduce((sum, text) => sum + CELL_MARKUP_BYTES + Buffer.byteLength(text), 0) ?? 0;
    const showsTable = table !== undefined && bytes + tableBytes < MAX_SUMMARY_BYTES;
    const value = showsTable ? '<i>the jobs below</i>' : text;
    bytes += ROW_MARKUP_BYTES + Buffer.byteLength(`${name}${value}${origin}`);
    if (bytes > MAX_SUMMARY_BYTES) break;
    rows.push({ name, value, origin });
    if (showsTable) {
      bytes += ROW_MARKUP_BYTES + tableBytes;
      matrices.push({ name, keys: table[0], jobs: table.slice(1) });
    }
  }
  return fillTemplate(template, {
    notes: notes.map((note) => htmlText(secrets.redact(note))),
    rows,
    matrices,
    leftOut: entries.length - rows.length,
  });
}
