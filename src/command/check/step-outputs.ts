import { flatten } from '../../flatten/flatten.ts';
import { envName } from '../../flatten/names.ts';
import { buildPlan } from '../../load/plan.ts';
import { formatProblem, PlanError } from '../../model/errors.ts';
import { describePlace } from '../../model/place.ts';
import { toProblem } from '../../model/problems.ts';
import type { Mapping } from '../../model/value.ts';
import { readOptions, splitList } from '../../options/read.ts';
import { affectsOutputs, INPUTS, inputName, type OptionName } from '../../options/table.ts';
import { Changes } from '../../repository/changes/index.ts';
import { redactError } from '../../run/redact.ts';
import { Run } from '../../run/run.ts';
import type { Location } from '../../source/location.ts';
import { outputEntries, outputsOf } from '../../write/records.ts';
import type { Situation } from './situations.ts';
import type { StepFiles } from './step-files.ts';
import { STAND_IN, Unknowns } from './unknowns.ts';
import type { Step } from './workflow.ts';

/** Variables that a hosted runner has before any step. */
const RUNNERS_OWN = /^(?:CI|HOME|USER|Image\w+|(?:GITHUB|RUNNER|ANDROID|JAVA_HOME)(?:_\w+)?)$/;

/** What a step gives in one situation. */
export interface StepOutputs {
  readonly names: readonly string[];
  readonly setOutput: boolean;
  /** The jobs of each matrix, by its output's name in capitals. */
  readonly matrices: ReadonlyMap<string, readonly object[]>;
  readonly exported: readonly string[];
  /** Why a run might give a name that is missing here, if it might. */
  doubtOf(name: string): string | undefined;
}

export interface Setting {
  readonly workspace: string;
  readonly files: StepFiles;
  /** The variables that earlier steps set. */
  readonly exported: ReadonlySet<string>;
  /** The step's sources, so that each is read once for all its situations. */
  readonly opened: Map<string, Location>;
  /** The command's own run. */
  readonly outer: Pick<Run, 'options' | 'env'>;
}

/** Loads a step's plan. The result is a text where that says why it can't be done here. */
export async function loadStep(step: Step, situation: Situation, setting: Setting): Promise<StepOutputs | string> {
  const { inputs } = situation;
  const { outer, opened } = setting;
  const isComputed = (option: OptionName): boolean =>
    inputName(option) in inputs && inputs[inputName(option)] === undefined;
  const computed = INPUTS.filter(([option, input]) => isComputed(option) && affectsOutputs(input));
  if (computed.length > 0) return `an expression sets ${computed.map(([option]) => inputName(option)).join(', ')}`;

  const { env, unknown } = variablesOf(situation, setting);
  const mayBeSet = (name: string): boolean =>
    env[name] === undefined && (setting.files.followsOtherStep || RUNNERS_OWN.test(name));
  const unknownsOf = async (): Promise<Unknowns> =>
    new Unknowns(await textsOf(opened, inputs.values), unknown, mayBeSet);
  let run: Run | undefined;
  let lacksToken = false;
  try {
    const files = splitList(inputs.files ?? '').map((source) => setting.files.find(source));
    const schema = inputs.schema?.trim() ? setting.files.find(inputs.schema.trim()) : undefined;
    const outOfReach = files.find(({ isOutOfReach }) => isOutOfReach)?.doubt;
    if (outOfReach) return outOfReach;
    const given = (option: OptionName): unknown => {
      if (option === 'files') return files.map(({ source }) => source);
      if (option === 'schema') return schema?.isOutOfReach ? '' : schema?.source;
      if ((option === 'token' || option === 'githubToken') && outer.options[option]) return outer.options[option];
      // A path that an expression gives is unknown, but it still keeps the plan's text out of errors.
      if (option === 'mask') return [...outer.options.mask, ...splitList(inputs.mask ?? step.inputs.get('mask') ?? '')];
      // Variables of the real run are absent here, so a missing value is no finding.
      const text = inputs[inputName(option)];
      return option === 'onMissing' && text?.trim().toLowerCase() === 'error' ? 'ignore' : text;
    };
    run = new Run(readOptions(given, inputName), { cwd: setting.workspace, env });
    const { token, githubToken } = run.options;
    const usesGitHub = !githubToken && files.some(({ source, isRemote }) => isRemote && /github:/i.test(source));
    lacksToken = !token && (isComputed('token') || usesGitHub);

    const plan = await buildPlan(run, {
      locateOptions: { opened },
      repositoryOptions: { changes: new Changes(run, { assumeAll: true }) },
    });
    const unknowns = await unknownsOf();
    const [deciding] = unknowns.decidingVariables(plan);
    const mayLackOptional = lacksToken && files.some(({ isRemote, optional }) => isRemote && optional);
    const doubt =
      files.find((file) => file.doubt)?.doubt ??
      (mayLackOptional ? 'an optional source may need a token. Pass --token' : deciding && dependsOn([deciding]));
    return outputsFrom(plan, run, (name) => {
      const cause = unknowns.branchFor(name);
      return doubt ?? (cause && dependsOn([cause]));
    });
  } catch (error) {
    if (!(error instanceof PlanError)) throw error;
    if (lacksToken && error.message.startsWith("Can't fetch")) return 'its sources may need a token. Pass --token';
    const unknowns = await unknownsOf();
    const overriding =
      run?.options.envOverride === 'none' ? [] : [...unknown].filter((name) => name !== 'GITHUB_EVENT_NAME');
    const blamed = error.problems.map((problem) => [
      ...unknowns.behind(problem),
      ...(problem.code === 'schema' ? overriding : []),
    ]);
    const screened = redactError(error, run?.secrets);
    if (blamed.some((names) => names.length === 0)) throw atStep(screened, step);
    return `${dependsOn(blamed.flat())}. Here it ends in: ${screened.message.split('\n')[0]?.replace(/\.$/, '')}`;
  }
}

