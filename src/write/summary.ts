import { Buffer } from 'node:buffer';
import template from '../../templates/summary.html.hbs';
import type { Entry } from '../flatten/flatten.ts';
import { describePlace } from '../model/place.ts';
import type { Secrets } from '../run/secrets.ts';
import { fillTemplate } from './fill-template.ts';
import { shownText } from './print.ts';

// The runner drops a summary of over 1 MiB whole.
const MOST_BYTES = 900_000;
const ROW_MARKUP_BYTES = 80;
const LONGEST_CELL = 2000;

/** A table of name, value and origin. It is one block of HTML, in which Markdown is not read. */
export function summaryText(entries: readonly Entry[], secrets: Secrets): string {
  const rows: object[] = [];
  let bytes = 0;
  for (const entry of entries) {
    const texts = [secrets.redact(entry.name), shownText(entry, secrets), secrets.redact(describePlace(entry.value))];
    const [name, value, origin] = texts.map(cell);
    bytes += ROW_MARKUP_BYTES + Buffer.byteLength(`${name}${value}${origin}`);
    if (bytes > MOST_BYTES) break;
    rows.push({ name, value, origin });
  }
  return fillTemplate(template, { rows, leftOut: entries.length - rows.length });
}

/** A value too long for a table is left out whole: half of a secret would escape the runner's masks. */
function cell(text: string): string {
  if (text.length > LONGEST_CELL) return `<i>${text.length} characters</i>`;
  const escaped = text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
  return escaped.replace(/\r\n?|\n/g, '<br>');
}
