// Every error and warning passes here on its way to a person.
import { citationsIn, withCitations } from '../model/citation.ts';
import { PlanError, type Problem } from '../model/errors.ts';
import type { Place } from '../model/place.ts';
import { PLACE, type UnredactedProblem } from '../model/problems.ts';
import { HIDDEN, SecretTexts } from './secret-texts.ts';
import { Secrets } from './secrets.ts';

/** A longer line is left out whole, since the runner would not know half of a secret. */
const MAX_EXCERPT_LENGTH = 400;
/** What a file that has parsed may cite before the secrets are known: a variable in capitals, or a reference. */
const HARDLY_SECRET = /^(?:[A-Z][A-Z\d_]*|\$\([\w.-]+\))$/;

/** The problems with all that could give a secret away taken out. */
export function redactProblems(problems: readonly UnredactedProblem[], secrets: Secrets): Problem[] {
  const screened = problems.map((problem) => {
    const { excerpt, message, [PLACE]: place } = problem;
    const citations = citationsIn(message).map((text) =>
      isName(text, problem, secrets) || mayCite(text, place, secrets) ? secrets.redact(text) : HIDDEN,
    );
    const showsLine = excerpt !== undefined && excerpt.length <= MAX_EXCERPT_LENGTH && mayShowLine(problem, secrets);
    return { problem, citations, line: showsLine ? secrets.redact(excerpt) : undefined };
  });
  // A secret may also stand elsewhere: cut short, spelled with other escapes, or mistaken for a placeholder again.
  const fromMasked = new SecretTexts();
  for (const problem of problems) {
    const { message, [PLACE]: place } = problem;
    if (!place || !secrets.maskedText.covers(place.source, place.offset)) continue;
    for (const text of citationsIn(message)) if (!isName(text, problem, secrets)) fromMasked.add(text);
  }
  const allCitations = screened.flatMap(({ problem, citations }) =>
    citations.filter((text) => !isName(text, problem, secrets)),
  );
  const allTexts = [...allCitations, ...screened.flatMap(({ line }) => line ?? [])];
  const telling = new Set([...secrets.texts.withFragments(allTexts), ...fromMasked.withFragments(allTexts)]);
  const fromVariables = withVariables(allCitations, secrets);

  return screened.map(({ problem: { excerpt: _excerpt, [PLACE]: _place, ...problem }, citations, line }) => {
    const message = withCitations(problem.message, () => {
      const text = citations.shift() as string;
      return telling.has(text) || fromVariables.has(text) ? HIDDEN : text;
    });
    return {
      ...problem,
      // A parser's whole complaint may have been hidden.
      message: secrets.redact(
        problem.code === 'syntax' ? message.replace(/^\*{3}(?=\.)/, "The text doesn't parse here") : message,
      ),
      ...(line !== undefined && !telling.has(line) && { excerpt: line }),
    };
  });
}

/** The citations that hold text from a file of variables, or a part of a variable, which the runner would not mask. */
function withVariables(citations: readonly string[], { variableTexts, readVariables }: Secrets): Set<string> {
  const read = new SecretTexts();
  for (const value of citations.length > 0 ? readVariables : []) read.add(value);
  const rests = citations.map((text) => read.redact(text));
  const parts = read.withFragments(rests);
  return new Set([
    ...variableTexts.withFragments(citations),
    ...citations.filter((_, at) => parts.has(rests[at] as string)),
  ]);
}

/**
 * A variable in capitals that its line plainly asks for is as public as a key, and so is the sentence of its `:?`.
 * So is a key itself, once the secrets are known.
 */
function isName(citation: string, { excerpt = '' }: Problem, { areKnown }: Secrets): boolean {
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
  if (secrets.isPrivate(source) || secrets.maskedText.covers(source, offset)) return false;
  // A file that has parsed may still hold a copy of a later file's secret.
  return secrets.areKnown || (secrets.maskedText.isParsed(source) && HARDLY_SECRET.test(text));
}

function mayShowLine({ column = 1, excerpt = '', [PLACE]: place }: UnredactedProblem, secrets: Secrets): boolean {
  // A line without its place has been screened before, by the run that loaded it.
  if (!place) return true;
  if (!secrets.areKnown || secrets.isPrivate(place.source)) return false;
  const start = place.offset - column + 1;
  const indentation = excerpt.length - excerpt.trimStart().length;
  return !secrets.maskedText.covers(place.source, start + indentation, start + excerpt.length);
}
