import { parse, type StringNode } from '@humanwhocodes/momoa';
import { cited } from '../../model/problems.ts';
import { matchAt, parsePlainJson } from '../../model/text.ts';
import type { Format } from '../format.ts';
import { syntaxError } from '../parsing/errors.ts';
import type { ParserInput } from '../parsing/parser-input.ts';
import { PatchedText } from '../parsing/patched-text.ts';
import { scannedFormat } from './scanned-format.ts';
import { type Syntax, scan } from './scanner.ts';
import type { Literals } from './tree.ts';

const SYNTAX: Syntax = {
  token: /(\/\/[^\n\r]*|\/\*[\s\S]*?(?:\*\/|$))|(["'])|([^\s"'/,:[\]{}][^\n"'/,:[\]{}]*)|(\S)/,
  assign: ':',
  lineBased: false,
};

/** What JSON.parse wouldn't take between double quotes, and a little more. */
const MAY_BE_JSON5 = /^'.*"|[^ -\uffff]|\\[^"\\/bfnrtu]/s;

const LITERALS: Literals = {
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

/** Node's own parser does for most texts. Momoa, which loads late, knows JSON5 and says where a fault is. */
function check(input: ParserInput, mode: 'jsonc' | 'json5'): void {
  if (parsePlainJson(input.text) !== undefined) return;
  const text = plainer(input, mode);
  if (parsePlainJson(text) !== undefined) return;
  try {
    parse(text, { mode, allowTrailingCommas: true });
  } catch (error) {
    const { message, offset } = error as Error & { offset?: number };
    if (offset === undefined) throw error;
    const reason = cited(message.replace(/(?: found)?\.? \(\d+:\d+\)$/, ''));
    throw syntaxError(input, `${reason}. Look for a missing comma, quote or bracket here or just before.`, offset);
  }
}

/** Blanks comments and trailing commas. A zero stands for the sign of `-.5`, which is JSON5 but which Momoa refuses. */
function plainer(input: ParserInput, mode: 'jsonc' | 'json5'): string {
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
    // Momoa would take this for a number.
    if (matchAt(/\.(?!\d)/y, text, start))
      throw syntaxError(input, 'A number needs a digit, and text needs quotes.', start);
  });
  return copy.toString();
}

const dialect = (name: 'json' | 'json5'): Format =>
  scannedFormat({
    name,
    syntax: SYNTAX,
    literals: LITERALS,
    check: (input) => check(input, name === 'json' ? 'jsonc' : name),
    wrap: (text) => text,
    unwrap: (document) => document,
  });

/** JSON, with comments and trailing commas allowed. */
export const jsonFormat: Format = dialect('json');
export const json5Format: Format = dialect('json5');
