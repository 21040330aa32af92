// A matrix that is copied from a workflow into a plan may contain `${{ vars.RUNNER }}`. GitHub evaluates such
// expressions only where it parses a workflow file, never in the result of `fromJSON`, so the job would get the text.
import { planError, quoted, type Warn } from '../model/problems.ts';
import { forEachChild, isScalar, type Value } from '../model/value.ts';

const REASON = 'GitHub evaluates ${{ }} only in a workflow file';
const ADVICE = 'Move the expression to env: of the step that loads the plan, and read it here with {{ .Env.NAME }}';

/** The first `${{ … }}` in a text. */
function expressionIn(text: string): string | undefined {
  const start = text.indexOf('${{');
  const end = start < 0 ? -1 : text.indexOf('}}', start);
  return end < 0 ? undefined : text.slice(start, end + '}}'.length);
}

/** Whether any key or string of a value, at any depth, has an expression. */
export function containsExpression(value: Value): boolean {
  let isFound = false;
  warnOfExpressions(value, () => {
    isFound = true;
  });
  return isFound;
}

/** Warns of every key and string of a matrix, at any depth, that has an expression. */
export function warnOfExpressions(value: Value, warn: Warn): void {
  const check = (text: string, place: Value): void => {
    const expression = expressionIn(text);
    if (expression === undefined) return;
    warn({
      code: 'value',
      message: `${quoted(expression)} stays text, since ${REASON}. ${ADVICE} or !env NAME.`,
      place,
    });
  };
  if (isScalar(value)) {
    check(value.text, value);
    return;
  }
  forEachChild(value, (child, key) => {
    check(key, child);
    warnOfExpressions(child, warn);
  });
}

/**
 * Throws if an expression stands where the matrix needs structure, as in `os: ${{ fromJSON(vars.SYSTEMS) }}`.
 * The usual error for a wrong shape would advise putting the text in brackets, which only hides the mistake.
 */
export function refuseExpression(value: Value, subject: string): void {
  const expression = isScalar(value) ? expressionIn(value.text) : undefined;
  if (expression === undefined) return;
  const message = `${subject} can't be ${quoted(expression)}, since ${REASON}.`;
  throw planError('value', `${message} ${ADVICE}. A list or map must be JSON in that variable.`, value);
}
