// Rewords the syntax errors of a detected format, whose real cause may be that the file is in another format.

import { PlanError } from '../../model/errors.ts';
import type { Format } from '../format.ts';
import { isSyntaxError } from '../parsing/errors.ts';
import type { ParserInput } from '../parsing/parser-input.ts';
import type { DetectedFormat } from './sample.ts';

/** The same format, with each syntax error replaced. */
export function withSyntaxError(
  format: DetectedFormat,
  replaceError: (error: PlanError, input: ParserInput) => PlanError,
): DetectedFormat {
  const parse: Format['parse'] = (input) => {
    try {
      return format.parse(input);
    } catch (error) {
      throw isSyntaxError(error) ? replaceError(error, input) : error;
    }
  };
  return { ...format, parse };
}

/** The same error, with a sentence added to each message. */
export function withAdvice({ problems }: PlanError, advice: string): PlanError {
  return new PlanError(problems.map((problem) => ({ ...problem, message: `${problem.message} ${advice}` })));
}
