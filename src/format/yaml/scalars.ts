import type { Place } from '../../model/place.ts';
import { type Scalar, scalar } from '../../model/value.ts';

// The core schema of YAML 1.2.
const NUMBER =
  /^(?:[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?|0x[\da-fA-F]+|0o[0-7]+|[-+]?\.(?:inf|Inf|INF)|\.(?:nan|NaN|NAN))$/;
const WORDS: ReadonlyMap<string, readonly [Scalar['kind'], string]> = new Map([
  ...['', '~', 'null', 'Null', 'NULL'].map((word) => [word, ['null', '']] as const),
  ...['true', 'True', 'TRUE', 'false', 'False', 'FALSE'].map(
    (word) => [word, ['boolean', word.toLowerCase()]] as const,
  ),
] as [string, [Scalar['kind'], string]][]);

/** Types an unquoted scalar. A number keeps its text. */
export function plainScalar(text: string, place: Place): Scalar {
  const word = text.length <= 5 ? WORDS.get(text) : undefined;
  if (word) return scalar(word[0], word[1], place);
  return scalar(NUMBER.test(text) ? 'number' : 'string', text, place);
}

/** Types a text only where that leaves it exactly as it is. */
export function losslessScalar(text: string, place: Place): Scalar {
  const typed = plainScalar(text, place);
  return typed.text === text && typed.kind !== 'null' ? typed : scalar('string', text, place);
}
