// A plan keeps `3.10` as written, but GitHub reads an unquoted number in a workflow as a double and prints it anew.
// So `PY: 3.10` under `env:` reaches a step as `3.1`, and `0x10` as `16`.
import { numberValue } from '../../model/number.ts';
import { forEachChild, isScalar, scalar, type Value } from '../../model/value.ts';

/** .NET's number format "G15" has this many significant digits, and uses an exponent from 10^15 on. */
const SIGNIFICANT_DIGITS = 15;
/** It also uses an exponent below 10^-4. */
const MIN_FIXED_POINT_EXPONENT = -4;

/** A number as the runner prints it, which is .NET's format "G15": `3.1`, `1000`, `1E-05`, `1.5E+20`. */
export function formatLikeRunner(number: number): string {
  if (!Number.isFinite(number)) return String(number);
  const [mantissa, exponentText] = number.toExponential(SIGNIFICANT_DIGITS - 1).split('e');
  const exponent = Number(exponentText);
  if (exponent >= MIN_FIXED_POINT_EXPONENT && exponent < SIGNIFICANT_DIGITS) {
    return String(Number(`${mantissa}e${exponent}`));
  }
  return `${Number(mantissa)}E${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
}

/** Replaces the text of every number in a parsed workflow by what the runner would print. Changes the tree in place. */
export function normalizeNumbers(node: Value): void {
  if (isScalar(node)) return;
  forEachChild(node, (child, key) => {
    normalizeNumbers(child);
    if (child.kind !== 'number') return;
    const number = scalar('number', formatLikeRunner(Number(numberValue(child.text))), child);
    if (node.kind === 'map') node.entries.set(key, number);
    else node.items[Number(key)] = number;
  });
}
