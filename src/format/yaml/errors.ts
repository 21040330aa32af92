// Turns a parser's complaint into an error that points at the cause.
import type { PlanError } from '../../model/errors.ts';
import { cited } from '../../model/problems.ts';
import { matchAt } from '../../model/text.ts';
import { syntaxError } from '../parsing/errors.ts';
import type { ParserInput } from '../parsing/parser-input.ts';
import type { NormalizedYaml } from './normalize.ts';

const ADVICE: Readonly<Record<string, string>> = {
  BLOCK_AS_IMPLICIT_KEY: 'If the value holds ": ", put it in quotes; otherwise check the indentation.',
  MULTILINE_IMPLICIT_KEY: 'Check the indentation, and that each key is followed by ": ".',
  BAD_INDENT: 'Check the indentation.',
  TAB_AS_INDENT: 'Indent with spaces.',
  BAD_DQ_ESCAPE: 'Double the backslash, or use single quotes.',
  BAD_SCALAR_START: 'Put the value in quotes.',
  UNEXPECTED_TOKEN: 'Check the quotes and the indentation.',
};

export interface Complaint {
  readonly offset: number;
  readonly code: string;
  readonly message: string;
}

/** A quote or bracket that is still open explains whatever goes wrong after it. */
export function unclosedError(input: ParserInput, offset: number, tightened: NormalizedYaml): PlanError | undefined {
  const { openQuote, openBracket } = tightened;
  const at = openQuote ?? openBracket;
  // A parser blames the start of a key, which may be the properties in front of the quote.
  if (at === undefined || (at > offset && input.text.lastIndexOf('\n', at) >= offset)) return undefined;
  const advice = at === openQuote ? 'Close it.' : 'Close it, or put the value in quotes.';
  return syntaxError(input, `This ${input.text[at]} is never closed. ${advice}`, at);
}

export function complaintError(input: ParserInput, complaint: Complaint, tightened: NormalizedYaml): PlanError {
  const { offset, code, message } = complaint;
  const advised = `${cited(message.replace(/\.$/, ''))}. ${ADVICE[code] ?? ''}`.trimEnd();
  return unclosedError(input, offset, tightened) ?? syntaxError(input, advised, culprit(input.text, complaint));
}

/** The library often points at the end of the last good item, and not at the line that doesn't fit. */
function culprit(text: string, { offset, code, message }: Complaint): number {
  if (code !== 'BAD_INDENT' && code !== 'BLOCK_AS_IMPLICIT_KEY') return offset;
  // A value whose line holds no colon has run on into a key that is indented too far.
  const runOn = message.startsWith('Nested') ? (matchAt(/(?:(?!:\s).){0,5000}\n/y, text, offset)?.[0].length ?? 0) : 0;
  return offset + runOn + (matchAt(/(?:\s|#.*){0,5000}/y, text, offset + runOn)?.[0].length ?? 0);
}
