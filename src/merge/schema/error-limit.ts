// Ajv keeps every error, and copies them all at each `$ref`. A keyword of our own stops it while that is still cheap.
import { _, type CodeKeywordDefinition } from 'ajv';

const KEYWORD = 'load-testplan:most-errors';
const MAX_AT_A_REFERENCE = 5000;
const MAX_ELSEWHERE = 200_000;
const REFERENCES: readonly string[] = ['$ref', '$dynamicRef', '$recursiveRef'];
const COMMON_FAILURES: readonly string[] = ['type', 'required', 'enum', 'allOf', 'anyOf', 'oneOf'];

/** What to add to a subschema, so that the check stops there in a flood. */
export function floodGate(subschema: object): Record<string, number> {
  if (REFERENCES.some((keyword) => keyword in subschema)) return { [KEYWORD]: MAX_AT_A_REFERENCE };
  return COMMON_FAILURES.some((keyword) => keyword in subschema) ? { [KEYWORD]: MAX_ELSEWHERE } : {};
}

export const FLOOD_KEYWORD: CodeKeywordDefinition = {
  keyword: KEYWORD,
  trackErrors: true,
  code({ gen, errsCount, schema }): void {
    gen.if(_`${errsCount} > ${schema}`, () => gen.throw(_`new Error(${KEYWORD})`));
  },
};

export function isFlood(error: unknown): boolean {
  return error instanceof Error && error.message === KEYWORD;
}
