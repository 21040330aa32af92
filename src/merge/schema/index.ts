import type { ErrorObject } from 'ajv';
import { PlanError } from '../../model/errors.ts';
import { isStackOverflow, planError, toProblems } from '../../model/problems.ts';
import type { Mapping, Value } from '../../model/value.ts';
import { compile } from './compile.ts';
import { PlanData } from './data.ts';
import { isFlood } from './error-limit.ts';
import { violationsOf } from './violation.ts';

/** Throws with every violation, each at the line that set the value. */
export function checkSchema(plan: Mapping, schema: Value): void {
  const data = new PlanData(plan);
  const errorsFor = (wanted: 'all' | 'first'): ErrorObject[] => {
    const validate = compile(schema, data, wanted);
    try {
      return validate(data.plain) ? [] : (validate.errors ?? []);
    } catch (error) {
      if (!isStackOverflow(error)) throw error;
      const causes = 'Look for a $ref that leads back to itself, or a pattern or format on a very long text.';
      throw planError('limit', `The check against the schema went over the limit of nested calls. ${causes}`, schema);
    }
  };
  let errors: ErrorObject[];
  let flooded = false;
  try {
    errors = errorsFor('all');
  } catch (error) {
    if (!isFlood(error)) throw error;
    // The flood may have been in a branch of `anyOf` that the plan needn't meet.
    errors = errorsFor('first');
    flooded = true;
  }
  if (errors.length === 0) return;
  const problems = toProblems(violationsOf(errors, plan));
  if (flooded) problems.push({ code: 'schema', message: 'There may be thousands more, so only the first is shown.' });
  throw new PlanError(problems);
}
