import { parse, TomlError } from 'smol-toml';
import { PlanError } from '../../model/errors.ts';
import { MAX_VALUES } from '../../model/limits.ts';
import { cited } from '../../model/problems.ts';
import { occurrences } from '../../model/text.ts';
import type { Format } from '../format.ts';
import { syntaxError } from '../parsing/errors.ts';
import type { ParserInput } from '../parsing/parser-input.ts';
import { scannedFormat } from './scanned-format.ts';
import { type Syntax, scan } from './scanner.ts';
import { buildTree, type Literals } from './tree.ts';

const SYNTAX: Syntax = {
  token: /(#[^\n]*)|("""|'''|["'])|([^\s"'#,=[\]{}][^\n"'#,=[\]{}]*)|([^ \t\r])/,
  assign: '=',
  lineBased: true,
};

const LITERALS: Literals = {
  string(written) {
    const isSimple = written[1] !== written[0] && !written.includes('\\');
    return isSimple ? written.slice(1, -1) : (parse(`s = ${written.replaceAll('\r\n', '\n')}`).s as string);
  },
  keys: (word) => word.match(/[^\s.]+/g) ?? [],
  kindOf: (word) => (word === 'true' || word === 'false' ? 'boolean' : /^\d+[-:]/.test(word) ? 'string' : 'number'),
};

const LEAP_SECOND = /(?<=\d\d:\d\d:)60/g;
const LATE_IN_MONTH = /\d{4}-\d\d-(?:29|3[01])/;

function check(input: ParserInput): void {
  const { text } = input;
  const stray = text.search(/^\ufeff|\r(?!\n)/);
  if (stray >= 0) {
    const name = text[stray] === '\r' ? 'carriage return' : 'second byte order mark';
    throw syntaxError(input, `TOML allows no ${name} here. Remove it.`, stray);
  }
  if (occurrences(text, '.') > MAX_VALUES / 2) refuseTooManyTables(input);
  try {
    // The parser judges a time by JavaScript's Date, which knows no leap second.
    parse(text.replace(LEAP_SECOND, '59'), { integersAsBigInt: 'asNeeded' });
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const reason = /^[^:]*: (.*?)\.?$/m.exec(error.message)?.[1] ?? error.message;
    const advice = reason.includes('redefine') ? 'Remove or rename one.' : 'Text needs quotes, and each key a line.';
    throw syntaxError(input, `This is not valid TOML: ${cited(reason)}. ${advice}`, offsetOf(text, error));
  }
  if (LATE_IN_MONTH.test(text)) checkDays(input);
}

function offsetOf(text: string, { line, column }: TomlError): number {
  let start = 0;
  for (let passed = 1; passed < line; passed++) start = text.indexOf('\n', start) + 1;
  return start + column - 1;
}

/** Each dot in a key may make a table. Only building them tells how many, and that is lighter than parsing. */
function refuseTooManyTables({ text, source, sourceOffsetOf }: ParserInput): void {
  try {
    buildTree({ text, source, sourceOffsetOf }, new Set(), SYNTAX, { ...LITERALS, string: (written) => written });
  } catch (error) {
    if (!(error instanceof PlanError) || error.code === 'limit') throw error;
  }
}

/** Date also takes 30 February, for a day in March. */
function checkDays(input: ParserInput): void {
  scan(input.text, SYNTAX, ({ kind, start, expects }) => {
    const day = kind === 'word' && expects !== 'key' ? input.text.slice(start, start + 10) : '';
    if (LATE_IN_MONTH.test(day) && !new Date(day).toISOString().startsWith(day)) {
      throw syntaxError(input, 'The month of this date has no such day.', start);
    }
  });
}

export const tomlFormat: Format = scannedFormat({
  name: 'toml',
  syntax: SYNTAX,
  literals: LITERALS,
  check,
  wrap: (text) => `value = ${text}`,
  unwrap: (document) =>
    document.kind === 'map' && document.entries.size === 1 ? document.entries.get('value') : undefined,
});
