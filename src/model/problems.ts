import { cite } from './citation.ts';
import { type ErrorCode, PlanError, type Problem } from './errors.ts';
import type { Place } from './place.ts';

const MAX_PROBLEMS = 200;
const MAX_QUOTE_LENGTH = 200;
const MAX_CITATION_LENGTH = 1000;

/** A problem whose line has not been looked up yet. */
export interface Finding {
  readonly code: ErrorCode;
  readonly message: string;
  readonly place?: Place;
}

export type Warn = (finding: Finding) => void;

/** A problem keeps its place under this key, also in a copy, until it has been screened for secrets. */
export const PLACE: unique symbol = Symbol('place');

export interface UnredactedProblem extends Problem {
  readonly [PLACE]?: Place;
}

export function toProblem({ code, message, place }: Finding): UnredactedProblem {
  if (!place) return { code, message };
  const { source, offset } = place;
  const problem = { code, message, file: source.name, [PLACE]: { source, offset } };
  if (source.text === undefined) return problem;
  const position = source.position(offset);
  return { ...problem, ...position, excerpt: source.line(position.line) };
}

/** A flood of findings ends in one line that counts the rest. */
export function toProblems(findings: readonly Finding[]): Problem[] {
  const problems = findings.slice(0, MAX_PROBLEMS).map(toProblem);
  const next = findings[MAX_PROBLEMS];
  if (next) problems.push({ code: next.code, message: `${findings.length - MAX_PROBLEMS} more are not shown.` });
  return problems;
}

export function planError(code: ErrorCode, message: string, place?: Place): PlanError {
  return new PlanError([toProblem({ code, message, place })]);
}

/** Gives a place to a PlanError that has none, and returns any other error as it is. */
export function withPlace(error: unknown, place: Place): unknown {
  if (!(error instanceof PlanError) || error.file !== undefined) return error;
  return planError(error.code, error.message, place);
}

/** Text in a message that comes from a source or from a package's complaint about one, and so may be secret. */
export function cited(text: string): string {
  return cite(text.length > MAX_CITATION_LENGTH ? tooLong(text) : text);
}

/** Text from a plan, quoted and cited. */
export function quoted(text: string): string {
  return cited(quotedKey(text));
}

/** A key's path or an input's value, which a message may always show. */
export function quotedKey(name: string): string {
  return name.length > MAX_QUOTE_LENGTH ? tooLong(name) : JSON.stringify(name);
}

/** A text is never cut, since the runner masks only whole secrets. */
function tooLong(text: string): string {
  return `(a text of ${text.length} characters)`;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The `code` of a system error, such as `ENOENT`. */
export function systemCode(error: unknown): string | undefined {
  return (error as { code?: string } | undefined)?.code;
}

export function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError && error.message.includes('call stack');
}
