// Finds where a dotenv value ends. Dotenv has no specification, and its parsers differ most on quotes, so a value that
// starts with one gets the first of these readings that fits:
//
//   A='it'\''s'      as a shell reads it: quoted parts that touch, and perhaps one plain word after them
//   A='it\'s'        as python-dotenv reads it: a backslash escapes a single quote
//   A="{"a":"b"}"    as npm's dotenv reads it: the rest of the line, less the quotes if they are around all of it
//
// The last reading is a guess, so it comes with a warning.
import { matchAt } from '../../model/text.ts';
import { isEscaped } from '../parsing/backslashes.ts';
import { lineEndAt } from '../parsing/lines.ts';

export type Quote = '"' | "'" | '`';

/** A quoted or unquoted part of a value. `'a'"b"c` has three. */
export interface ValueSegment {
  /** As written, but without the quotes. */
  readonly text: string;
  /** The offset of `text`. */
  readonly start: number;
  readonly quote: Quote | '';
  /** The parser whose escapes apply, if the quotes are not valid in a shell. */
  readonly readAs?: 'python-dotenv' | 'npm';
}

export type ValueProblem =
  | 'unclosed'
  | 'touching-comment'
  | 'inner-quote'
  | 'last-backslash'
  | 'text-after-quote'
  | 'runaway-quote'
  | 'too-many-faults';

export interface ScannedValue {
  readonly segments: readonly ValueSegment[];
  /** The offset after the value. The rest of that line is blank, a comment, or the subject of `problem`. */
  readonly end: number;
  readonly problem?: ValueProblem | undefined;
  /** How far the scan has looked, if that is beyond `end` because a reading didn't fit. */
  readonly scannedUntil?: number;
}

export interface ScanOptions {
  /** In a shell script, backticks hold a command and are no quotes, and the `#` of `"a"#b` starts no comment. */
  readonly isShellScript?: boolean;
  /** Whether an offset is in printed data, which must not close a quote that the file's own text has opened. */
  readonly isUntrusted?: ((offset: number) => boolean) | undefined;
}

