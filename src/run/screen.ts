// Every error and warning passes here on its way to a person.
import { citationsIn, withCitations } from '../model/citation.ts';
import { PlanError, type Problem } from '../model/errors.ts';
import type { Place } from '../model/place.ts';
import { PLACE, type Unscreened } from '../model/problems.ts';
import { HIDDEN, SecretTexts } from './secret-texts.ts';
import { Secrets } from './secrets.ts';

/** A longer line is left out whole, since the runner would not know half of a secret. */
const LONGEST_EXCERPT = 400;
/** A variable in capitals, or a reference. */
const PLAINLY_A_NAME = /^(?:[A-Z][A-Z\d_]*|\$\(\w+(?:\.[\w-]+)+\))$/;

/** The problems with all that could give a secret away taken out. */
export function screenProblems(problems: readonly Unscreened[], secrets: Secrets): Problem[] {
  const screened = problems.map((problem) => {
    const { excerpt, message, [PLACE]: place } = problem;
    const citations = citationsIn(message).map((text) =>
      mayCite(text, place, secrets) ? secrets.redact(text) : HIDDEN,
    );
    const showsLine = excerpt !== undefined && excerpt.length <= LONGEST_EXCERPT && mayShowLine(problem, secrets);
    return { problem, citations, line: showsLine ? secrets.redact(excerpt) : undefined };
  });
  // A secret may also stand elsewhere: cut short, spelled with other escapes, or mistaken for a placeholder again.
  const fromMasked = new SecretTexts();
  for (const { message, [PLACE]: place } of problems) {
    if (!place || !secrets.maskedText.covers(place.source, place.offset)) continue;
    for (const text of citationsIn(message)) if (!PLAINLY_A_NAME.test(text)) fromMasked.add(text);
  }
  const allCitations = screened.flatMap(({ citations }) => citations);
  const allTexts = [...allCitations, ...screened.flatMap(({ line }) => line ?? [])];
  const telling = new Set([...secrets.texts.withFragments(allTexts), ...fromMasked.withFragments(allTexts)]);
  const fromVariables = secrets.variableTexts.withFragments(allCitations);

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
      ...(problem.file !== undefined && { file: secrets.redact(problem.file) }),
      ...(line !== undefined && !telling.has(line) && { excerpt: line }),
    };
  });
}

/** A PlanError made safe to show, and any other error as it is. Before a run starts, nothing is secret. */
export function screenError<E>(error: E, secrets: Secrets = new Secrets([])): E | PlanError {
  return error instanceof PlanError ? new PlanError(screenProblems(error.problems, secrets)) : error;
}

function mayCite(text: string, place: Place | undefined, secrets: Secrets): boolean {
  if (!place) return secrets.areKnown;
  const { source, offset } = place;
  if (secrets.isPrivate(source) || secrets.maskedText.covers(source, offset)) return false;
  // A file that has parsed may still hold a copy of a later file's secret.
  return secrets.areKnown || (secrets.maskedText.isParsed(source) && PLAINLY_A_NAME.test(text));
}

function mayShowLine({ column = 1, excerpt = '', [PLACE]: place }: Unscreened, secrets: Secrets): boolean {
  // A line without its place has been screened before, by the run that loaded it.
  if (!place) return true;
  if (!secrets.areKnown || secrets.isPrivate(place.source)) return false;
  const start = place.offset - column + 1;
  const indentation = excerpt.length - excerpt.trimStart().length;
  return !secrets.maskedText.covers(place.source, start + indentation, start + excerpt.length);
}
