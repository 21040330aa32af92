import { PlanError, type Problem } from '../model/errors.ts';
import type { Source } from '../model/place.ts';

/** What only a template for this Action has between its braces. */
const OWN_ACTION = /(?<![\w.])\$?\.?(?:Env|Data|Github)\b|^\{\{[-~\s]*(?:fail|requiredEnv)\b/;
const ACTION = /\{\{(?:(?!\{\{|\}\})[^\n])*/g;

/** Names the way out, where an error may come from braces that are meant for Helm, Jinja, Prometheus or the like. */
export function withLiteralHint(error: unknown, source: Source): unknown {
  if (!(error instanceof PlanError)) return error;
  const blamed = error.problems.find((problem) => problem.file === source.name && isForeign(problem, source));
  if (!blamed) return error;
  const advice = ` If these {{ }} are another tool's, name the source as literal:${source.name}, or set template_engine: none.`;
  return new PlanError(
    error.problems.map((problem) => (problem === blamed ? { ...problem, message: problem.message + advice } : problem)),
  );
}

function isForeign({ code, line, column = 1 }: Problem, source: Source): boolean {
  if (code === 'template') {
    const actions = line === undefined ? [] : [...source.line(line).matchAll(ACTION)];
    return !OWN_ACTION.test(actions.findLast(({ index }) => index < column)?.[0] ?? '');
  }
  // What ran without an error can still leave a file that doesn't parse, on any line. A workflow expression isn't run.
  const actions = code === 'syntax' ? (source.text?.replaceAll('${{', '').match(ACTION) ?? []) : [];
  return actions.length > 0 && !actions.some((action) => OWN_ACTION.test(action));
}
