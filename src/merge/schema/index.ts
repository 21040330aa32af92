import type { ErrorObject } from 'ajv';
import { PlanError } from '../../model/errors.ts';
import { isStackOverflow, planError, toProblems } from '../../model/problems.ts';
import type { Mapping, Value } from '../../model/value.ts';
import { compileSchema } from './compile.ts';
import { isErrorLimitExceeded } from './error-limit.ts';
import { PlanData } from './plan-data.ts';
import { violationsOf } from './violations.ts';

/**
 * Validates a plan against a JSON Schema.
 * Throws one PlanError with every violation, each at the line that set the value.
 */
export function checkSchema(plan: Mapping, schema: Value): void {
  const data = new PlanData(plan);
  const errorsFor = (errorsToFind: 'all' | 'first'): ErrorObject[] => {
    const validate = compileSchema(schema, data, errorsToFind);
    try {
      return validate(data.plain) ? [] : (validate.errors ?? []);
    } catch (error) {
      if (!isStackOverflow(error)) throw error;
      const causes = 'Look for a $ref that leads back to itself, or a pattern or format on a very long text.';
      throw planError('limit', `The check against the schema went over the limit of nested calls. ${causes}`, schema);
    }
  };
  let errors: ErrorObject[];
  let isTruncated = false;
  try {
    errors = errorsFor('all');
  } catch (error) {
    if (!isErrorLimitExceeded(error)) throw error;
    // The plan may still be valid: all those errors can be in one branch of an `anyOf` whose other branch passes.
    errors = errorsFor('first');
    isTruncated = true;
  }
  if (errors.length === 0) return;
  const problems = toProblems(violationsOf(errors, plan));
  if (isTruncated)
    problems.push({ code: 'schema', message: 'There may be thousands more, so only the first is shown.' });
  throw new PlanError(problems);
}
