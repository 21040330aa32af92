// Splits a dotenv file into statements. The parser and the lookup of print contexts both use this scanner, so they
// always agree on where a quote or comment ends.
import { matchAt } from '../../model/text.ts';
import { lineEndAt } from '../parsing/lines.ts';
import { ASSIGNMENT_START, type ScannedValue, type ScanOptions, scanValue } from './scan-value.ts';

/** One line, or several if a quoted value spans them. */
export interface Statement {
  readonly start: number;
  /** The offset of the line break after the statement, or the length of the text. */
  readonly end: number;
  /** The offset of the `#` that starts a comment, or `end` if there is none. */
  readonly commentStart: number;
  /** Undefined for a line that is blank, a comment, or not `NAME=value`. */
  readonly assignment?: ScannedValue & { readonly name: string };
}

/**
 * How many times over the text may be scanned in vain. Each of many lines such as `A=''\''` opens a chain of quotes
 * that reaches the end of the text, which would take quadratic time.
 */
const MAX_RESCANS = 100;

export function* scanDotenv(text: string, options: ScanOptions): Generator<Statement> {
  let rescanned = 0;
  for (let start = 0; start < text.length; ) {
    const [head = '', name] = matchAt(ASSIGNMENT_START, text, start) ?? [];
    const assignment = name === undefined ? undefined : { name, ...scanValue(text, start + head.length, options) };
    rescanned += Math.max((assignment?.scannedUntil ?? 0) - (assignment?.end ?? 0), 0);
    if (assignment && rescanned > MAX_RESCANS * text.length) {
      const rest = { end: text.length, commentStart: text.length };
      yield { start, ...rest, assignment: { ...assignment, problem: 'too-many-faults' } };
      return;
    }
    const restStart = assignment?.end ?? start;
    const end = lineEndAt(text, restStart);
    yield { start, end, commentStart: restStart + text.slice(restStart, end).search(/(?<!\S)#|$/), assignment };
    start = end + 1;
  }
}
