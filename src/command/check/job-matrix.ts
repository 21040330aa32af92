// Reads a job's `strategy.matrix`, which is either written out in the workflow or taken from a plan step's output.
import { compactJson } from '../../format/dump/json.ts';
import { SearchBudget } from '../../matrix/budget.ts';
import { expandMatrix } from '../../matrix/expand.ts';
import { PlanError } from '../../model/errors.ts';
import { toPlain } from '../../model/plain.ts';
import type { Value } from '../../model/value.ts';
import { hasExpression } from './expressions.ts';
import { findReads, type Read } from './reads.ts';
import type { Job } from './workflow.ts';

/** A property path such as `needs.plan.outputs['m']`. */
const ACCESS = String.raw`(?:[\w.\s-]|\['[^']*'\])+`;
const WHOLE_OUTPUT = new RegExp(String.raw`^\$\{\{${ACCESS}\}\}$`);
const FROM_JSON = new RegExp(String.raw`^\$\{\{\s*fromJSON\s*\(${ACCESS}\)\s*\}\}$`, 'i');
const FROM_JSON_INCLUDE = new RegExp(String.raw`^\$\{\{\s*fromJSON\s*\(${ACCESS}\)\.include\s*\}\}$`, 'i');

/** The step output that a job's matrix is made from. */
export interface MatrixOrigin {
  readonly job: Job;
  readonly stepId: string;
  readonly output: string;
  /** The axes that the workflow lists next to `include: ${{ fromJSON(…).include }}`. */
  readonly extraAxes: readonly string[];
}

/** The `matrix` context of each job, if the workflow spells the matrix out. */
export function literalJobs({ matrix }: Job): unknown[] | undefined {
  if (matrix?.kind !== 'map' || hasExpression(compactJson(matrix))) return undefined;
  try {
    return expandMatrix(matrix, new SearchBudget(), () => {}).items.map((job) => toPlain(job, Number));
  } catch (error) {
    if (error instanceof PlanError) return undefined;
    throw error;
  }
}

/** Follows `fromJSON(needs.JOB.outputs.NAME)`, as the whole matrix or for its include, to the step that sets it. */
export function matrixOriginOf({ matrix }: Job, jobs: readonly Job[]): MatrixOrigin | undefined {
  const members = matrix?.kind === 'map' ? matrix.entries : undefined;
  const need = members ? onlyRead(members.get('include'), FROM_JSON_INCLUDE) : onlyRead(matrix, FROM_JSON);
  const job = need?.context === 'needs' ? jobs.find(({ id }) => id.toLowerCase() === need.owner) : undefined;
  const declared = [...(job?.outputs ?? [])].find(([name]) => name.toUpperCase() === need?.name.toUpperCase());
  const read = onlyRead(declared?.[1], WHOLE_OUTPUT);
  if (!job || read?.context !== 'steps') return undefined;
  const extraAxes = [...(members?.keys() ?? [])].filter((key) => key !== 'include' && key !== 'exclude');
  return { job, stepId: read.owner, output: read.name, extraAxes };
}

function onlyRead(value: Value | undefined, shape: RegExp): Read | undefined {
  return value?.kind === 'string' && shape.test(value.text.trim()) ? findReads(value)[0] : undefined;
}
