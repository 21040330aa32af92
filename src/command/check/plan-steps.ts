// Loads the plan steps of a job, that is the steps that use this Action, in order and in each of their scenarios.
import { PlanError, type Problem } from '../../model/errors.ts';
import { didYouMean } from '../../model/suggest.ts';
import type { Run } from '../../run/run.ts';
import { loadStep, type StepOutputs } from './load-step.ts';
import { scenariosOf } from './scenarios.ts';
import { StepFiles } from './step-files.ts';
import { INPUT_NAMES, type Job, type Step, type Workflow } from './workflow.ts';

/** For each step that could be loaded, its outputs in each scenario. */
export type LoadedSteps = ReadonlyMap<Step, readonly StepOutputs[]>;

/** Adds the errors of the plans to `problems`. A step that can't be loaded locally gets a warning that says why. */
export async function loadPlanSteps(
  job: Job,
  workflow: Workflow,
  matrixJobs: readonly unknown[] | undefined,
  commandRun: Pick<Run, 'options' | 'env' | 'warn'>,
  problems: Problem[],
): Promise<LoadedSteps> {
  const loaded = new Map<Step, StepOutputs[]>();
  const exported = new Set<string>();
  const loadAll = async (step: Step, earlier: readonly Step[]): Promise<void> => {
    const warn = (message: string): void => commandRun.warn({ code: 'option', message, place: step.node });
    for (const name of step.inputs.keys()) {
      if (!INPUT_NAMES.includes(name)) warn(`This Action has no input ${name}.${didYouMean(name, INPUT_NAMES)}`);
    }
    const outcomes: StepOutputs[] = [];
    const shared = { workspace: workflow.workspace, exported, opened: new Map(), commandRun };
    for (const scenario of scenariosOf(step, workflow, matrixJobs, commandRun.env)) {
      const files = new StepFiles(workflow, earlier, step, scenario.contexts);
      const outcome = await loadStep(step, scenario, { ...shared, files });
      if (typeof outcome === 'string') return warn(`Skipped the step${step.id ? ` ${step.id}` : ''}: ${outcome}.`);
      outcomes.push(outcome);
    }
    if (outcomes.length > 0) loaded.set(step, outcomes);
  };

  for (const [index, step] of job.steps.entries()) {
    try {
      if (step.isPlanStep) await loadAll(step, job.steps.slice(0, index));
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
