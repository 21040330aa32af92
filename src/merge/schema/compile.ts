import { Ajv, type AnySchema, type ErrorObject, type Options, type ValidateFunction } from 'ajv';
import { Ajv2019 } from 'ajv/dist/2019.js';
import { Ajv2020 } from 'ajv/dist/2020.js';
import draft04 from 'ajv-draft-04';
import { PlanError } from '../../model/errors.ts';
import { childOf, pointerKeys } from '../../model/path.ts';
import { cited, isStackOverflow, messageOf, planError } from '../../model/problems.ts';
import type { Value } from '../../model/value.ts';
import { ERROR_LIMIT_KEYWORD } from './error-limit.ts';
import { exactKeywords } from './exact-keywords.ts';
import { standardFormats } from './formats.ts';
import { compilePattern, type Pattern } from './patterns.ts';
import { nearestValueAt, type PlanData } from './plan-data.ts';
import { type PreprocessedSchema, preprocessSchema } from './preprocess.ts';
import { describeFailure } from './violations.ts';

/** Ajv has a separate class for each group of JSON Schema drafts. */
type AjvClass = new (options: Options) => Ajv;

/** Compiles a schema into a validator for this one plan. A mistake in the schema throws, at its line in the schema. */
export function compileSchema(schema: Value, plan: PlanData, errorsToFind: 'all' | 'first'): ValidateFunction {
  if (schema.kind !== 'map' && schema.kind !== 'boolean') throw schemaError('it must be a mapping of keywords', schema);
  const ajvClasses = ajvClassesFor(schema);
  const { body, places } = preprocessSchema(schema, {
    limitsErrors: errorsToFind === 'all',
    hasDynamicRefs: ajvClasses[0] === Ajv2020,
  });
  // Ajv wants `code` on a custom regex engine, but reads it only to generate standalone modules.
  const regExp = Object.assign((source: string) => compilePatternAt(source, places.get(source) ?? schema), {
    code: '',
  });
  const options: Options = {
    allErrors: errorsToFind === 'all',
    strict: false,
    verbose: true,
    ownProperties: true,
    logger: false,
    validateSchema: false,
    formats: standardFormats(),
    code: { regExp },
  };
  let firstError: PlanError | undefined;
  for (const AjvClass of ajvClasses) {
    try {
      const ajv = new AjvClass(options);
      // After draft 4, `id` is an unknown keyword that should be ignored, but Ajv throws for it.
      ajv.removeKeyword('id').removeKeyword('nullable').addKeyword(ERROR_LIMIT_KEYWORD);
      for (const definition of exactKeywords(plan)) ajv.removeKeyword(definition.keyword).addKeyword(definition);
      if (!ajv.validateSchema(body as AnySchema)) throw metaSchemaError(ajv.errors ?? [], schema);
      return ajv.compile(body as AnySchema);
    } catch (error) {
      firstError ??= error instanceof PlanError ? error : compileError(error, schema, places);
    }
  }
  throw firstError;
}

/**
 * The Ajv classes to try in turn, by the draft that `$schema` declares. Draft 4 falls back on draft 7, since many
 * schemas that declare it use later syntax, such as a number for `exclusiveMinimum`.
 */
function ajvClassesFor(schema: Value): AjvClass[] {
  const declared = childOf(schema, '$schema');
  const draft = declared?.kind === 'string' ? declared.text : '';
  if (/2020-12/.test(draft)) return [Ajv2020];
  if (/2019-09/.test(draft)) return [Ajv2019];
  if (/draft-0[67]/.test(draft)) return [Ajv];
  if (/draft-0[45]/.test(draft)) return [draft04.default, Ajv];
  return draft ? [Ajv, draft04.default] : [Ajv2020, Ajv, draft04.default];
}

function schemaError(reason: string, place: Value): PlanError {
  return planError('schema', `The schema can't be used: ${reason}.`, place);
}

function compilePatternAt(source: string, place: Value): Pattern {
  try {
    return compilePattern(source);
  } catch (error) {
    throw schemaError(`this pattern is no regular expression of JavaScript or Go (${cited(messageOf(error))})`, place);
  }
}

/**
 * The error for a schema that fails its draft's meta-schema. One mistake also fails every `anyOf` around it,
 * so only the error with the longest path is reported, which is the most specific.
 */
function metaSchemaError(errors: readonly ErrorObject[], schema: Value): PlanError {
  const depth = ({ instancePath }: ErrorObject): number => pointerKeys(instancePath).length;
  const error = errors.reduce((deepest, next) => (depth(next) > depth(deepest) ? next : deepest));
  const keys = pointerKeys(error.instancePath);
  return schemaError(`${keys.join('.') || 'it'} ${describeFailure(error)}`, nearestValueAt(schema, keys));
}

/** Turns what Ajv throws while compiling, such as for an unresolved `$ref`, into an error at a line of the schema. */
function compileError(error: unknown, schema: Value, places: PreprocessedSchema['places']): PlanError {
  if (isStackOverflow(error)) return schemaError('it is too large, or a $ref leads back to itself', schema);
  const { missingRef } = error as { missingRef?: string };
  if (missingRef === undefined) return schemaError(cited(messageOf(error)), schema);
  const [written, place] = [...places].find(([text]) => messageOf(error).includes(` ${text} from `)) ?? [];
  const advice = 'Other files are not read, so copy what it names into $defs';
  return schemaError(
    `the $ref ${cited(written ?? missingRef)} leads to nothing in this file. ${advice}`,
    place ?? schema,
  );
}
