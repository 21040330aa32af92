// Reads the `NAME=value` lines of a dotenv file or shell script. Placeholders in the values are left to the caller.
import type { Place } from '../../model/place.ts';
import { planError } from '../../model/problems.ts';
import { type ParserInput, placeIn } from '../parsing/parser-input.ts';
import { scanDotenv } from './scan.ts';
import type { ValueProblem, ValueSegment } from './scan-value.ts';

export interface Assignment {
  readonly name: string;
  readonly value: readonly ValueSegment[];
  readonly place: Place;
}

/** A line that is skipped, or a value whose faulty quotes had to be guessed at. */
export interface DotenvWarning {
  readonly message: string;
  readonly place: Place;
  readonly isLineSkipped: boolean;
}

const TOO_MANY_FAULTS =
  'Too many values up to here have quotes that do not pair up. Close each quote where its value ends.';
const SKIPPED_LINE = 'This line is not NAME=value, so it is skipped. Nothing is run.';
/** None of these shows any text of the file, which may be secret. */
const WARNINGS: Readonly<Record<Exclude<ValueProblem, 'unclosed' | 'too-many-faults'>, string>> = {
  'touching-comment':
    'The # right after the closing quote is read as a comment, but a shell reads it as part of the value. Put a space before it, or move it inside the quotes.',
  'inner-quote':
    'This value has a quote inside quotes of the same kind, which dotenv parsers read differently. Put the value in another kind of quotes, or in double quotes with \\" for each one inside.',
  'last-backslash':
    'A backslash escapes the last quote on this line, so dotenv parsers differ on where the value ends. Put the value in single quotes, or double each backslash.',
  'text-after-quote':
    'Text follows the closing quote of this value, which dotenv parsers read differently. Put the whole value in quotes, start a comment with #, or give each assignment its own line.',
  'runaway-quote':
    'The quote that opens this value is not closed on its line, and the next one does not end a line. Close the quote, or put a value of several lines in a kind of quotes that it does not contain.',
};

const ESCAPED_CHARACTERS: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', '\n': '' };
/** The escapes of a shell, and `\n`, `\r` and `\t`. */
const DOUBLE_QUOTE_ESCAPE = /\\([nrt\n"\\$`])/g;
const NPM_DOUBLE_QUOTE_ESCAPE = /\\([nr])/g;
const PYTHON_SINGLE_QUOTE_ESCAPE = /\\(['\\])/g;

/** Decodes the backslash escapes in `text`, which is the text of the segment or a part of it. */
export function unescapeIn({ quote, readAs }: ValueSegment, text: string): string {
  const decode = (pattern: RegExp): string =>
    text.replace(pattern, (_, character: string) => ESCAPED_CHARACTERS[character] ?? character);
  if (quote === '"') return decode(readAs === 'npm' ? NPM_DOUBLE_QUOTE_ESCAPE : DOUBLE_QUOTE_ESCAPE);
  return readAs === 'python-dotenv' ? decode(PYTHON_SINGLE_QUOTE_ESCAPE) : text;
}

/** Yields the assignments. Throws for a quote that no reading closes. */
export function* parseDotenv(
  input: ParserInput,
  warn: (warning: DotenvWarning) => void,
  isShellScript: boolean = false,
): Generator<Assignment> {
  const { text, isUntrusted } = input;
  for (const { start, commentStart, assignment } of scanDotenv(text, { isShellScript, isUntrusted })) {
    if (text.slice(start, commentStart).trim() === '') continue;
    const place = placeIn(input, start);
    if (!assignment) {
      warn({ message: SKIPPED_LINE, place, isLineSkipped: true });
      continue;
    }
    const { name, segments, problem } = assignment;
    if (problem === 'unclosed') {
      const open = (segments.at(-1) as ValueSegment).start - 1;
      throw planError('syntax', `This ${text[open]} is never closed.`, placeIn(input, open));
    }
    if (problem === 'too-many-faults') throw planError('limit', TOO_MANY_FAULTS, place);
    if (problem) warn({ message: WARNINGS[problem], place, isLineSkipped: false });
    yield { name, value: segments, place };
  }
}
