import { formatProblem, type PlanError, type Problem } from '../../model/errors.ts';
import { cited, planError } from '../../model/problems.ts';
import type { Colourize } from './colour.ts';
import { escapeWorkflowCommands } from './escape-commands.ts';

/** The offending line with its number, and a caret under the column. Empty where there is no line. */
export function excerptLines({ line, column = 1, excerpt }: Problem): string[] {
  if (excerpt === undefined || excerpt.trim() === '') return [];
  const beforeCaret = excerpt.slice(0, column - 1).replace(/[^\t]/gu, ' ');
  return [`${line} | ${excerpt.toWellFormed()}`, `${' '.repeat(String(line).length)} | ${beforeCaret}^`];
}

/**
 * Wraps an unexpected exception as a PlanError with its stack trace. Its message may hold a secret, so it is marked
 * for redaction.
 */
export function describeCrash(error: unknown): PlanError {
  const trace = error instanceof Error ? error.stack?.replace(error.message, cited) : cited(String(error));
  return planError('internal', `load-testplan failed, which is a bug. Please report it.\n${trace}`);
}

export function terminalText(problem: Problem, severity: 'error' | 'warning', colourize: Colourize): string {
  const colour = severity === 'error' ? 'red' : 'yellow';
  const place = formatProblem({ ...problem, message: '' });
  const [excerpt, caret] = excerptLines(problem);
  const first = `${place && colourize('bold', escapeWorkflowCommands(place))}${colourize(colour, `${severity}:`)} ${escapeWorkflowCommands(problem.message)}\n`;
  return excerpt && caret
    ? `${first}  ${escapeWorkflowCommands(excerpt)}\n  ${caret.slice(0, -1)}${colourize(colour, '^')}\n`
    : first;
}
