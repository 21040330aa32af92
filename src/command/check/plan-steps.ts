import { PlanError, type Problem } from '../../model/errors.ts';
import { didYouMean } from '../../model/suggest.ts';
import type { Run } from '../../run/run.ts';
import { situationsOf } from './situations.ts';
import { StepFiles } from './step-files.ts';
import { loadStep, type StepOutputs } from './step-outputs.ts';
import { INPUT_NAMES, type Job, type Step, type Workflow } from './workflow.ts';

/** For each step that could be loaded, what it gives in each situation. */
export type LoadedSteps = ReadonlyMap<Step, readonly StepOutputs[]>;

/** Loads the steps of a job that use this Action. A warning explains each that is skipped. */
export async function loadPlanSteps(
  job: Job,
  workflow: Workflow,
  matrixJobs: readonly unknown[] | undefined,
  outer: Pick<Run, 'options' | 'env' | 'warn'>,
  problems: Problem[],
): Promise<LoadedSteps> {
  const loaded = new Map<Step, StepOutputs[]>();
  const exported = new Set<string>();
  const loadAll = async (step: Step, earlier: readonly Step[]): Promise<void> => {
    const warn = (message: string): void => outer.warn({ code: 'option', message, place: step.node });
    for (const name of step.inputs.keys()) {
      if (!INPUT_NAMES.includes(name)) warn(`This Action has no input ${name}.${didYouMean(name, INPUT_NAMES)}`);
    }
    const outcomes: StepOutputs[] = [];
    const shared = { workspace: workflow.workspace, exported, opened: new Map(), outer };
    for (const situation of situationsOf(step, workflow, matrixJobs, outer.env)) {
      const files = new StepFiles(workflow, earlier, step, situation.contexts);
      const outcome = await loadStep(step, situation, { ...shared, files });
      if (typeof outcome === 'string') return warn(`Skipped the step${step.id ? ` ${step.id}` : ''}: ${outcome}.`);
      outcomes.push(outcome);
    }
    if (outcomes.length > 0) loaded.set(step, outcomes);
  };

  for (const [index, step] of job.steps.entries()) {
    try {
      if (step.loadsPlan) await loadAll(step, job.steps.slice(0, index));
    } catch (error) {
      if (!(error instanceof PlanError)) throw error;
      problems.push(...error.problems);
    }
    const byScript = step.script.includes('GITHUB_ENV') ? step.script.match(/\b\w+(?==|<<)/g) : [];
    const byPlan = loaded.get(step)?.flatMap((outputs) => outputs.exported);
    for (const name of [...(byScript ?? []), ...(byPlan ?? [])]) exported.add(name);
  }
  return loaded;
}
