import { plainDraft } from '../../format/draft.ts';
import { yamlFormat } from '../../format/yaml/index.ts';
import { childOf, lookup } from '../../model/path.ts';
import type { Source } from '../../model/place.ts';
import { planError } from '../../model/problems.ts';
import { childrenOf, isScalar, type Value } from '../../model/value.ts';

/** A step that uses this Action. */
export interface PlanStep {
  readonly id: string | undefined;
  readonly node: Value;
  readonly inputs: ReadonlyMap<string, string>;
  /** From the `env:` of the workflow, the job and the step. */
  readonly env: ReadonlyMap<string, string>;
}

export interface Job {
  readonly id: string;
  /** Where the job's `steps` context can be read. */
  readonly node: Value;
  readonly outputs: readonly string[];
  readonly planSteps: readonly PlanStep[];
}

export interface Workflow {
  readonly root: Value;
  readonly jobs: readonly Job[];
}

/** Reads a workflow. A composite action counts as one job. */
export function readWorkflow(source: Source): Workflow {
  const [root] = yamlFormat.parse(plainDraft(source));
  const jobs = root && childOf(root, 'jobs');
  const composite = root && lookup(root, 'runs.steps');
  if (!root || (!jobs && !composite)) {
    throw planError('syntax', 'This is not a workflow: it has no jobs.', { source, offset: 0 });
  }

  const readJob = (id: string, node: Value, steps: Value | undefined): Job => ({
    id,
    node,
    outputs: membersOf(childOf(node, 'outputs')).map(([name]) => name),
    planSteps: membersOf(steps).flatMap(([, step]) => {
      const uses = textsOf(step).get('uses') ?? '';
      const inputs = new Map(Array.from(textsOf(childOf(step, 'with')), ([name, text]) => [name.toLowerCase(), text]));
      if (!inputs.has('files') || !/load[-_]testplan|\.\//i.test(uses)) return [];
      const env = new Map([root, node, step].flatMap((scope) => [...textsOf(childOf(scope, 'env'))]));
      return { id: textsOf(step).get('id'), node: step, inputs, env };
    }),
  });
  if (!jobs) return { root, jobs: [readJob('', root, composite)] };
  return { root, jobs: membersOf(jobs).map(([id, job]) => readJob(id, job, childOf(job, 'steps'))) };
}

function membersOf(value: Value | undefined): (readonly [string, Value])[] {
  return value ? [...childrenOf(value)] : [];
}

function textsOf(value: Value | undefined): Map<string, string> {
  return new Map(membersOf(value).flatMap(([key, child]) => (isScalar(child) ? [[key, child.text] as const] : [])));
}
