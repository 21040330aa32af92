import type { Environment } from '../../run/variables.ts';
import { type Contexts, filledIn, mayHold } from './expressions.ts';
import type { Step, Workflow } from './workflow.ts';

/** Undefined stands for a text that only a run can tell. */
export type Settings = Readonly<Record<string, string | undefined>>;

/** One way in which a step can run. */
export interface Situation {
  readonly inputs: Settings;
  readonly env: Settings;
  readonly contexts: Contexts;
}

/**
 * The different situations of a step: one for each event and each job of the matrix, if they are known.
 * The user's `own` variables stand in for those that only a run can tell.
 */
export function situationsOf(
  step: Step,
  { events, workspace, actionPath }: Workflow,
  matrixJobs: readonly unknown[] | undefined,
  own: Environment,
): Situation[] {
  const situations = new Map<string, Situation>();
  for (const event of new Set([
    ...(events ?? [undefined]),
    ...(own.GITHUB_EVENT_NAME ? [own.GITHUB_EVENT_NAME] : []),
  ])) {
    for (const matrix of matrixJobs ?? [undefined]) {
      const github = { event_name: event, workspace, action_path: actionPath };
      const env: Record<string, string | undefined> = { GITHUB_EVENT_NAME: event };
      for (const scope of step.envScopes) {
        const above = { matrix, github, env: { ...env } };
        for (const [name, text] of scope) env[name] = filledIn(text, above) ?? own[name];
      }
      const contexts = { matrix, github, env };
      // An earlier step may have changed a variable, so a condition on one is left open.
      if (!step.conditions.every((condition) => mayHold(condition, { matrix, github }))) continue;
      const inputs = Object.fromEntries(Array.from(step.inputs, ([name, text]) => [name, filledIn(text, contexts)]));
      situations.set(JSON.stringify([inputs, env]), { inputs, env, contexts });
    }
  }
  return [...situations.values()];
}