function dependsOn(names: readonly string[]): string {
  return `its plan depends on ${[...new Set(names)].join(', ')}, which only a run can tell`;
}

function variablesOf(situation: Situation, { exported, outer }: Setting): { env: Run['env']; unknown: Set<string> } {
  const fromSteps = [...exported].filter((name) => outer.env[name] === undefined);
  const fromExpressions = Object.keys(situation.env).filter((name) => situation.env[name] === undefined);
  const unknown = new Set([...fromSteps, ...fromExpressions]);
  const standIns = Object.fromEntries(Array.from(unknown, (name) => [name, STAND_IN]));
  return { env: { ...outer.env, ...situation.env, ...standIns }, unknown };
}

async function textsOf(opened: ReadonlyMap<string, Location>, values: string = ''): Promise<string[]> {
  const reads = await Promise.allSettled(Array.from(opened.values(), async (location) => location.read()));
  return [values, ...reads.map((read) => (read.status === 'fulfilled' ? (read.value?.toString() ?? '') : ''))];
}

function outputsFrom(plan: Mapping, run: Run, doubtOf: StepOutputs['doubtOf']): StepOutputs {
  const { setOutput, setEnv, envPrefix, separator } = run.options;
  const named = flatten(plan, run.options, undefined, run.matrices);
  const entries = outputEntries(named.filter(({ jobs }) => setOutput || jobs));
  const matrices = entries.filter(({ jobs, form }) => jobs && form === 'json');
  // A variable that is a whole value may hold a map.
  const open = entries.filter(({ text }) => text === STAND_IN).map(({ name }) => (name + separator).toUpperCase());
  return {
    names: outputsOf(plan, entries, run).map(({ name }) => name),
    setOutput,
    matrices: new Map(matrices.map(({ name, text }) => [name.toUpperCase(), JSON.parse(text).include])),
    exported: setEnv ? named.map(({ joined }) => envName(joined, envPrefix)) : [],
    doubtOf: (name) =>
      open.some((start) => name.toUpperCase().startsWith(start)) ? 'a variable may hold that key' : doubtOf(name),
  };
}

function atStep({ problems }: PlanError, { node }: Step): PlanError {
  return new PlanError(
    problems.map((problem) =>
      problem.line === undefined
        ? toProblem({ code: problem.code, message: formatProblem(problem), place: node })
        : { ...problem, message: `${problem.message} (Loaded by the step at ${describePlace(node)}.)` },
    ),
  );
}
