// Decodes the text of a scalar: escapes, line folding and the chomping of blocks. The scalars of both parsers go
// through here, so that a value never depends on which one has read the file. js-yaml's decoder does the work, and this
// file corrects it where it differs from go-yaml and PyYAML.
import { CHOMPING_MODE, EVENT_ID, getScalarValue, SCALAR_STYLE, type ScalarEvent } from 'js-yaml';
import { occurrences } from '../../model/text.ts';

/** Where a scalar is in a text, without its quotes or block header, and how it is written. */
export type ScalarSpan = Pick<ScalarEvent, 'style' | 'valueStart' | 'valueEnd' | 'indent' | 'chomping'>;

/** The offset that js-yaml gives for an anchor, tag or value that a node doesn't have. */
export const ABSENT: number = -1;

const NO_PROPERTIES = { anchorStart: ABSENT, anchorEnd: ABSENT, tagStart: ABSENT, tagEnd: ABSENT } as const;
/** An escape. If it is an escaped line break, the group has the blank lines after it. */
const ESCAPE = /\\(?:\r?\n([ \t\r\n]*\n)?|.)/gs;
const LONE_CARRIAGE_RETURN = /\r(?!\n)/g;
/** Stands in for a lone carriage return while lines are folded. Unicode reserves these noncharacters for such use. */
const CARRIAGE_RETURN_SENTINEL = '\ufdd0\uffff';

export function isBlockScalar({ style }: ScalarSpan): boolean {
  return style === SCALAR_STYLE.LITERAL_BLOCK || style === SCALAR_STYLE.FOLDED_BLOCK;
}

export function scalarText(text: string, span: ScalarSpan): string {
  if (span.valueStart === ABSENT) return '';
  const written = text.slice(span.valueStart, span.valueEnd);
  const value = decode(span.style === SCALAR_STYLE.DOUBLE_QUOTED ? withStandardEscapes(written) : written, span);
  return isBlockScalar(span) && gainsLineBreak(written, span) ? value.replace(/\n$/, '') : value;
}

/** Keeps a carriage return that no line feed follows as a character. js-yaml would take it for a line break. */
function decode(written: string, span: ScalarSpan): string {
  const masked = written.includes('\r') ? written.replace(LONE_CARRIAGE_RETURN, CARRIAGE_RETURN_SENTINEL) : written;
  const { style, indent, chomping } = span;
  const whole = { valueStart: 0, valueEnd: masked.length, fast: false };
  const value = getScalarValue(masked, { type: EVENT_ID.SCALAR, style, indent, chomping, ...whole, ...NO_PROPERTIES });
  return masked === written ? value : value.replaceAll(CARRIAGE_RETURN_SENTINEL, '\r');
}

/** Rewrites `\'` as `'`, and each blank line after an escaped line break as `\n`, which js-yaml would drop. */
function withStandardEscapes(written: string): string {
  if (!written.includes('\\')) return written;
  return written.replace(ESCAPE, (sequence, blankLines: string | undefined) => {
    if (blankLines !== undefined) return `${'\\n'.repeat(occurrences(blankLines, '\n'))}\\\n`;
    return sequence === "\\'" ? "'" : sequence;
  });
}

/**
 * Whether js-yaml has added a line break to a block that ends the text without one. go-yaml and PyYAML add none. The
 * exception is a last line of only spaces in a `|` or `>` block, which the YAML test suite requires to gain one.
 */
function gainsLineBreak(written: string, { chomping }: ScalarSpan): boolean {
  if (written === '' || written.endsWith('\n') || chomping === CHOMPING_MODE.STRIP) return false;
  return chomping === CHOMPING_MODE.KEEP || /[^ ]/.test(written.slice(written.lastIndexOf('\n') + 1));
}
