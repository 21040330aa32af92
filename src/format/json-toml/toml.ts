// TOML 1.1. smol-toml validates the text, and the checks here cover the invalid texts that it accepts.
import { parse, TomlError } from 'smol-toml';
import { PlanError } from '../../model/errors.ts';
import { MAX_VALUES } from '../../model/limits.ts';
import { citedParserMessage } from '../../model/parser-messages.ts';
import { occurrences } from '../../model/text.ts';
import type { Format } from '../format.ts';
import { syntaxError } from '../parsing/errors.ts';
import type { ParserInput } from '../parsing/parser-input.ts';
import { scannedFormat } from './scanned-format.ts';
import { type Syntax, scan } from './scanner.ts';
import { buildTree, type LiteralDecoder } from './tree.ts';

const SYNTAX: Syntax = {
  token: /(#[^\n]*)|("""|'''|["'])|([^\s"'#,=[\]{}][^\n"'#,=[\]{}]*)|([^ \t\r])/,
  assign: '=',
  lineBased: true,
};

const LITERALS: LiteralDecoder = {
  string(written) {
    const isSimple = written[1] !== written[0] && !written.includes('\\');
    return isSimple ? written.slice(1, -1) : (parse(`s = ${written.replaceAll('\r\n', '\n')}`).s as string);
  },
  keys: (word) => word.match(/[^\s.]+/g) ?? [],
  kindOf: (word) => (word === 'true' || word === 'false' ? 'boolean' : /^\d+[-:]/.test(word) ? 'string' : 'number'),
};

const LEAP_SECOND = /(?<=\d\d:\d\d:)60/g;
const LATE_IN_MONTH = /\d{4}-\d\d-(?:29|3[01])/;
const DATE_LENGTH = 'YYYY-MM-DD'.length;

function validate(input: ParserInput): void {
  const { text } = input;
  const forbiddenAt = text.search(/^\ufeff|\r(?!\n)/);
  if (forbiddenAt >= 0) {
    const name = text[forbiddenAt] === '\r' ? 'carriage return' : 'second byte order mark';
    throw syntaxError(input, `TOML allows no ${name} here. Remove it.`, forbiddenAt);
  }
  // Each table of a dotted key takes a dot, so a text with few dots can skip the count.
  if (occurrences(text, '.') > MAX_VALUES / 2) checkTableLimit(input);
  try {
    // smol-toml validates times with JavaScript's Date, which rejects the valid leap second 23:59:60.
    parse(text.replace(LEAP_SECOND, '59'), { integersAsBigInt: 'asNeeded' });
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const reason = /^[^:]*: (.*?)\.?$/m.exec(error.message)?.[1] ?? error.message;
    const advice = reason.includes('redefine') ? 'Remove or rename one.' : 'Text needs quotes, and each key a line.';
    throw syntaxError(input, `This is not valid TOML: ${citedParserMessage(reason)}. ${advice}`, offsetOf(text, error));
  }
  if (LATE_IN_MONTH.test(text)) rejectImpossibleDates(input);
}

function offsetOf(text: string, { line, column }: TomlError): number {
  let start = 0;
  for (let passed = 1; passed < line; passed++) start = text.indexOf('\n', start) + 1;
  return start + column - 1;
}

/**
 * `a.b.c = 1` creates two tables. Our tree builder counts them and stops at the limit, before smol-toml allocates them
 * all.
 */
function checkTableLimit({ text, source, sourceOffsetOf }: ParserInput): void {
  try {
    buildTree({ text, source, sourceOffsetOf }, new Set(), SYNTAX, { ...LITERALS, string: (written) => written });
  } catch (error) {
    if (!(error instanceof PlanError) || error.code === 'limit') throw error;
  }
}

/** smol-toml accepts 2024-02-30, because JavaScript's Date rolls it over into March. */
function rejectImpossibleDates(input: ParserInput): void {
  scan(input.text, SYNTAX, ({ kind, start, expects }) => {
    const day = kind === 'word' && expects !== 'key' ? input.text.slice(start, start + DATE_LENGTH) : '';
    if (LATE_IN_MONTH.test(day) && !new Date(day).toISOString().startsWith(day)) {
      throw syntaxError(input, 'The month of this date has no such day.', start);
    }
  });
}

export const tomlFormat: Format = scannedFormat({
  name: 'toml',
  syntax: SYNTAX,
  literals: LITERALS,
  validate,
  wrap: (text) => `value = ${text}`,
  unwrap: (document) =>
    document.kind === 'map' && document.entries.size === 1 ? document.entries.get('value') : undefined,
});
