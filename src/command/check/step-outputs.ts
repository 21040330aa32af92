import { flatten } from '../../flatten/flatten.ts';
import { buildPlan } from '../../load/plan.ts';
import { headline, PlanError } from '../../model/errors.ts';
import { describePlace } from '../../model/place.ts';
import { toProblem } from '../../model/problems.ts';
import { didYouMean } from '../../model/suggest.ts';
import { readOptions } from '../../options/read.ts';
import { INPUTS, inputName, type OptionName } from '../../options/table.ts';
import { Run } from '../../run/run.ts';
import { outputEntries, outputsOf } from '../../write/records.ts';
import type { PlanStep } from './workflow.ts';

/** These can't change which outputs a step has, so an expression in one is no reason to skip it. */
const BESIDE_THE_POINT: readonly OptionName[] = [
  'token',
  'mask',
  'setEnv',
  'setPrint',
  'yaml',
  'json',
  'generateJob',
  'logfile',
  'loglevel',
  'summary',
];

export interface StepOutputs {
  readonly names: readonly string[];
  readonly setOutput: boolean;
}

/** Loads a step's plan. Undefined where it is skipped, which a warning on `outer` explains. */
export async function loadStep(step: PlanStep, workspace: string, outer: Run): Promise<StepOutputs | undefined> {
  const warn = (message: string): undefined => void outer.warn({ code: 'option', message, place: step.node });
  const known = INPUTS.map(([option]) => inputName(option));
  for (const name of step.inputs.keys())
    if (!known.includes(name)) warn(`This Action has no input ${name}.${didYouMean(name, known)}`);

  const isComputed = (option: OptionName): boolean => step.inputs.get(inputName(option))?.includes('${{') ?? false;
  const computed = INPUTS.filter(([option]) => isComputed(option) && !BESIDE_THE_POINT.includes(option));
  const skipped = `Skipped the step${step.id ? ` ${step.id}` : ''}`;
  if (computed.length > 0) {
    return warn(`${skipped}: an expression sets ${computed.map(([option]) => inputName(option)).join(', ')}.`);
  }

  // Variables of the real run are absent here, so a missing value is no finding.
  const given = (option: OptionName): unknown => {
    if (option === 'token' && outer.options.token) return outer.options.token;
    const text = isComputed(option) ? undefined : step.inputs.get(inputName(option));
    return option === 'onMissing' && text?.trim().toLowerCase() === 'error' ? 'ignore' : text;
  };
  const fixedEnv = [...step.env].filter(([name, text]) => !text.includes('${{') || outer.env[name] === undefined);
  let run: Run | undefined;
  try {
    run = new Run(readOptions(given, inputName), {
      cwd: workspace,
      env: { ...outer.env, ...Object.fromEntries(fixedEnv) },
    });
    const plan = await buildPlan(run);
    const { setOutput } = run.options;
    return {
      names: outputsOf(plan, setOutput ? outputEntries(flatten(plan, run.options)) : [], run).map(({ name }) => name),
      setOutput,
    };
  } catch (error) {
    if (!(error instanceof PlanError)) throw error;
    if (isComputed('token') && !outer.options.token && error.message.startsWith("Can't fetch")) {
      return warn(`${skipped}: an expression sets token, and its sources need one. Pass --token.`);
    }
    const problems = (run?.redactedError(error) ?? error).problems.map((problem) =>
      problem.line === undefined
        ? toProblem({ code: problem.code, message: headline(problem), place: step.node })
        : { ...problem, message: `${problem.message} (Loaded by the step at ${describePlace(step.node)}.)` },
    );
    throw new PlanError(problems);
  }
}
