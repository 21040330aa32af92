// Loads the plan of one workflow step locally, to learn which outputs the step will have on GitHub.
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
import { RuntimeDependencies, UNKNOWN_VALUE } from './runtime-dependencies.ts';
import type { Scenario } from './scenarios.ts';
import type { StepFiles } from './step-files.ts';
import type { Step } from './workflow.ts';

/** Variables that a hosted runner has before any step. */
const RUNNER_VARIABLE = /^(?:CI|HOME|USER|Image\w+|(?:GITHUB|RUNNER|ANDROID|JAVA_HOME)(?:_\w+)?)$/;

/** What a plan step produces in one scenario. */
export interface StepOutputs {
  readonly names: readonly string[];
  readonly setOutput: boolean;
  /** The jobs of each matrix output, keyed by the output's name in upper case. */
  readonly matrices: ReadonlyMap<string, readonly object[]>;
  /** The names of the variables that `set_env` writes. */
  readonly exported: readonly string[];
  /** For a name that is not in `names`: why the step may still have it on GitHub, or undefined if it can't. */
  skipReasonFor(name: string): string | undefined;
}

export interface StepContext {
  readonly workspace: string;
  readonly files: StepFiles;
  /** The variables that earlier steps set. */
  readonly exported: ReadonlySet<string>;
  /** A cache of the step's sources, so that each is read or downloaded once for all scenarios. */
  readonly opened: Map<string, Location>;
  /** The options and environment that `check` itself was started with. */
  readonly commandRun: Pick<Run, 'options' | 'env'>;
}

/** Returns the step's outputs, or a string that says why the step is skipped. Throws if the plan has an error. */
export async function loadStep(step: Step, scenario: Scenario, context: StepContext): Promise<StepOutputs | string> {
  const { inputs } = scenario;
  const { commandRun, opened } = context;
  const isComputed = (option: OptionName): boolean =>
    inputName(option) in inputs && inputs[inputName(option)] === undefined;
  const computed = INPUTS.filter(([option, input]) => isComputed(option) && affectsOutputs(input));
  if (computed.length > 0) return `an expression sets ${computed.map(([option]) => inputName(option)).join(', ')}`;

  const { env, unknown } = variablesOf(scenario, context);
  const mayBeSet = (name: string): boolean =>
    env[name] === undefined && (context.files.earlierStepMaySetVariables || RUNNER_VARIABLE.test(name));
  const findDependencies = async (): Promise<RuntimeDependencies> =>
    new RuntimeDependencies(await textsOf(opened, inputs.values), unknown, mayBeSet);
  let run: Run | undefined;
  let lacksToken = false;
  let onlyDownloadsCanFail = false;
  try {
    const files = splitList(inputs.files ?? '').map((source) => context.files.find(source));
    const schema = inputs.schema?.trim() ? context.files.find(inputs.schema.trim()) : undefined;
    const unavailableReason = files.find(({ isUnavailable }) => isUnavailable)?.skipReason;
    if (unavailableReason) return unavailableReason;
    const sources = schema ? [...files, schema] : files;
    onlyDownloadsCanFail = sources.some(({ isRemote }) => isRemote) && !sources.some(({ isMissing }) => isMissing);
    const given = (option: OptionName): unknown => {
      if (option === 'files') return files.map(({ source }) => source);
      if (option === 'schema') return schema?.isUnavailable ? '' : schema?.source;
      if ((option === 'token' || option === 'githubToken') && commandRun.options[option])
        return commandRun.options[option];
      // In `mask: password,${{ vars.M }}` the expression is passed on unevaluated, so `password` is still masked.
      if (option === 'mask')
        return [...commandRun.options.mask, ...splitList(inputs.mask ?? step.inputs.get('mask') ?? '')];
      // `on_missing: error` is turned off, since a run on GitHub has variables that are not set here.
      const text = inputs[inputName(option)];
      return option === 'onMissing' && text?.trim().toLowerCase() === 'error' ? 'ignore' : text;
    };
    run = new Run(readOptions(given, inputName), { cwd: context.workspace, env });
    const { token, githubToken } = run.options;
    const usesGitHub = !githubToken && files.some(({ source, isRemote }) => isRemote && /github:/i.test(source));
    lacksToken = !token && (isComputed('token') || usesGitHub);

    const plan = await buildPlan(run, {
      locateOptions: { opened },
      repositoryOptions: { changes: new Changes(run, { assumeAll: true }) },
    });
    const dependencies = await findDependencies();
    const [keyVariable] = dependencies.variablesAffectingKeys(plan);
    const mayLackOptional = lacksToken && files.some(({ isRemote, optional }) => isRemote && optional);
    const skipReason =
      files.find((file) => file.skipReason)?.skipReason ??
      (mayLackOptional ? 'an optional source may need a token. Pass --token' : keyVariable && dependsOn([keyVariable]));
    return outputsFrom(plan, run, (name) => {
      const cause = dependencies.dependencyThatMayAdd(name);
      return skipReason ?? (cause && dependsOn([cause]));
    });
  } catch (error) {
    if (!(error instanceof PlanError)) throw error;
    // An error about a source as a whole, when no local file is missing, comes from a download.
    const isDownloadError = onlyDownloadsCanFail && error.code === 'source' && error.file === undefined;
    if (lacksToken && isDownloadError) return 'its sources may need a token. Pass --token';
    const dependencies = await findDependencies();
    const overriding =
      run?.options.envOverride === 'none' ? [] : [...unknown].filter((name) => name !== 'GITHUB_EVENT_NAME');
    const causes = error.problems.map((problem) => [
      ...dependencies.possibleCausesOf(problem),
      ...(problem.code === 'schema' ? overriding : []),
    ]);
    const redacted = redactError(error, run?.secrets);
    if (causes.some((names) => names.length === 0)) throw locateAtStep(redacted, step);
    return `${dependsOn(causes.flat())}. Here it ends in: ${redacted.message.split('\n')[0]?.replace(/\.$/, '')}`;
  }
}

