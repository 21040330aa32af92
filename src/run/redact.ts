// Removes secrets from errors and warnings. Every one passes through here before it is shown.
// A problem can leak in two places: its excerpt (the source line), and its citations (text from a source that the
// message quotes; see model/citation.ts). docs/security.md has the rules as a table.
import { citationsIn, withCitations } from '../model/citation.ts';
import { PlanError, type Problem } from '../model/errors.ts';
import type { Place } from '../model/place.ts';
import { PLACE, type UnredactedProblem } from '../model/problems.ts';
import { HIDDEN, SecretTexts } from './secret-texts.ts';
import { Secrets } from './secrets.ts';

/** A longer line is left out. Truncating it could leave half of a secret, which the runner would not mask. */
const MAX_EXCERPT_LENGTH = 400;
/** `HOST` or `$(db.host)`: unlikely to be a password, so it may be cited before all secrets are known. */
const VARIABLE_OR_REFERENCE = /^(?:[A-Z][A-Z\d_]*|\$\([\w.-]+\))$/;

/** The problems, safe to show: an unsafe citation becomes `***`, and an unsafe excerpt is left out. */
export function redactProblems(problems: readonly UnredactedProblem[], secrets: Secrets): Problem[] {
  // First pass: decide by where the text comes from, and replace whole secrets.
  const drafts = problems.map((problem) => {
    const { excerpt, message, [PLACE]: place } = problem;
    const citations = citationsIn(message).map((text) =>
      isPublicName(text, problem, secrets) || mayCite(text, place, secrets) ? secrets.redact(text) : HIDDEN,
    );
    const showsLine = excerpt !== undefined && excerpt.length <= MAX_EXCERPT_LENGTH && mayShowLine(problem, secrets);
    return { problem, citations, line: showsLine ? secrets.redact(excerpt) : undefined };
  });
  // Second pass: look for fragments. A copy of a secret may be truncated or escaped differently. And with the password
  // `Xk7$abcdef`, a warning about the variable `abcdef` arises both at the masked key and at each copy.
  const citedFromMasked = new SecretTexts();
  for (const problem of problems) {
    const { message, [PLACE]: place } = problem;
    if (!place || !secrets.maskedRanges.covers(place.source, place.offset)) continue;
    for (const text of citationsIn(message)) if (!isPublicName(text, problem, secrets)) citedFromMasked.add(text);
  }
  const allCitations = drafts.flatMap(({ problem, citations }) =>
    citations.filter((text) => !isPublicName(text, problem, secrets)),
  );
  const allTexts = [...allCitations, ...drafts.flatMap(({ line }) => line ?? [])];
  const withSecretFragment = new Set([
    ...secrets.texts.withFragments(allTexts),
    ...citedFromMasked.withFragments(allTexts),
  ]);
  const fromVariables = citationsOfVariables(allCitations, secrets);

  return drafts.map(({ problem: { excerpt: _excerpt, [PLACE]: _place, ...problem }, citations, line }) => {
    const message = withCitations(problem.message, () => {
      const text = citations.shift() as string;
      return withSecretFragment.has(text) || fromVariables.has(text) ? HIDDEN : text;
    });
    return {
      ...problem,
      // If the message is a parser's own and was hidden entirely, say at least what kind of error it is.
      message: secrets.redact(
        problem.code === 'syntax' ? message.replace(/^\*{3}(?=\.)/, "The text doesn't parse here") : message,
      ),
      ...(line !== undefined && !withSecretFragment.has(line) && { excerpt: line }),
    };
  });
}

/** The citations that hold text from a dotenv file, or only a part of a variable. The runner masks only whole ones. */
function citationsOfVariables(citations: readonly string[], { variableTexts, readVariables }: Secrets): Set<string> {
  const read = new SecretTexts();
  for (const value of citations.length > 0 ? readVariables : []) read.add(value);
  const remainders = citations.map((text) => read.redact(text));
  const parts = read.withFragments(remainders);
  return new Set([
    ...variableTexts.withFragments(citations),
    ...citations.filter((_, at) => parts.has(remainders[at] as string)),
  ]);
}

/**
 * Whether a citation is a name that the author wrote, which is shown even under a masked path:
 * - the upper-case variable in `${DB_PASSWORD}`, `!env DB_PASSWORD` or `requiredEnv "DB_PASSWORD"`
 * - the message in `${DB_PASSWORD:?set it first}`
 * - the key of the line, once all secrets are known
 */
function isPublicName(citation: string, { excerpt = '' }: Problem, { areKnown }: Secrets): boolean {
  const name = /^"?([\w.-]+)"?$/.exec(citation)?.[1];
  const line = excerpt.slice(0, MAX_EXCERPT_LENGTH);
  const variables = Array.from(line.matchAll(/(?:\$\{|!env\S* +|Env +")([A-Z][A-Z\d_]*)\b/g), (match) => match[1]);
  const key = /^\s*["']?([\w.-]+)["']?:\s/.exec(line)?.[1];
  if (line.includes(`?${citation}}`) && /\$\{[A-Z][A-Z\d_]*:?\?\S+ /.test(line)) return true;
  return name !== undefined && (variables.includes(name) || (areKnown && name === key && citation !== name));
}

/** A PlanError made safe to show, and any other error as it is. Before a run starts, nothing is secret. */
export function redactError<E>(error: E, secrets: Secrets = new Secrets([])): E | PlanError {
  return error instanceof PlanError ? new PlanError(redactProblems(error.problems, secrets)) : error;
}

function mayCite(text: string, place: Place | undefined, secrets: Secrets): boolean {
  if (!place) return secrets.areKnown;
  const { source, offset } = place;
  if (secrets.isPrivate(source) || secrets.maskedRanges.covers(source, offset)) return false;
  // Until the plan is complete, any text may be a copy of a secret that a later file puts at a masked path.
  return secrets.areKnown || (secrets.maskedRanges.isParsed(source) && VARIABLE_OR_REFERENCE.test(text));
}

function mayShowLine({ column = 1, excerpt = '', [PLACE]: place }: UnredactedProblem, secrets: Secrets): boolean {
  // Redaction removes the place, so an excerpt without one has been redacted already, as for one side of `diff`.
  if (!place) return true;
  if (!secrets.areKnown || secrets.isPrivate(place.source)) return false;
  const start = place.offset - column + 1;
  const indentation = excerpt.length - excerpt.trimStart().length;
  return !secrets.maskedRanges.covers(place.source, start + indentation, start + excerpt.length);
}
