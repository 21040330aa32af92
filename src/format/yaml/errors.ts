// Turns an error of the `yaml` package into one of ours, with advice and the position of the likely cause.
import type { PlanError } from '../../model/errors.ts';
import { citedParserMessage } from '../../model/parser-messages.ts';
import { matchAt } from '../../model/text.ts';
import { syntaxError } from '../parsing/errors.ts';
import type { ParserInput } from '../parsing/parser-input.ts';
import type { NormalizedYaml } from './normalize.ts';

/** What to do about an error, by the package's error code. */
const ADVICE: Readonly<Record<string, string>> = {
  BLOCK_AS_IMPLICIT_KEY: 'If the value holds ": ", put it in quotes; otherwise check the indentation.',
  MULTILINE_IMPLICIT_KEY: 'Check the indentation, and that each key is followed by ": ".',
  BAD_INDENT: 'Check the indentation.',
  TAB_AS_INDENT: 'Indent with spaces.',
  BAD_DQ_ESCAPE: 'Double the backslash, or use single quotes.',
  BAD_SCALAR_START: 'Put the value in quotes.',
  UNEXPECTED_TOKEN: 'Check the quotes and the indentation.',
};

/** Bounds the regular expressions below, which would overflow the stack on a very long line or run of comments. */
const MAX_LOOKAHEAD = 5000;
const LINE_WITHOUT_KEY = new RegExp(String.raw`(?:(?!:\s).){0,${MAX_LOOKAHEAD}}\n`, 'y');
const BLANKS_AND_COMMENTS = new RegExp(String.raw`(?:\s|#.*){0,${MAX_LOOKAHEAD}}`, 'y');

/** A syntax error as the `yaml` package reports it. */
export interface ParserError {
  readonly offset: number;
  readonly code: string;
  readonly message: string;
}

/** If a quote or bracket before `offset` is never closed, the error for that: it is the real cause of the later one. */
export function unclosedError(input: ParserInput, offset: number, normalized: NormalizedYaml): PlanError | undefined {
  const { openQuote, openBracket } = normalized;
  const at = openQuote ?? openBracket;
  // A quote later on the same line counts too: in `&a "key: 1` the parser reports the anchor, where the key starts.
  if (at === undefined || (at > offset && input.text.lastIndexOf('\n', at) >= offset)) return undefined;
  const advice = at === openQuote ? 'Close it.' : 'Close it, or put the value in quotes.';
  return syntaxError(input, `This ${input.text[at]} is never closed. ${advice}`, at);
}

export function toPlanError(input: ParserInput, error: ParserError, normalized: NormalizedYaml): PlanError {
  const { offset, code, message } = error;
  const advised = `${citedParserMessage(message.replace(/\.$/, ''))}. ${ADVICE[code] ?? ''}`.trimEnd();
  return unclosedError(input, offset, normalized) ?? syntaxError(input, advised, causeOffset(input.text, error));
}

/** For an indentation error the package points at the end of the last valid item. This finds the misindented line. */
function causeOffset(text: string, { offset, code, message }: ParserError): number {
  if (code !== 'BAD_INDENT' && code !== 'BLOCK_AS_IMPLICIT_KEY') return offset;
  // In `a: 1\n  b: 2` the error is at the `1`, since `1 b` is read as one key. The cause is on the next line.
  const restOfLine = message.startsWith('Nested') ? (matchAt(LINE_WITHOUT_KEY, text, offset)?.[0].length ?? 0) : 0;
  return offset + restOfLine + (matchAt(BLANKS_AND_COMMENTS, text, offset + restOfLine)?.[0].length ?? 0);
}
