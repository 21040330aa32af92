import { PlanError, type Problem } from '../model/errors.ts';
import type { Source } from '../model/place.ts';

/** Matches a template action that was clearly written for this tool, as `{{ .Env.HOME }}` or `{{ fail "…" }}` is. */
const USES_OUR_NAMES = /(?<![\w.])\$?\.?(?:Env|Data|Github)\b|^\{\{[-~\s]*(?:fail|requiredEnv)\b/;
/** A template action from its `{{` up to its `}}` or the end of the line. */
const ACTION = /\{\{(?:(?!\{\{|\}\})[^\n])*/g;

/** Adds advice to use `literal:` to an error that may come from `{{ }}` meant for Helm, Jinja or Prometheus. */
export function withLiteralHint(error: unknown, source: Source): unknown {
  if (!(error instanceof PlanError)) return error;
  const suspect = error.problems.find(
    (problem) => problem.file === source.name && mayBeOtherToolsTemplate(problem, source),
  );
  if (!suspect) return error;
  const advice = ` If these {{ }} are another tool's, name the source as literal:${source.name}, or set template_engine: none.`;
  return new PlanError(
    error.problems.map((problem) =>
      problem === suspect ? { ...problem, message: problem.message + advice } : problem,
    ),
  );
}

function mayBeOtherToolsTemplate({ code, line, column = 1 }: Problem, source: Source): boolean {
  if (code === 'template') {
    const actions = line === undefined ? [] : [...source.line(line).matchAll(ACTION)];
    return !USES_OUR_NAMES.test(actions.findLast(({ index }) => index < column)?.[0] ?? '');
  }
  // Another tool's template may render without error and leave invalid text on any line, so look at the whole file.
  // GitHub's `${{ }}` is never rendered and doesn't count.
  const actions = code === 'syntax' ? (source.text?.replaceAll('${{', '').match(ACTION) ?? []) : [];
  return actions.length > 0 && !actions.some((action) => USES_OUR_NAMES.test(action));
}
