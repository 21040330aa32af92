import type { Mapping } from '../model/value.ts';
import type { Options } from '../options/table.ts';

/** What to tell the author of a step that succeeds and yet writes no value. */
export function whyNothingIsWritten(plan: Mapping, options: Options): string | undefined {
  const { setOutput, setEnv, setPrint, summary, yaml, json, generateJob, planOutput, matrix } = options;
  if (yaml || json || generateJob || planOutput || matrix.length > 0) return undefined;
  if (!(setOutput || setEnv || setPrint || summary)) {
    return 'The plan loaded, but this step was asked to write nothing. Add set_output: true for step outputs, set_env: true for variables, or set_print: true to see the values.';
  }
  if (plan.entries.size > 0) return undefined;
  return 'The plan has no keys, so this step wrote no value. A file of variables that is listed beside other files gives keys only with dotenv: in front of it.';
}
