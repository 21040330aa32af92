import { readSource } from '../../load/layer.ts';
import { PlanError, type Problem } from '../../model/errors.ts';
import { type Finding, toProblem } from '../../model/problems.ts';
import { didYouMean } from '../../model/suggest.ts';
import type { Run } from '../../run/run.ts';
import { forEachSource } from '../../source/locate.ts';
import { literalJobs, type MatrixOrigin, originOf } from './job-matrix.ts';
import { type LoadedSteps, loadPlanSteps } from './plan-steps.ts';
import { findReads, type Read } from './reads.ts';
import type { StepOutputs } from './step-outputs.ts';
import { holdsStandIn } from './unknowns.ts';
import { type Job, readWorkflow, type Workflow } from './workflow.ts';

interface Result {
  readonly problems: Problem[];
  steps: number;
  reads: number;
}

/** The names that a read may have. */
interface Offer {
  readonly names: readonly string[];
  /** Such as `The step plan has no output`. */
  readonly lack: string;
  readonly advice?: string;
  /** The loads that the names come from. */
  readonly loads?: readonly StepOutputs[];
}

/** Checks the workflows that `files` names. Throws with all findings, or returns a line on what was checked. */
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
  const verify = ({ name, place }: Read, { names, lack, advice = '', loads = [] }: Offer): void => {
    const isThere = names.some((known) => known.toUpperCase() === name.toUpperCase());
    const doubt = isThere ? undefined : loads.map((load) => load.doubtOf(name)).find(Boolean);
    if (!doubt) result.reads++;
    if (isThere) return;
    const hint = didYouMean(name, names);
    if (doubt)
      run.warn({ code: 'missing', message: `Skipped this use. ${lack} "${name}" here, but ${doubt}.${hint}`, place });
    else findings.push({ code: 'missing', message: `${lack} "${name}".${hint || advice}`, place });
  };

  const loadedByJob = new Map<Job, LoadedSteps>();
  const origins = new Map(jobs.map((job) => [job, originOf(job, jobs)]));
  // A job that makes a matrix comes before those that use it.
  for (const job of jobs.toSorted((a, b) => Number(Boolean(origins.get(a))) - Number(Boolean(origins.get(b))))) {
    const origin = origins.get(job);
    const planned = origin && plannedMatrix(job, origin, loadedByJob.get(origin.job));
    const loaded = await loadPlanSteps(job, workflow, planned?.jobs ?? literalJobs(job), run, result.problems);
    loadedByJob.set(job, loaded);
    result.steps += loaded.size;
    const offers = new Map(Array.from(loaded, ([{ id }, loads]) => [id?.toLowerCase(), stepOffer(id, loads)]));
    // The pass over the whole workflow, below, warns of expressions that don't parse.
    for (const read of findReads(job.node)) {
      const offer = { steps: offers.get(read.owner), matrix: planned?.offer }[read.context];
      if (offer) verify(read, offer);
    }
  }
  const planJobs = jobs.filter(({ steps }) => steps.some(({ loadsPlan }) => loadsPlan));
  for (const read of findReads(root, run.warn)) {
    const job = planJobs.find(({ id }) => id.toLowerCase() === read.owner);
    if (!job || (read.context !== 'needs' && read.context !== 'jobs')) continue;
    const advice = ' Declare it under outputs: in that job.';
    verify(read, { names: [...job.outputs.keys()], lack: `The job ${job.id} has no output`, advice });
  }
  result.problems.push(...findings.sort((a, b) => a.place.offset - b.place.offset).map(toProblem));
}

/** An output that only some situations have is fine, since the step that reads it may run only in those. */
function stepOffer(id: string | undefined, loads: readonly StepOutputs[]): Offer {
  const names = [...new Set(loads.flatMap((load) => load.names))];
  const advice = loads.some(({ setOutput }) => setOutput) ? '' : ' It lacks set_output: true.';
  return { names, lack: `The step ${id} has no output`, advice, loads };
}

/** The keys of a matrix that a plan gives, and its jobs if they are certain. Nothing where it has no job. */
function plannedMatrix(
  { id }: Job,
  { stepId, output, ownAxes }: MatrixOrigin,
  loaded: LoadedSteps | undefined,
): { offer: Offer; jobs: readonly object[] | undefined } | undefined {
  const loads = [...(loaded ?? [])].find(([step]) => step.id?.toLowerCase() === stepId)?.[1] ?? [];
  const jobs = loads.flatMap(({ matrices }) => matrices.get(output.toUpperCase()) ?? []);
  if (jobs.length === 0) return undefined;
  const names = [...new Set([...ownAxes, ...jobs.flatMap(Object.keys)])];
  const isCertain =
    ownAxes.length === 0 && !holdsStandIn(JSON.stringify(jobs)) && !loads.some((load) => load.doubtOf(''));
  const offer = {
    names,
    lack: `The matrix of the job ${id} has no key`,
    advice: ` It has ${names.join(', ')}.`,
    loads,
  };
  return { offer, jobs: isCertain ? jobs : undefined };
}
