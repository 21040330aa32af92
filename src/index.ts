// The entry point of the library. Everything that it exports is promised to keep working.
import { resolve } from 'node:path';
import type { LoadOptions } from './library/load-options.ts';
import { planObject } from './library/plan-object.ts';
import type { Plan } from './library/types.ts';
import { buildPlan } from './load/plan.ts';
import { planError, quotedKey } from './model/problems.ts';
import { didYouMean } from './model/suggest.ts';
import { readOptions } from './options/read.ts';
import { INPUTS, type OptionName, WRITING_INPUTS } from './options/table.ts';
import { renderPlainGo } from './render/template/plain-go.ts';
import { redactError } from './run/redact.ts';
import { Run } from './run/run.ts';

export type { LoadOptions } from './library/load-options.ts';
export type { Plan, PlanValue } from './library/types.ts';
export type { ErrorCode, Problem } from './model/errors.ts';
export { PlanError } from './model/errors.ts';

/** Loads a plan as the Action does. It writes nothing, and rejects with a PlanError for any mistake. */
export async function loadPlan(options: LoadOptions): Promise<Plan> {
  const { env = process.env, cwd = '.', ...rest }: Partial<LoadOptions> = options ?? {};
  const given: Record<string, unknown> = { ...rest };
  if (typeof rest.values === 'object') given.values = JSON.stringify(rest.values);
  const names: readonly string[] = INPUTS.map(([name]) => name);
  const unknown = Object.keys(given).find((name) => !names.includes(name));
  if (unknown) throw planError('option', `${quotedKey(unknown)} is not an option.${didYouMean(unknown, names)}`);

  const run = new Run(
    readOptions((name: OptionName) => given[name], String),
    { cwd: resolve(cwd), env },
  );
  for (const [name] of WRITING_INPUTS) {
    if (given[name]) {
      run.warn({ code: 'option', message: `${name} has no effect, since the library writes nothing.` });
    }
  }
  try {
    return planObject(await buildPlan(run), run);
  } catch (error) {
    throw redactError(error, run.secrets);
  }
}

/**
 * Renders a template as Go's `text/template` does, with the functions that plans have.
 * Whole numbers in `data` are ints. A mistake in the template throws a PlanError.
 */
export function renderGoTemplate(template: string, data?: unknown): string {
  if (typeof template !== 'string') throw planError('option', 'The template must be a string.');
  try {
    return renderPlainGo(template, data);
  } catch (error) {
    throw redactError(error);
  }
}