/** The start of an assignment, up to its value. The group is the name. */
export const ASSIGNMENT_START: RegExp = /[ \t]*(?:export[ \t]+)?([\w.-]+)[ \t]*=[ \t]*/y;
const LATER_ASSIGNMENT = new RegExp(`\\n${ASSIGNMENT_START.source}`);
/** What may follow the closing quote on its line: spaces and a comment. */
const END_OF_VALUE = /[^\S\n]*(?:#|\n|$)/y;
/** The `;` of `A="x";`, which ends a shell command that nothing follows. */
const LAST_SEMICOLON = /[ \t]*;[^\S\n]*(?:(?<=\s)#|\n|$)/y;
/** A `#` with no space on either side. To a shell it is text, and to dotenv parsers it starts a comment. */
const TOUCHING_HASH = /#\S/y;
/** The places where a shell word may hold spaces without quotes: `${A:-x y}`, `$(uname -m)`, backticks and `\ `. */
const EXPANSION_OR_ESCAPE = /\$\{[^{}"']*\}|\$\([^()"']*\)|`[^`"']*`|\\[^"']/g;

/** Scans the value that starts at an offset, after `NAME=` and any spaces. */
export function scanValue(text: string, start: number, options: ScanOptions): ScannedValue {
  const first = text[start];
  if (first === '"' || first === "'") {
    const quotedParts = scanAdjacentQuotes(text, start, options);
    return { ...chooseReading(text, start, quotedParts, options), scannedUntil: quotedParts.end };
  }
  const inBackticks = first === '`' && !options.isShellScript ? scanBackticks(text, start, options) : undefined;
  return inBackticks ?? scanUnquoted(text, start);
}

/** Takes the rest of the line, up to a `#` that follows a space. */
function scanUnquoted(text: string, start: number): ScannedValue {
  const withPrevious = text.slice(start - 1, lineEndAt(text, start));
  const value = withPrevious.slice(1, withPrevious.search(/[ \t]#|$/)).trimEnd();
  return { segments: [{ text: value, start, quote: '' }], end: start + value.length };
}

/** Backticks are quotes only if they are around the whole value. Otherwise they are ordinary characters. */
function scanBackticks(text: string, open: number, options: ScanOptions): ScannedValue | undefined {
  const isEnd = (at: number): boolean => endsValue(text, at + 1);
  const close = findClosingQuote(text, open, options, (at) => text[at - 1] === '\\' && !isEnd(at));
  return close !== undefined && isEnd(close) ? enclosed(text, open, close, 'npm') : undefined;
}

/** Takes the shell's reading, `quotedParts`, if the value ends with it. Otherwise tries the others in turn. */
function chooseReading(text: string, open: number, quotedParts: ScannedValue, options: ScanOptions): ScannedValue {
  const { segments, end, problem } = quotedParts;
  const written = text.slice(open, end);
  const isClosed = problem === undefined;
  const continuesWord = options.isShellScript && matchAt(TOUCHING_HASH, text, end);
  if (isClosed && (endsValue(text, end) || matchAt(LAST_SEMICOLON, text, end)) && !continuesWord) {
    return { segments, end, problem: problemOfCompleteValue(text, open, end) };
  }

  const withEscapes = text[open] === "'" ? scanEscapedSingleQuotes(text, open, options) : undefined;
  if (withEscapes) return withEscapes;

  const rest = scanUnquoted(text, end);
  const restText = isClosed ? text.slice(end, rest.end) : '';
  const isWord = isPlainShellWord(restText);
  const withWord = { segments: [...segments, ...rest.segments], end: rest.end };
  const spansLines = written.includes('\n');
  if (isWord && !spansLines) return withWord;

  const wholeLine = scanQuotedLine(text, open);
  if (wholeLine) return wholeLine;
  if (!isClosed) return quotedParts;
  const swallowsAssignment = LATER_ASSIGNMENT.test(written);
  if (isWord) return { ...withWord, problem: swallowsAssignment ? 'runaway-quote' : undefined };
  // In `A="x"; export A` the semicolon ends the assignment.
  if (!swallowsAssignment && /^[ \t]*;/.test(restText)) return { segments, end, problem: 'text-after-quote' };
  return { ...scanUnquoted(text, open), problem: spansLines ? 'runaway-quote' : 'text-after-quote' };
}

/**
 * The shell's reading, in which `'it'\''s'` and `'it'"'"'s'` are one value. An unclosed quote takes all that follows.
 */
function scanAdjacentQuotes(text: string, start: number, options: ScanOptions): ScannedValue {
  const segments: ValueSegment[] = [];
  let at = start;
  for (let quote = text[at]; quote === '"' || quote === "'"; quote = text[at]) {
    const close = findClosingQuote(text, at, options, (offset) => quote === '"' && isEscaped(text, offset));
    segments.push({ text: text.slice(at + 1, close), start: at + 1, quote });
    if (close === undefined) return { segments, end: text.length, problem: 'unclosed' };
    at = close + 1;
    if (text.startsWith("\\'", at)) {
      segments.push({ text: "'", start: at + 1, quote: "'" });
      at += "\\'".length;
    }
  }
  return { segments, end: at };
}

/** Notices a value that is valid, but probably ends at another quote than its author meant. */
function problemOfCompleteValue(text: string, open: number, end: number): ValueProblem | undefined {
  const written = text.slice(open, end);
  if (matchAt(TOUCHING_HASH, text, end)) return LATER_ASSIGNMENT.test(written) ? 'runaway-quote' : 'touching-comment';
  // `A="C:\dir\"` has continued over the next assignments, up to a stray quote.
  const isRunaway = LATER_ASSIGNMENT.test(written) && scanQuotedLine(text, open)?.problem === 'last-backslash';
  return isRunaway ? 'last-backslash' : undefined;
}

/** python-dotenv's reading of `'We\'re live'`, unless it would take the assignments of later lines into the value. */
function scanEscapedSingleQuotes(text: string, open: number, options: ScanOptions): ScannedValue | undefined {
  const close = findClosingQuote(text, open, options, (at) => isEscaped(text, at));
  if (close === undefined || !endsValue(text, close + 1)) return undefined;
  const written = text.slice(open, close);
  if (!written.includes("\\'") || LATER_ASSIGNMENT.test(written)) return undefined;
  return { ...enclosed(text, open, close, 'python-dotenv'), problem: problemOfCompleteValue(text, open, close + 1) };
}

/** npm's reading of a line that starts and ends with the same quote, whatever is between them. */
function scanQuotedLine(text: string, open: number): ScannedValue | undefined {
  const inner = text.slice(open + 1, lineEndAt(text, open));
  const length = inner.search(new RegExp(String.raw`${text[open]}(?:\s+#|\s*$)`));
  if (length < 0) return undefined;
  const close = open + 1 + length;
  const problem = text[open] === '"' && isEscaped(text, close) ? 'last-backslash' : 'inner-quote';
  return { ...enclosed(text, open, close, 'npm'), problem };
}

/** The offset of the next quote of the same kind as that at `open`, apart from those that `skips` is true for. */
function findClosingQuote(
  text: string,
  open: number,
  { isUntrusted }: ScanOptions,
  skips: (offset: number) => boolean,
): number | undefined {
  const quote = text[open] as Quote;
  let close = text.indexOf(quote, open + 1);
  while (close >= 0 && skips(close)) close = text.indexOf(quote, close + 1);
  return close < 0 || (isUntrusted?.(close) && !isUntrusted(open)) ? undefined : close;
}

/** Whether a shell takes the text as one word without quotes, such as `/bin` or `${SUFFIX}`. */
function isPlainShellWord(text: string): boolean {
  return /^[^\s"'`;&|<>()]+$/.test(text.replace(EXPANSION_OR_ESCAPE, 'x'));
}

function endsValue(text: string, offset: number): boolean {
  return matchAt(END_OF_VALUE, text, offset) !== undefined;
}

function enclosed(text: string, open: number, close: number, readAs: ValueSegment['readAs']): ScannedValue {
  const segment = { text: text.slice(open + 1, close), start: open + 1, quote: text[open] as Quote, readAs };
  return { segments: [segment], end: close + 1 };
}
