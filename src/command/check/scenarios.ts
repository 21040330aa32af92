// Lists the ways in which a step can run, with its `with:` and `env:` evaluated for each.
import type { Environment } from '../../run/variables.ts';
import { type Contexts, interpolate, mayBeTrue } from './expressions.ts';
import type { Step, Workflow } from './workflow.ts';

/** The entries of a `with:` or `env:`. A value is undefined if its expression can be evaluated only at run time. */
export type EvaluatedTexts = Readonly<Record<string, string | undefined>>;

/** A step as it runs for one triggering event and one job of the matrix. */
export interface Scenario {
  readonly inputs: EvaluatedTexts;
  readonly env: EvaluatedTexts;
  readonly contexts: Contexts;
}

/**
 * One scenario for each event and each matrix job, without duplicates and without those that an `if:` rules out.
 * If `env:` has `STAGE: ${{ vars.STAGE }}`, which can't be evaluated here, the value is taken from `userEnv`.
 */
export function scenariosOf(
  step: Step,
  { events, workspace, actionPath }: Workflow,
  matrixJobs: readonly unknown[] | undefined,
  userEnv: Environment,
): Scenario[] {
  const scenarios = new Map<string, Scenario>();
  for (const event of new Set([
    ...(events ?? [undefined]),
    ...(userEnv.GITHUB_EVENT_NAME ? [userEnv.GITHUB_EVENT_NAME] : []),
  ])) {
    for (const matrix of matrixJobs ?? [undefined]) {
      const github = { event_name: event, workspace, action_path: actionPath };
      const env: Record<string, string | undefined> = { GITHUB_EVENT_NAME: event };
      for (const scope of step.envScopes) {
        const outerContexts = { matrix, github, env: { ...env } };
        for (const [name, text] of scope) env[name] = interpolate(text, outerContexts) ?? userEnv[name];
      }
      const contexts = { matrix, github, env };
      // `env` is left out, since an earlier action may have changed any variable that the condition reads.
      if (!step.conditions.every((condition) => mayBeTrue(condition, { matrix, github }))) continue;
      const inputs = Object.fromEntries(Array.from(step.inputs, ([name, text]) => [name, interpolate(text, contexts)]));
      scenarios.set(JSON.stringify([inputs, env]), { inputs, env, contexts });
    }
  }
  return [...scenarios.values()];
}
