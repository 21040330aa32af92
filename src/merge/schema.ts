import { Ajv, type AnySchema, type ErrorObject, type ValidateFunction } from 'ajv';
import { Ajv2019 } from 'ajv/dist/2019.js';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { fullFormats } from 'ajv-formats/dist/formats.js';
import { PlanError } from '../model/errors.ts';
import { numberValue } from '../model/number.ts';
import { childOf, pointerKeys } from '../model/path.ts';
import { toPlain } from '../model/plain.ts';
import { type Finding, messageOf, planError, quoted, toProblems } from '../model/problems.ts';
import { didYouMean } from '../model/suggest.ts';
import type { Mapping, Value } from '../model/value.ts';

const toNumber = (text: string): number => Number(numberValue(text));

/** Throws with every violation, each at the line that set the value. */
export function checkSchema(plan: Mapping, schema: Value): void {
  const validate = compile(schema);
  if (validate(toPlain(plan, toNumber))) return;
  // A failed `if` only repeats the violations of its branch.
  const errors = (validate.errors ?? []).filter(({ keyword }) => keyword !== 'if');
  throw new PlanError(toProblems(errors.map((error) => describe(error, plan))));
}

function compile(schema: Value): ValidateFunction {
  const declared = childOf(schema, '$schema');
  const draft = declared?.kind === 'string' ? declared.text : '';
  const data = toPlain(schema, toNumber);
  // Without a declared draft, a list under `items` shows an older one.
  const engines = /2020-12/.test(draft)
    ? [Ajv2020]
    : /2019-09/.test(draft)
      ? [Ajv2019]
      : draft
        ? [Ajv]
        : [Ajv2020, Ajv];
  const body = declared ? { ...(data as object), $schema: undefined } : data;
  let failure: unknown;
  for (const Engine of engines) {
    try {
      const options = { allErrors: true, strict: false, verbose: true, ownProperties: true, logger: false } as const;
      return new Engine({ ...options, formats: fullFormats }).compile(body as AnySchema);
    } catch (error) {
      failure ??= error;
    }
  }
  throw planError('schema', `The schema can't be used: ${messageOf(failure)}.`, schema);
}

function describe({ instancePath, keyword, message, params, parentSchema }: ErrorObject, plan: Mapping): Finding {
  const keys = pointerKeys(instancePath);
  const extra: string | undefined = params.additionalProperty ?? params.unevaluatedProperty;
  if (extra !== undefined) keys.push(extra);
  const place = keys.reduce((value: Value, key) => childOf(value, key) ?? value, plan);
  const subject = keys.length === 0 ? 'The plan' : keys.join('.');
  let fault = `${message}.`;
  if (extra !== undefined) {
    fault = `is not a key that the schema allows.${didYouMean(extra, Object.keys(parentSchema?.properties ?? {}))}`;
  }
  if (keyword === 'required') fault = `must have the key ${quoted(params.missingProperty)}.`;
  if (keyword === 'enum') {
    fault = `must be one of ${(params.allowedValues as unknown[]).map((v) => JSON.stringify(v)).join(', ')}.`;
  }
  if (keyword === 'const') fault = `must be ${JSON.stringify(params.allowedValue)}.`;
  return { code: 'schema', message: `${subject} ${fault}`, place };
}
