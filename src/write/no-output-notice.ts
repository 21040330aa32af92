import type { Mapping } from '../model/value.ts';
import { INPUTS, isSet, type Options } from '../options/table.ts';

/**
 * The notice for a step that succeeds but writes no value, as when `set_output` was forgotten. Undefined if it writes
 * any.
 */
export function whyNothingIsWritten(plan: Mapping, options: Options): string | undefined {
  const requested = INPUTS.flatMap(([name, { writes }]) =>
    writes && writes.to !== 'log' && isSet(options, name) ? [writes] : [],
  );
  if (requested.length === 0) {
    return 'The plan loaded, but this step was asked to write nothing. Add set_output: true for step outputs, set_env: true for variables, or set_print: true to see the values.';
  }
  if (plan.entries.size > 0 || requested.some(({ perKey }) => !perKey)) return undefined;
  return 'The plan has no keys, so this step wrote no value. A file of variables that is listed beside other files gives keys only with dotenv: in front of it.';
}
