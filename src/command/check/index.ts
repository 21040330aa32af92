// The command `check`: finds outputs and matrix keys that a workflow reads, but that its plans don't produce.
import { readSource } from '../../load/layer.ts';
import { PlanError, type Problem } from '../../model/errors.ts';
import { type Finding, toProblem } from '../../model/problems.ts';
import { didYouMean } from '../../model/suggest.ts';
import type { Run } from '../../run/run.ts';
import { forEachSource } from '../../source/locate.ts';
import { literalJobs, type MatrixOrigin, matrixOriginOf } from './job-matrix.ts';
import type { StepOutputs } from './load-step.ts';
import { type LoadedSteps, loadPlanSteps } from './plan-steps.ts';
import { findReads, type Read } from './reads.ts';
import { containsUnknownValue } from './runtime-dependencies.ts';
import { type Job, readWorkflow, type Workflow } from './workflow.ts';

interface Result {
  readonly problems: Problem[];
  steps: number;
  reads: number;
}

/** The names that exist in one place, such as the outputs of a step, and how to report a read of any other. */
interface AvailableNames {
  readonly names: readonly string[];
  /** The start of the error message, such as `The step plan has no output`. */
  readonly errorPrefix: string;
  readonly advice?: string;
  /** The loaded plans that the names come from. They know whether a run on GitHub may have more names. */
  readonly loads?: readonly StepOutputs[];
}

/** Checks the workflows that `files` names. Throws one error with all findings, or returns a summary line. */
export async function checkWorkflows(run: Run): Promise<string> {
  const result: Result = { problems: [], steps: 0, reads: 0 };
  await forEachSource(run.options.files, [], run, async (location) => {
    const source = await readSource(location, run);
    try {
      if (source) await checkWorkflow(readWorkflow(source, run.cwd), run, result);
    } catch (error) {
      if (!(error instanceof PlanError)) throw error;
      result.problems.push(...error.problems);
    }
  });
  if (result.problems.length > 0) throw new PlanError(result.problems);
  const count = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? '' : 's'}`;
  return `Checked ${count(result.reads, 'use')} of outputs against ${count(result.steps, 'plan')}: nothing is missing.\n`;
}

async function checkWorkflow(workflow: Workflow, run: Run, result: Result): Promise<void> {
  const { root, jobs } = workflow;
  const findings: (Finding & Pick<Read, 'place'>)[] = [];
  const verify = ({ name, place }: Read, { names, errorPrefix, advice = '', loads = [] }: AvailableNames): void => {
    const exists = names.some((known) => known.toUpperCase() === name.toUpperCase());
    const skipReason = exists ? undefined : loads.map((load) => load.skipReasonFor(name)).find(Boolean);
    if (!skipReason) result.reads++;
    if (exists) return;
    const hint = didYouMean(name, names);
    if (skipReason)
      run.warn({
        code: 'missing',
        message: `Skipped this use. ${errorPrefix} "${name}" here, but ${skipReason}.${hint}`,
        place,
      });
    else findings.push({ code: 'missing', message: `${errorPrefix} "${name}".${hint || advice}`, place });
  };

  const loadedByJob = new Map<Job, LoadedSteps>();
  const origins = new Map(jobs.map((job) => [job, matrixOriginOf(job, jobs)]));
  // A job that makes a matrix comes before those that use it.
  for (const job of jobs.toSorted((a, b) => Number(Boolean(origins.get(a))) - Number(Boolean(origins.get(b))))) {
    const origin = origins.get(job);
    const planned = origin && plannedMatrix(job, origin, loadedByJob.get(origin.job));
    const loaded = await loadPlanSteps(job, workflow, planned?.jobs ?? literalJobs(job), run, result.problems);
    loadedByJob.set(job, loaded);
    result.steps += loaded.size;
    const namesByStepId = new Map(
      Array.from(loaded, ([{ id }, loads]) => [id?.toLowerCase(), outputNamesOf(id, loads)]),
    );
    // The pass over the whole workflow, below, warns of expressions that don't parse.
    for (const read of findReads(job.node)) {
      const available = { steps: namesByStepId.get(read.owner), matrix: planned?.available }[read.context];
      if (available) verify(read, available);
    }
  }
  const planJobs = jobs.filter(({ steps }) => steps.some(({ isPlanStep }) => isPlanStep));
  for (const read of findReads(root, run.warn)) {
    const job = planJobs.find(({ id }) => id.toLowerCase() === read.owner);
    if (!job || (read.context !== 'needs' && read.context !== 'jobs')) continue;
    const advice = ' Declare it under outputs: in that job.';
    verify(read, { names: [...job.outputs.keys()], errorPrefix: `The job ${job.id} has no output`, advice });
  }
  result.problems.push(...findings.sort((a, b) => a.place.offset - b.place.offset).map(toProblem));
}

/** The union over all scenarios. An output of only some is accepted, since its reader may run only in those. */
function outputNamesOf(id: string | undefined, loads: readonly StepOutputs[]): AvailableNames {
  const names = [...new Set(loads.flatMap((load) => load.names))];
  const advice = loads.some(({ setOutput }) => setOutput) ? '' : ' It lacks set_output: true.';
  return { names, errorPrefix: `The step ${id} has no output`, advice, loads };
}

/** The keys of a matrix that comes from a plan, and its jobs unless run-time values affect them. Undefined if empty. */
function plannedMatrix(
  { id }: Job,
  { stepId, output, extraAxes }: MatrixOrigin,
  loaded: LoadedSteps | undefined,
): { available: AvailableNames; jobs: readonly object[] | undefined } | undefined {
  const loads = [...(loaded ?? [])].find(([step]) => step.id?.toLowerCase() === stepId)?.[1] ?? [];
  const jobs = loads.flatMap(({ matrices }) => matrices.get(output.toUpperCase()) ?? []);
  if (jobs.length === 0) return undefined;
  const names = [...new Set([...extraAxes, ...jobs.flatMap(Object.keys)])];
  const isCertain =
    extraAxes.length === 0 &&
    !containsUnknownValue(JSON.stringify(jobs)) &&
    !loads.some((load) => load.skipReasonFor(''));
  const available = {
    names,
    errorPrefix: `The matrix of the job ${id} has no key`,
    advice: ` It has ${names.join(', ')}.`,
    loads,
  };
  return { available, jobs: isCertain ? jobs : undefined };
}
