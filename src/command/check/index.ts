import { resolve } from 'node:path';
import { readSource } from '../../load/layer.ts';
import { PlanError, type Problem } from '../../model/errors.ts';
import type { Source } from '../../model/place.ts';
import { type Finding, toProblem } from '../../model/problems.ts';
import { didYouMean } from '../../model/suggest.ts';
import type { Run } from '../../run/run.ts';
import { forEachSource } from '../../source/locate.ts';
import { findReads, type OutputRead } from './reads.ts';
import { loadStep, type StepOutputs } from './step-outputs.ts';
import { readWorkflow } from './workflow.ts';

interface Result {
  readonly problems: Problem[];
  steps: number;
  reads: number;
}

/** Checks the workflows that `files` names. Throws with all findings, or returns a line on what was checked. */
export async function checkWorkflows(run: Run): Promise<string> {
  const result: Result = { problems: [], steps: 0, reads: 0 };
  await forEachSource(run.options.files, [], run, async (location) => {
    const source = await readSource(location, run);
    if (source) await collecting(result, () => checkWorkflow(source, run, result));
  });
  if (result.problems.length > 0) throw new PlanError(result.problems);
  const count = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? '' : 's'}`;
  return `Checked ${count(result.reads, 'use')} of outputs against ${count(result.steps, 'plan')}: nothing is missing.\n`;
}

async function collecting<T>(result: Result, act: () => Promise<T>): Promise<T | undefined> {
  try {
    return await act();
  } catch (error) {
    if (!(error instanceof PlanError)) throw error;
    result.problems.push(...error.problems);
    return undefined;
  }
}

async function checkWorkflow(source: Source, run: Run, result: Result): Promise<void> {
  const { root, jobs } = readWorkflow(source);
  const workspace = /^(.*?)[\\/]\.github[\\/]/.exec(resolve(run.cwd, source.name))?.[1] ?? run.cwd;
  const findings: (Finding & Pick<OutputRead, 'place'>)[] = [];
  const verify = ({ name, place }: OutputRead, names: readonly string[], owner: string, advice: string = ''): void => {
    result.reads++;
    if (names.some((known) => known.toUpperCase() === name.toUpperCase())) return;
    findings.push({
      code: 'missing',
      message: `${owner} has no output "${name}".${didYouMean(name, names) || advice}`,
      place,
    });
  };

  for (const job of jobs) {
    const steps = new Map<string, StepOutputs>();
    for (const step of job.planSteps) {
      const outputs = await collecting(result, () => loadStep(step, workspace, run));
      if (outputs) result.steps++;
      if (outputs && step.id) steps.set(step.id.toLowerCase(), outputs);
    }
    // The pass over the whole workflow, below, warns of expressions that don't parse.
    for (const read of findReads(job.node, () => {})) {
      const step = read.context === 'steps' ? steps.get(read.owner) : undefined;
      if (step) verify(read, step.names, `The step ${read.owner}`, step.setOutput ? '' : ' It lacks set_output: true.');
    }
  }
  for (const read of findReads(root, run.warn)) {
    const job = jobs.find(({ id, planSteps }) => planSteps.length > 0 && id.toLowerCase() === read.owner);
    const isJobOutput = read.context === 'needs' || read.context === 'jobs';
    if (job && isJobOutput) verify(read, job.outputs, `The job ${job.id}`, ' Declare it under outputs: in that job.');
  }
  result.problems.push(...findings.sort((a, b) => a.place.offset - b.place.offset).map(toProblem));
}
