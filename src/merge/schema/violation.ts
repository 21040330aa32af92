import type { ErrorObject } from 'ajv';
import type { ErrorCode } from '../../model/errors.ts';
import { pointerKeys } from '../../model/path.ts';
import { type Finding, quotedKey } from '../../model/problems.ts';
import { didYouMean } from '../../model/suggest.ts';
import type { Mapping, Value } from '../../model/value.ts';
import { valueAt } from './data.ts';
import { duplicates } from './keywords.ts';

const MAX_CHOICES = 100;
/** These only repeat the violations of their subschema. */
const ECHOES: readonly string[] = ['if', 'propertyNames'];

export function violationsOf(errors: readonly ErrorObject[], plan: Mapping): Finding[] {
  const telling = errors.filter(({ keyword }) => !ECHOES.includes(keyword));
  return (telling.length > 0 ? telling : errors).map((error) => new Violation(error, plan));
}

/** Finds its words and its place only if it is shown. It quotes the schema and the plan's keys, never a plan's value. */
class Violation implements Finding {
  readonly code: ErrorCode = 'schema';
  readonly #error: ErrorObject;
  readonly #plan: Mapping;

  constructor(error: ErrorObject, plan: Mapping) {
    this.#error = error;
    this.#plan = plan;
  }

  get place(): Value {
    return valueAt(this.#plan, this.#keys);
  }

  get message(): string {
    const path = this.#keys.join('.');
    const extra = this.#extraKey;
    if (extra !== undefined) {
      const hint = didYouMean(extra, Object.keys(this.#error.parentSchema?.properties ?? {}));
      return `${path} is not a key that the schema allows.${hint}`;
    }
    const subject = this.#badName === undefined ? path || 'The plan' : `The name of the key ${path}`;
    return `${subject} ${faultOf(this.#error)}.`;
  }

  get #keys(): string[] {
    const key = this.#extraKey ?? this.#badName;
    return [...pointerKeys(this.#error.instancePath), ...(key === undefined ? [] : [key])];
  }

  get #extraKey(): string | undefined {
    const { params } = this.#error;
    return params.additionalProperty ?? params.unevaluatedProperty;
  }

  /** Under `propertyNames` the data is a key, while the path is that of its map. */
  get #badName(): string | undefined {
    const { data, instancePath, propertyName } = this.#error;
    const isKey = typeof data === 'string' && valueAt(this.#plan, pointerKeys(instancePath)).kind === 'map';
    return isKey ? data : propertyName;
  }
}

/** The rest of a sentence whose subject is the value. */
export function faultOf({ keyword, message, params, schema, data }: ErrorObject): string {
  switch (keyword) {
    case 'required':
      return `must have the key ${quotedKey(params.missingProperty)}`;
    case 'enum':
      return oneOf(schema as unknown[]);
    case 'const':
      return `must be ${JSON.stringify(schema)}`;
    case 'multipleOf':
      return `must be multiple of ${schema}`;
    case 'uniqueItems':
      return `must NOT have duplicate items (items ## ${duplicates.get(data as object)?.join(' and ')} are identical)`;
    case 'false schema':
      return 'is not allowed by the schema';
    case 'not':
      return 'matches what the schema rules out with "not"';
    default:
      return message ?? `fails ${keyword}`;
  }
}

function oneOf(choices: readonly unknown[]): string {
  if (choices.length === 0) return 'is not allowed by the schema';
  const more = choices.length > MAX_CHOICES ? `, or ${choices.length - MAX_CHOICES} more` : '';
  const shown = choices.slice(0, MAX_CHOICES).map((choice) => JSON.stringify(choice));
  return `must be one of ${shown.join(', ')}${more}`;
}
