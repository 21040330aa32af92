// Aborts a validation that finds too many errors. With `allErrors`, Ajv keeps every error and copies the whole list at
// each `$ref`, so a plan with 100,000 violations would take quadratic time. Ajv has no option to stop early, so a
// custom keyword is added to the subschemas, which throws when the number of errors has passed its value.
import { _, type CodeKeywordDefinition } from 'ajv';

const KEYWORD = 'load-testplan:max-errors';
const MAX_ERRORS_AT_REFERENCE = 5000;
const MAX_ERRORS_ELSEWHERE = 200_000;
const REFERENCE_KEYWORDS: readonly string[] = ['$ref', '$dynamicRef', '$recursiveRef'];
/** Checking only beside the keywords that usually fail keeps the generated validator small. */
const OFTEN_FAILING_KEYWORDS: readonly string[] = ['type', 'required', 'enum', 'allOf', 'anyOf', 'oneOf'];

/** The error-limit keyword and its value, to be merged into this subschema. Empty if it needs no limit. */
export function errorLimitFor(subschema: object): Record<string, number> {
  if (REFERENCE_KEYWORDS.some((keyword) => keyword in subschema)) return { [KEYWORD]: MAX_ERRORS_AT_REFERENCE };
  return OFTEN_FAILING_KEYWORDS.some((keyword) => keyword in subschema) ? { [KEYWORD]: MAX_ERRORS_ELSEWHERE } : {};
}

export const ERROR_LIMIT_KEYWORD: CodeKeywordDefinition = {
  keyword: KEYWORD,
  trackErrors: true,
  code({ gen, errsCount, schema }): void {
    gen.if(_`${errsCount} > ${schema}`, () => gen.throw(_`new Error(${KEYWORD})`));
  },
};

export function isErrorLimitExceeded(error: unknown): boolean {
  return error instanceof Error && error.message === KEYWORD;
}