function dependsOn(names: readonly string[]): string {
  return `its plan depends on ${[...new Set(names)].join(', ')}, which only a run can tell`;
}

/** The environment for the load. `unknown` names the variables that are set to UNKNOWN_VALUE. */
function variablesOf(
  scenario: Scenario,
  { exported, commandRun }: StepContext,
): { env: Run['env']; unknown: Set<string> } {
  const fromSteps = [...exported].filter((name) => commandRun.env[name] === undefined);
  const fromExpressions = Object.keys(scenario.env).filter((name) => scenario.env[name] === undefined);
  const unknown = new Set([...fromSteps, ...fromExpressions]);
  const unknownValues = Object.fromEntries(Array.from(unknown, (name) => [name, UNKNOWN_VALUE]));
  return { env: { ...commandRun.env, ...scenario.env, ...unknownValues }, unknown };
}

/** The unrendered text of `values` and of each source that could be read. */
async function textsOf(opened: ReadonlyMap<string, Location>, values: string = ''): Promise<string[]> {
  const reads = await Promise.allSettled(Array.from(opened.values(), async (location) => location.read()));
  return [values, ...reads.map((read) => (read.status === 'fulfilled' ? (read.value?.toString() ?? '') : ''))];
}

function outputsFrom(plan: Mapping, run: Run, skipReasonFor: StepOutputs['skipReasonFor']): StepOutputs {
  const { setOutput, setEnv, envPrefix, separator } = run.options;
  const named = flatten(plan, run.options, undefined, run.matrices);
  const entries = outputEntries(named.filter(({ jobs }) => setOutput || jobs));
  const matrices = entries.filter(({ jobs, form }) => jobs && form === 'json');
  // With `db: {{ .Env.X }}` and X unknown, X may be a map, so any output that starts with `db_` may exist.
  const openPrefixes = entries
    .filter(({ text }) => text === UNKNOWN_VALUE)
    .map(({ name }) => (name + separator).toUpperCase());
  return {
    names: outputsOf(plan, entries, run).map(({ name }) => name),
    setOutput,
    matrices: new Map(matrices.map(({ name, text }) => [name.toUpperCase(), JSON.parse(text).include])),
    exported: setEnv ? named.map(({ joined }) => envName(joined, envPrefix)) : [],
    skipReasonFor: (name) =>
      openPrefixes.some((start) => name.toUpperCase().startsWith(start))
        ? 'a variable may hold that key'
        : skipReasonFor(name),
  };
}

/** An error without a line is reported at the step. One at a plan's line stays there, and names the step. */
function locateAtStep({ problems }: PlanError, { node }: Step): PlanError {
  return new PlanError(
    problems.map((problem) =>
      problem.line === undefined
        ? toProblem({ code: problem.code, message: formatProblem(problem), place: node })
        : { ...problem, message: `${problem.message} (Loaded by the step at ${describePlace(node)}.)` },
    ),
  );
}
