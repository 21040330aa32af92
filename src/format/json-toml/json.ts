// JSON with comments and trailing commas (JSONC), and JSON5.
import { parse, type StringNode } from '@humanwhocodes/momoa';
import { citedParserMessage } from '../../model/parser-messages.ts';
import { matchAt, parsePlainJson } from '../../model/text.ts';
import type { Format } from '../format.ts';
import { syntaxError } from '../parsing/errors.ts';
import type { ParserInput } from '../parsing/parser-input.ts';
import { PatchedText } from '../parsing/patched-text.ts';
import { scannedFormat } from './scanned-format.ts';
import { type Syntax, scan } from './scanner.ts';
import type { LiteralDecoder } from './tree.ts';

const SYNTAX: Syntax = {
  token: /(\/\/[^\n\r]*|\/\*[\s\S]*?(?:\*\/|$))|(["'])|([^\s"'/,:[\]{}][^\n"'/,:[\]{}]*)|(\S)/,
  assign: ':',
  lineBased: false,
};

/**
 * Matches a string token whose content `JSON.parse` may reject: a control character, a JSON5 escape such as `\x41`, or
 * a `"` between single quotes.
 */
const MAY_BE_JSON5 = /^'.*"|[^ -\uffff]|\\[^"\\/bfnrtu]/s;

const LITERALS: LiteralDecoder = {
  string(written) {
    const inside = written.slice(1, -1);
    if (!inside.includes('\\')) return inside;
    return MAY_BE_JSON5.test(written)
      ? (parse(written, { mode: 'json5' }).body as StringNode).value
      : JSON.parse(`"${inside}"`);
  },
  keys: (word) => [word.trimEnd().replace(/\\u(\w{4})/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16)))],
  kindOf: (word) => (word === 'null' ? 'null' : word === 'true' || word === 'false' ? 'boolean' : 'number'),
};

/** Tries `JSON.parse` first, which is fast. The Momoa parser is loaded only for JSON5 syntax, or to locate an error. */
function validate(input: ParserInput, mode: 'jsonc' | 'json5'): void {
  if (parsePlainJson(input.text) !== undefined) return;
  const text = toStrictJson(input, mode);
  if (parsePlainJson(text) !== undefined) return;
  try {
    parse(text, { mode, allowTrailingCommas: true });
  } catch (error) {
    const { message, offset } = error as Error & { offset?: number };
    if (offset === undefined) throw error;
    const reason = citedParserMessage(message.replace(/(?: found)?\.? \(\d+:\d+\)$/, ''));
    throw syntaxError(input, `${reason}. Look for a missing comma, quote or bracket here or just before.`, offset);
  }
}

/**
 * Replaces comments and trailing commas by spaces, so that offsets stay the same. It also rewrites `-.5` to `0.5`,
 * since Momoa rejects that valid JSON5. The result is only validated, never read for values.
 */
function toStrictJson(input: ParserInput, mode: 'jsonc' | 'json5'): string {
  const { text } = input;
  const copy = new PatchedText(text);
  let comma: number | undefined;
  scan(text, SYNTAX, ({ kind, start, end, expects }) => {
    if (kind === 'comment') {
      const isClosed = text[start + 1] === '/' || (end - start > 3 && text.endsWith('*/', end));
      if (isClosed) copy.fill(start, end);
      return;
    }
    const first = text[start];
    if (comma !== undefined && (first === ']' || first === '}')) copy.fill(comma, comma + 1);
    comma = first === ',' && expects === 'comma' ? start : undefined;
    if (mode !== 'json5' || kind !== 'word') return;
    if (matchAt(/[-+]\.\d/y, text, start)) copy.fill(start, start + 1, '0');
    // Momoa accepts a `.` without digits as a number.
    if (matchAt(/\.(?!\d)/y, text, start))
      throw syntaxError(input, 'A number needs a digit, and text needs quotes.', start);
  });
  return copy.toString();
}

const jsonDialect = (name: 'json' | 'json5'): Format =>
  scannedFormat({
    name,
    syntax: SYNTAX,
    literals: LITERALS,
    validate: (input) => validate(input, name === 'json' ? 'jsonc' : name),
    wrap: (text) => text,
    unwrap: (document) => document,
  });

/** JSON, with comments and trailing commas allowed. */
export const jsonFormat: Format = jsonDialect('json');
export const json5Format: Format = jsonDialect('json5');
