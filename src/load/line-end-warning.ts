// A file with LF line ends may also hold a CR alone, usually after it was edited on several systems. Most YAML, dotenv
// and INI parsers end the line there. Ours read the CR as text, so that printed data which holds one can't start an
// entry. In `# note<CR>port: 80` the comment therefore takes in the key, and that must not happen without a word.
import type { Format } from '../format/format.ts';
import type { Source } from '../model/place.ts';
import type { Reporter } from '../render/reporter.ts';

/** These follow their specification: a CR alone ends the line, or in TOML is an error. */
const FORMATS_WITH_OWN_RULE: ReadonlySet<string | undefined> = new Set(['properties', 'json', 'json5', 'toml']);

/** `text` is the file before rendering, with CRLF turned into LF. `format` is undefined if it is yet to be detected. */
export function warnOfLoneCarriageReturn(
  text: string,
  format: Format['name'] | 'dotenv' | undefined,
  source: Source,
  reporter: Reporter,
): void {
  const offset = FORMATS_WITH_OWN_RULE.has(format) ? -1 : text.indexOf('\r');
  if (offset < 0) return;
  const message =
    'A carriage return without a line feed may not end the line here. Save the file with LF or CRLF line ends.';
  reporter.warn('syntax', message, { source, offset });
}
