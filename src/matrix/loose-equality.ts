// How GitHub's runner compares an item of `include` or `exclude` with a value of an axis: leaf by leaf, with the
// loose `==` of workflow expressions. See MatrixBuilder.cs and EvaluationResult.cs in actions/runner.
import { numberValue } from '../model/number.ts';
import { foldCase } from '../model/text.ts';
import { childrenOf, isScalar, type Scalar, type Value } from '../model/value.ts';

const DECIMAL = /^[-+]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?|infinity)$/i;
const HEX_OR_OCTAL = /^(?:0x[\da-fA-F]+|0o[0-7]+)$/;

/**
 * Whether every leaf of `pattern` equals what `actual` has at the same path. A missing value counts as null.
 * So `{name: PG}` matches `{name: pg, version: 16}`, and `20` matches `'20'`.
 */
export function matchesLoosely(pattern: Value, actual: Value | undefined): boolean {
  if (isScalar(pattern)) return (!actual || isScalar(actual)) && looselyEqual(pattern, actual);
  return [...childrenOf(pattern)].every(([key, child]) => matchesLoosely(child, actual && memberOf(actual, key)));
}

/** The index operator `parent[key]` of workflow expressions, which ignores the case of keys. */
function memberOf(parent: Value, key: string): Value | undefined {
  if (parent.kind === 'list') return parent.items[Math.floor(stringToNumber(key))];
  if (parent.kind !== 'map') return undefined;
  return parent.entries.get(key) ?? [...parent.entries].find(([name]) => foldCase(name) === foldCase(key))?.[1];
}

/** Two strings compare without regard to case. Any other two values are coerced to numbers first. */
function looselyEqual(a: Scalar, b: Scalar | undefined): boolean {
  if (a.kind === 'string' && b?.kind === 'string') return foldCase(a.text) === foldCase(b.text);
  return toNumber(a) === (b ? toNumber(b) : 0);
}

function toNumber({ kind, text }: Scalar): number {
  if (kind === 'boolean') return Number(text === 'true');
  return kind === 'number' ? Number(numberValue(text)) : stringToNumber(text);
}

/** The empty string is 0, and a string that spells no number is NaN, which equals nothing. */
function stringToNumber(written: string): number {
  const text = written.trim();
  if (text === '' || DECIMAL.test(text)) return Number(text.replace(/infinity/i, 'Infinity'));
  // The runner parses hexadecimal and octal as a signed 32-bit integer, so 0xFFFFFFFF is -1.
  return HEX_OR_OCTAL.test(text) && Number(text) < 2 ** 32 ? Number(text) | 0 : Number.NaN;
}
