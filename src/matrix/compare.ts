// How the runner compares an item of include or exclude with a value: each leaf with the `==` of its expressions.
import { numberValue } from '../model/number.ts';
import { childrenOf, isScalar, type Scalar, type Value } from '../model/value.ts';

const DECIMAL = /^[-+]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?|infinity)$/i;
const HEX_OR_OCTAL = /^(?:0x[\da-fA-F]+|0o[0-7]+)$/;

/** Keys and strings ignore case, one character at a time, so that ß is not SS. */
export function folded(text: string): string {
  if (!/[^\0-\x7f]/.test(text)) return text.toUpperCase();
  return text.replace(/[^ıſ]/gu, (letter) =>
    letter.toUpperCase().length > letter.length ? letter : letter.toUpperCase(),
  );
}

/** Whether every leaf of `wanted` equals what `actual` has at the same path, where nothing counts as null. */
export function fits(wanted: Value, actual: Value | undefined): boolean {
  if (isScalar(wanted)) return (!actual || isScalar(actual)) && looselyEqual(wanted, actual);
  return [...childrenOf(wanted)].every(([key, child]) => fits(child, actual && memberOf(actual, key)));
}

function memberOf(parent: Value, key: string): Value | undefined {
  if (parent.kind === 'list') return parent.items[Math.floor(textAsNumber(key))];
  if (parent.kind !== 'map') return undefined;
  return parent.entries.get(key) ?? [...parent.entries].find(([name]) => folded(name) === folded(key))?.[1];
}

/** Unless both are strings, they compare as numbers. */
function looselyEqual(a: Scalar, b: Scalar | undefined): boolean {
  if (a.kind === 'string' && b?.kind === 'string') return folded(a.text) === folded(b.text);
  return asNumber(a) === (b ? asNumber(b) : 0);
}

function asNumber({ kind, text }: Scalar): number {
  if (kind === 'boolean') return Number(text === 'true');
  return kind === 'number' ? Number(numberValue(text)) : textAsNumber(text);
}

function textAsNumber(written: string): number {
  const text = written.trim();
  if (text === '' || DECIMAL.test(text)) return Number(text.replace(/infinity/i, 'Infinity'));
  // The runner reads these into 32 bits with a sign.
  return HEX_OR_OCTAL.test(text) && Number(text) < 2 ** 32 ? Number(text) | 0 : Number.NaN;
}
