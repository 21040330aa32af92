import { Ajv, type AnySchema, type ErrorObject, type Options, type ValidateFunction } from 'ajv';
import { Ajv2019 } from 'ajv/dist/2019.js';
import { Ajv2020 } from 'ajv/dist/2020.js';
import draft04 from 'ajv-draft-04';
import { PlanError } from '../../model/errors.ts';
import { childOf, pointerKeys } from '../../model/path.ts';
import { cited, isStackOverflow, messageOf, planError } from '../../model/problems.ts';
import type { Value } from '../../model/value.ts';
import { type PlanData, valueAt } from './data.ts';
import { FLOOD_KEYWORD } from './error-limit.ts';
import { standardFormats } from './formats.ts';
import { exactKeywords } from './keywords.ts';
import { compilePattern, type Pattern } from './patterns.ts';
import { type Prepared, prepare } from './prepare.ts';
import { faultOf } from './violation.ts';

type Engine = new (options: Options) => Ajv;

/** A validator for this plan, which finds all its violations or only the first. */
export function compile(schema: Value, plan: PlanData, wanted: 'all' | 'first'): ValidateFunction {
  if (schema.kind !== 'map' && schema.kind !== 'boolean') throw unusable('it must be a mapping of keywords', schema);
  const engines = enginesFor(schema);
  const { body, places } = prepare(schema, { gated: wanted === 'all', dynamic: engines[0] === Ajv2020 });
  const regExp = Object.assign((source: string) => placedPattern(source, places.get(source) ?? schema), { code: '' });
  const options: Options = {
    allErrors: wanted === 'all',
    strict: false,
    verbose: true,
    ownProperties: true,
    logger: false,
    validateSchema: false,
    formats: standardFormats(),
    code: { regExp },
  };
  let failure: PlanError | undefined;
  for (const Engine of engines) {
    try {
      const ajv = new Engine(options);
      // After draft 4, `id` is unknown, and Ajv would refuse it.
      ajv.removeKeyword('id').removeKeyword('nullable').addKeyword(FLOOD_KEYWORD);
      for (const definition of exactKeywords(plan)) ajv.removeKeyword(definition.keyword).addKeyword(definition);
      if (!ajv.validateSchema(body as AnySchema)) throw malformed(ajv.errors ?? [], schema);
      return ajv.compile(body as AnySchema);
    } catch (error) {
      failure ??= error instanceof PlanError ? error : uncompiled(error, schema, places);
    }
  }
  throw failure;
}

/** The first that can compile the schema is used. Many that declare draft 4 borrow from later drafts. */
function enginesFor(schema: Value): Engine[] {
  const declared = childOf(schema, '$schema');
  const draft = declared?.kind === 'string' ? declared.text : '';
  if (/2020-12/.test(draft)) return [Ajv2020];
  if (/2019-09/.test(draft)) return [Ajv2019];
  if (/draft-0[67]/.test(draft)) return [Ajv];
  if (/draft-0[45]/.test(draft)) return [draft04.default, Ajv];
  return draft ? [Ajv, draft04.default] : [Ajv2020, Ajv, draft04.default];
}

function unusable(reason: string, place: Value): PlanError {
  return planError('schema', `The schema can't be used: ${reason}.`, place);
}

function placedPattern(source: string, place: Value): Pattern {
  try {
    return compilePattern(source);
  } catch (error) {
    throw unusable(`this pattern is no regular expression of JavaScript or Go (${cited(messageOf(error))})`, place);
  }
}

/** Of the draft's complaints about one mistake, the deepest is the most telling. */
function malformed(errors: readonly ErrorObject[], schema: Value): PlanError {
  const depth = ({ instancePath }: ErrorObject): number => pointerKeys(instancePath).length;
  const error = errors.reduce((deepest, next) => (depth(next) > depth(deepest) ? next : deepest));
  const keys = pointerKeys(error.instancePath);
  return unusable(`${keys.join('.') || 'it'} ${faultOf(error)}`, valueAt(schema, keys));
}

function uncompiled(error: unknown, schema: Value, places: Prepared['places']): PlanError {
  if (isStackOverflow(error)) return unusable('it is too large, or a $ref leads back to itself', schema);
  const { missingRef } = error as { missingRef?: string };
  if (missingRef === undefined) return unusable(cited(messageOf(error)), schema);
  const [written, place] = [...places].find(([text]) => messageOf(error).includes(` ${text} from `)) ?? [];
  const advice = 'Other files are not read, so copy what it names into $defs';
  return unusable(`the $ref ${cited(written ?? missingRef)} leads to nothing in this file. ${advice}`, place ?? schema);
}
