// Helpers for building errors and warnings, and for quoting a user's text in them without leaking secrets.
import { cite } from './citation.ts';
import { type ErrorCode, PlanError, type Problem } from './errors.ts';
import type { Place, Source } from './place.ts';

const MAX_PROBLEMS = 200;
const MAX_QUOTE_LENGTH = 200;
const MAX_CITATION_LENGTH = 1000;

/**
 * A finer cause than `ErrorCode`, for our own code to branch on instead of on a message's wording. It is not public.
 * `undefinedName`: a template names a function, variable, template or field that doesn't exist, whatever the data is.
 */
export type Reason = 'undefinedName';

/** An error or warning as it is first reported, with an offset. `toProblem` adds line, column and excerpt. */
export interface Finding {
  readonly code: ErrorCode;
  readonly message: string;
  readonly place?: Place;
  /** Kept only if there is a `place`. */
  readonly reason?: Reason;
}

export type Warn = (finding: Finding) => void;

/**
 * Passes on only the first warning for each position. A YAML alias, a reference or a template's loop
 * can make many values out of one piece of text, which its author has to correct only once.
 */
export function oncePerPlace(warn: Warn): Warn {
  const offsetsBySource = new Map<Source | undefined, Set<number | undefined>>();
  return (finding) => {
    const { source, offset } = finding.place ?? {};
    const offsets = offsetsBySource.get(source) ?? new Set();
    if (offsets.has(offset)) return;
    offsetsBySource.set(source, offsets.add(offset));
    warn(finding);
  };
}

/**
 * The key under which a problem keeps its source, offset and reason. run/redact.ts needs the first two to tell whether
 * the excerpt overlaps a secret, and then removes all three.
 * A symbol survives `{...problem}` but never shows up in JSON.
 */
export const PLACE: unique symbol = Symbol('place');

/** A problem that may still contain secrets, and so must not be shown yet. */
export interface UnredactedProblem extends Problem {
  readonly [PLACE]?: Place & Pick<Finding, 'reason'>;
}

/** Call it before the problem is redacted, which removes the reason so that no library user sees it. */
export function reasonOf(problem: UnredactedProblem): Reason | undefined {
  return problem[PLACE]?.reason;
}

export function toProblem({ code, message, place, reason }: Finding): UnredactedProblem {
  if (!place) return { code, message };
  const { source, offset } = place;
  const problem = { code, message, file: source.name, [PLACE]: { source, offset, reason } };
  if (source.text === undefined) return problem;
  const position = source.position(offset);
  return { ...problem, ...position, excerpt: source.line(position.line) };
}

/** Converts at most MAX_PROBLEMS findings. If there are more, a last problem says how many were left out. */
export function toProblems(findings: readonly Finding[]): Problem[] {
  const problems = findings.slice(0, MAX_PROBLEMS).map(toProblem);
  const next = findings[MAX_PROBLEMS];
  if (next) problems.push({ code: next.code, message: `${findings.length - MAX_PROBLEMS} more are not shown.` });
  return problems;
}

export function planError(code: ErrorCode, message: string, place?: Place, reason?: Reason): PlanError {
  return new PlanError([toProblem({ code, message, place, reason })]);
}

/** Makes a finding fatal. Pass it in place of a `Warn` to a check that warns in one setting and fails in another. */
export function throwFinding(finding: Finding): never {
  throw new PlanError([toProblem(finding)]);
}

/** Gives a place to a PlanError that has none, and returns any other error as it is. */
export function withPlace(error: unknown, place: Place): unknown {
  if (!(error instanceof PlanError) || error.file !== undefined) return error;
  return planError(error.code, error.message, place);
}

/**
 * Use this for any text in a message that comes from a user's file, or from a parser's error about one.
 * It marks the text as possibly secret, so that it is shown as `***` if need be (see citation.ts).
 */
export function cited(text: string): string {
  return cite(text.length > MAX_CITATION_LENGTH ? describeLongText(text) : text);
}

/** Like `cited`, in double quotes. Use this for a value of the plan. */
export function quoted(text: string): string {
  return cited(quotedKey(text));
}

/** Puts double quotes around text that is never treated as secret, such as a key's path or an input's value. */
export function quotedKey(name: string): string {
  return name.length > MAX_QUOTE_LENGTH ? describeLongText(name) : JSON.stringify(name);
}

/** Replaces a long text entirely. Truncating it could leave half of a secret, which the runner would not mask. */
function describeLongText(text: string): string {
  return `(a text of ${text.length} characters)`;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The `code` of a system error, such as `ENOENT`. */
export function systemCode(error: unknown): string | undefined {
  return (error as { code?: string } | undefined)?.code;
}

/** V8 compiles a regular expression on its first use, and reports a full stack at that moment as a SyntaxError. */
export function isStackOverflow(error: unknown): boolean {
  if (error instanceof SyntaxError) return error.message.endsWith(': Stack overflow');
  return error instanceof RangeError && error.message.includes('call stack');
}
