import type { Place } from '../../model/place.ts';
import { type Scalar, scalar } from '../../model/value.ts';

// The numbers, nulls and booleans of YAML 1.2's core schema.
const NUMBER =
  /^(?:[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?|0x[\da-fA-F]+|0o[0-7]+|[-+]?\.(?:inf|Inf|INF)|\.(?:nan|NaN|NAN))$/;
const KEYWORDS: ReadonlyMap<string, readonly [Scalar['kind'], string]> = new Map([
  ...['', '~', 'null', 'Null', 'NULL'].map((word) => [word, ['null', '']] as const),
  ...['true', 'True', 'TRUE', 'false', 'False', 'FALSE'].map(
    (word) => [word, ['boolean', word.toLowerCase()]] as const,
  ),
] as [string, [Scalar['kind'], string]][]);
const MAX_KEYWORD_LENGTH = 'false'.length;

/** Resolves the type of an unquoted scalar. A number keeps its text, so `3.10` stays `3.10`. */
export function plainScalar(text: string, place: Place): Scalar {
  const word = text.length <= MAX_KEYWORD_LENGTH ? KEYWORDS.get(text) : undefined;
  if (word) return scalar(word[0], word[1], place);
  return scalar(NUMBER.test(text) ? 'number' : 'string', text, place);
}

/** Like `plainScalar`, but what would be written back differently, such as `True` or `~`, stays a string. */
export function losslessScalar(text: string, place: Place): Scalar {
  const typed = plainScalar(text, place);
  return typed.text === text && typed.kind !== 'null' ? typed : scalar('string', text, place);
}
