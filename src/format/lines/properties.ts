// Java's .properties. The package `dot-properties` gets one logical line at a time: given a whole file, it would
// allocate an entry for every blank line.
import { parseLines } from 'dot-properties';
import { SizeCounter } from '../../model/limits.ts';
import type { Value } from '../../model/value.ts';
import type { Format } from '../format.ts';
import { isEscaped } from '../parsing/backslashes.ts';
import { syntaxError } from '../parsing/errors.ts';
import { type ParserInput, placeIn } from '../parsing/parser-input.ts';
import { DottedKeys } from './dotted-keys.ts';
import { IN_COMMENT, IN_VALUE, lineFormat, lineValue, type Region } from './line-format.ts';

/** A comment, or an entry with all lines that a trailing backslash joins to it. */
interface LogicalLine {
  readonly start: number;
  /** Where the first physical line ends. */
  readonly firstEnd: number;
  readonly end: number;
  readonly isComment: boolean;
}

/** Spring Boot's document separator. It must also start in the first column. */
const DOCUMENT_SEPARATOR = /^[#!]---[ \t\f]*$/;
const CONTINUATION = /\\[\n\r][ \t\f]*/g;
const BACKSLASH_ESCAPE = /\\(?:(u(?![\da-fA-F]{4}))|.)/gs;

function* logicalLines(text: string): Generator<LogicalLine> {
  const content = /[^ \t\f\n\r][^\n\r]*/g;
  const nextLine = /[\n\r][^\n\r]*/y;
  for (let match = content.exec(text); match; match = content.exec(text)) {
    // In Java, a line with only a backslash starts no entry, so a `#` on the next line still starts a comment.
    if (match[0] === '\\') continue;
    const firstEnd = content.lastIndex;
    const isComment = /^[#!]/.test(match[0]);
    let end = firstEnd;
    nextLine.lastIndex = end;
    while (!isComment && isEscaped(text, end) && nextLine.test(text)) end = nextLine.lastIndex;
    content.lastIndex = end;
    yield { start: match.index, firstEnd, end, isComment };
  }
}

/**
 * The entries of the file, each with the offset at which its document starts. Spring Boot starts a document at `#---`
 * or `!---`, unless that line looks like part of a longer comment: if the line before it starts with the same
 * character, or if any comment follows before the next entry.
 */
function* entryLines({ text, isUntrusted }: ParserInput): Generator<[LogicalLine, documentStart: number]> {
  let documentStart = 0;
  let pendingSeparator: number | undefined;
  /** The character that starts the last comment other than a separator, until an entry or blank line follows it. */
  let commentPrefix: string | undefined;
  let previousEnd = 0;
  for (const line of logicalLines(text)) {
    const { start, end, isComment } = line;
    if (commentPrefix && /[\n\r][ \t\f]*[\n\r]/.test(text.slice(previousEnd, start))) commentPrefix = undefined;
    previousEnd = end;
    if (!isComment) {
      documentStart = pendingSeparator ?? documentStart;
      pendingSeparator = commentPrefix = undefined;
      yield [line, documentStart];
      continue;
    }
    const isInFirstColumn = start === 0 || text[start - 1] === '\n' || text[start - 1] === '\r';
    const isSeparator =
      isInFirstColumn &&
      text[start] !== commentPrefix &&
      DOCUMENT_SEPARATOR.test(text.slice(start, end)) &&
      !isUntrusted?.(start);
    pendingSeparator = isSeparator ? start : undefined;
    if (!isSeparator) commentPrefix = text[start];
  }
}

function parse(input: ParserInput): Value[] {
  const documents = new Map<number, DottedKeys>();
  const size = new SizeCounter();
  for (const [{ start, end }, documentStart] of entryLines(input)) {
    const keys = documents.get(documentStart) ?? new DottedKeys(input, placeIn(input, documentStart), size);
    documents.set(documentStart, keys);
    const line = input.text.slice(start, end).replace(CONTINUATION, '');
    if (hasBrokenEscape(line)) {
      throw syntaxError(input, 'Four hexadecimal digits must follow \\u. For a backslash, write \\\\.', start);
    }
    const [pair] = parseLines(line);
    if (!Array.isArray(pair)) continue;
    const [key = '', value = ''] = pair;
    const place = placeIn(input, start);
    keys.set(key, lineValue(input, value, place), place);
  }
  return Array.from(documents.values(), (keys) => keys.toMapping());
}

/** Java rejects the `\u` in `C:\users`. `dot-properties` would silently drop the backslash. */
function hasBrokenEscape(line: string): boolean {
  if (!line.includes('\\u')) return false;
  for (const [, broken] of line.matchAll(BACKSLASH_ESCAPE)) if (broken) return true;
  return false;
}

function* regions(text: string): Generator<Region, void> {
  for (const { start, firstEnd, end, isComment } of logicalLines(text)) {
    if (isComment) yield { start, end, context: IN_COMMENT };
    else if (end > firstEnd) yield { start: firstEnd, end, context: IN_VALUE };
  }
}

export const propertiesFormat: Format = lineFormat({
  name: 'properties',
  parse,
  regions,
  // If printed entries end in a backslash, add an empty line, or they would swallow the file's next line.
  asStructure: (text) => (isEscaped(text, text.length) ? `${text}\n` : text),
  // Parses the text as a value. The `x` in front stops the parser from trimming leading spaces.
  unescape: (text) => (text.includes('\\') ? (parseLines(`=x${text}`)[0]?.[1]?.slice(1) ?? text) : text),
});
