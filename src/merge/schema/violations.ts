// Turns Ajv's validation errors into messages that point at the line of the plan which set the value.
import type { ErrorObject } from 'ajv';
import type { ErrorCode } from '../../model/errors.ts';
import { pointerKeys } from '../../model/path.ts';
import { type Finding, quotedKey } from '../../model/problems.ts';
import { didYouMean } from '../../model/suggest.ts';
import type { Mapping, Value } from '../../model/value.ts';
import { duplicateIndexes } from './exact-keywords.ts';
import { nearestValueAt } from './plan-data.ts';

/** A message lists at most so many values of an `enum`. */
const MAX_LISTED_CHOICES = 100;
/**
 * Errors of these keywords, such as 'must match "then" schema', only repeat a more specific error of their subschema.
 */
const REDUNDANT_KEYWORDS: readonly string[] = ['if', 'propertyNames'];

export function violationsOf(errors: readonly ErrorObject[], plan: Mapping): Finding[] {
  const specific = errors.filter(({ keyword }) => !REDUNDANT_KEYWORDS.includes(keyword));
  return (specific.length > 0 ? specific : errors).map((error) => new Violation(error, plan));
}

/**
 * One error of Ajv as a finding. Its message and position are computed lazily, since only the first few of thousands
 * are shown. The message quotes the schema and the plan's keys, but never a value of the plan, which may be a secret.
 */
class Violation implements Finding {
  readonly code: ErrorCode = 'schema';
  readonly #error: ErrorObject;
  readonly #plan: Mapping;

  constructor(error: ErrorObject, plan: Mapping) {
    this.#error = error;
    this.#plan = plan;
  }

  get place(): Value {
    return nearestValueAt(this.#plan, this.#keys);
  }

  get message(): string {
    const path = this.#keys.join('.');
    const forbidden = this.#forbiddenKey;
    if (forbidden !== undefined) {
      const hint = didYouMean(forbidden, Object.keys(this.#error.parentSchema?.properties ?? {}));
      return `${path} is not a key that the schema allows.${hint}`;
    }
    const subject = this.#invalidKeyName === undefined ? path || 'The plan' : `The name of the key ${path}`;
    return `${subject} ${describeFailure(this.#error)}.`;
  }

  get #keys(): string[] {
    const key = this.#forbiddenKey ?? this.#invalidKeyName;
    return [...pointerKeys(this.#error.instancePath), ...(key === undefined ? [] : [key])];
  }

  get #forbiddenKey(): string | undefined {
    const { params } = this.#error;
    return params.additionalProperty ?? params.unevaluatedProperty;
  }

  /**
   * The key that failed `propertyNames`.
   * Ajv reports such an error with the key as its data and the path of the map.
   */
  get #invalidKeyName(): string | undefined {
    const { data, instancePath, propertyName } = this.#error;
    const isKey = typeof data === 'string' && nearestValueAt(this.#plan, pointerKeys(instancePath)).kind === 'map';
    return isKey ? data : propertyName;
  }
}

/** What is wrong, as the end of a sentence about the value: `must have the key "port"`. */
export function describeFailure({ keyword, message, params, schema, data }: ErrorObject): string {
  switch (keyword) {
    case 'required':
      return `must have the key ${quotedKey(params.missingProperty)}`;
    case 'enum':
      return describeChoices(schema as unknown[]);
    case 'const':
      return `must be ${JSON.stringify(schema)}`;
    case 'multipleOf':
      return `must be multiple of ${schema}`;
    case 'uniqueItems':
      return `must NOT have duplicate items (items ## ${duplicateIndexes.get(data as object)?.join(' and ')} are identical)`;
    case 'false schema':
      return 'is not allowed by the schema';
    case 'not':
      return 'matches what the schema rules out with "not"';
    default:
      return message ?? `fails ${keyword}`;
  }
}

function describeChoices(choices: readonly unknown[]): string {
  if (choices.length === 0) return 'is not allowed by the schema';
  const more = choices.length > MAX_LISTED_CHOICES ? `, or ${choices.length - MAX_LISTED_CHOICES} more` : '';
  const shown = choices.slice(0, MAX_LISTED_CHOICES).map((choice) => JSON.stringify(choice));
  return `must be one of ${shown.join(', ')}${more}`;
}
