// Parses a workflow or a composite action into the jobs and steps that `check` works on.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { plainInput } from '../../format/parsing/parser-input.ts';
import { yamlFormat } from '../../format/yaml/index.ts';
import { childOf, lookup } from '../../model/path.ts';
import type { Source } from '../../model/place.ts';
import { planError } from '../../model/problems.ts';
import { childrenOf, isScalar, type Value } from '../../model/value.ts';
import { INPUTS, inputName } from '../../options/table.ts';

export const INPUT_NAMES: readonly string[] = INPUTS.map(([option]) => inputName(option));

type Texts = ReadonlyMap<string, string>;

export interface Step {
  readonly id: string | undefined;
  readonly node: Value;
  readonly uses: string;
  readonly script: string;
  /** Whether it uses this Action. */
  readonly isPlanStep: boolean;
  readonly inputs: Texts;
  /** The `env:` of the container, the workflow, the job and the step. */
  readonly envScopes: readonly Texts[];
  /** The `if:` of the job and the step. */
  readonly conditions: readonly string[];
}

export interface Job {
  readonly id: string;
  /** The job's YAML. For a composite action it is the whole file, since its `outputs:` read `steps` too. */
  readonly node: Value;
  readonly outputs: ReadonlyMap<string, Value>;
  readonly matrix: Value | undefined;
  readonly steps: readonly Step[];
}

export interface Workflow {
  readonly root: Value;
  readonly jobs: readonly Job[];
  /** The events under `on:`. Undefined for a reusable workflow or an action, which runs on its caller's event. */
  readonly events: readonly string[] | undefined;
  /** The top of the repository. */
  readonly workspace: string;
  /** The folder of a composite action. */
  readonly actionPath: string | undefined;
}

/** Reads a workflow. A composite action counts as one job. */
export function readWorkflow(source: Source, cwd: string): Workflow {
  const [root] = yamlFormat.parse(plainInput(source));
  const jobs = root && childOf(root, 'jobs');
  const composite = root && lookup(root, 'runs.steps');
  if (!root || (!jobs && !composite)) {
    throw planError('syntax', 'This is not a workflow: it has no jobs.', { source, offset: 0 });
  }
  const path = resolve(cwd, source.name);
  const workspace = /^(.*?)[\\/]\.github[\\/]/.exec(path)?.[1] ?? cwd;

  const readJob = (id: string, job: Value, steps: Value | undefined): Job => ({
    id,
    node: job,
    outputs: new Map(membersOf(childOf(job, 'outputs'))),
    matrix: lookup(job, 'strategy.matrix'),
    steps: stepsIn(steps).map((node) => {
      const texts = textsOf(node);
      const uses = texts.get('uses') ?? '';
      const inputs = new Map(Array.from(textsOf(childOf(node, 'with')), ([name, text]) => [name.toLowerCase(), text]));
      return {
        id: texts.get('id'),
        node,
        uses,
        script: texts.get('run') ?? '',
        isPlanStep: isThisAction(uses, inputs, workspace),
        inputs,
        envScopes: [childOf(job, 'container'), root, job, node].map((scope) => textsOf(scope && childOf(scope, 'env'))),
        conditions: [job, node].flatMap((scope) => textsOf(scope).get('if') ?? []),
      };
    }),
  });
  if (!jobs)
    return { root, jobs: [readJob('', root, composite)], events: undefined, workspace, actionPath: dirname(path) };
  const events = eventsOf(childOf(root, 'on'));
  return {
    root,
    jobs: membersOf(jobs).map(([id, job]) => readJob(id, job, childOf(job, 'steps'))),
    events: events.length === 0 || events.includes('workflow_call') ? undefined : events,
    workspace,
    actionPath: undefined,
  };
}

function stepsIn(steps: Value | undefined): Value[] {
  return membersOf(steps).flatMap(([, step]) => {
    const group = childOf(step, 'parallel');
    return group?.kind === 'list' ? stepsIn(group) : step;
  });
}

function eventsOf(on: Value | undefined): string[] {
  if (on?.kind === 'string') return [on.text];
  return on?.kind === 'map' ? [...on.entries.keys()] : [...textsOf(on).values()];
}

/** Other actions have an input `files` too, so a local action counts only if its action.yml has our `generate_job`. */
function isThisAction(uses: string, inputs: Texts, workspace: string): boolean {
  if (!inputs.has('files') && !inputs.has('values')) return false;
  if (/load[-_]testplan/i.test(uses)) return true;
  if (!uses.includes('./')) return false;
  const metadata = ['action.yml', 'action.yaml'].map((name) => resolve(workspace, uses, name)).find(existsSync);
  if (metadata) return /^\s+["']?generate_job["']?\s*:/m.test(readFileSync(metadata, 'utf8'));
  return inputs.has('files') || (inputs.size > 1 && [...inputs.keys()].every((name) => INPUT_NAMES.includes(name)));
}

function membersOf(value: Value | undefined): (readonly [string, Value])[] {
  return value ? [...childrenOf(value)] : [];
}

function textsOf(value: Value | undefined): Map<string, string> {
  return new Map(membersOf(value).flatMap(([key, child]) => (isScalar(child) ? [[key, child.text] as const] : [])));
}
