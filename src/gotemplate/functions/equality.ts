import { checkDepth } from '../../model/limits.ts';
import type { Budget } from '../budget.ts';
import { Complex, FloatConstant, GoObject, type GoValue, isList, isMap, unwrap, WrittenNumber } from '../values.ts';

/** Comparing this many characters counts as a step. */
const LONG_TEXT = 4096;

/** The zeros that a number's text has to spare, which tell 3.10 from 3.1 and 007 from 7. */
function spareZeros(text: string): string {
  const fraction = /\.(\d*)$/.exec(text)?.[1] ?? '';
  let significant = fraction.length;
  while (fraction[significant - 1] === '0') significant--;
  return `${/^[-+]?(0*)\d/.exec(text)?.[1]?.length ?? 0},${fraction.length - significant}`;
}

function spellingOf(value: GoValue): string | undefined {
  return value instanceof WrittenNumber ? value.text : value instanceof FloatConstant ? value.spelling : undefined;
}

/** A computed number has no spelling, and so matches every one. Two constants compare as in Go. */
function isSpelledAlike(left: GoValue, right: GoValue): boolean {
  const [a, b] = [spellingOf(left), spellingOf(right)];
  if (a === undefined || b === undefined || a === b) return true;
  return (left instanceof FloatConstant && right instanceof FloatConstant) || spareZeros(a) === spareZeros(b);
}

/** Equal in type and content, at every level. */
export function isSame(left: GoValue, right: GoValue, budget: Budget, depth: number = 0): boolean {
  checkDepth(depth);
  budget.spendOnCopy(1);
  const [a, b] = [unwrap(left), unwrap(right)];
  const below = (x: GoValue, y: GoValue | undefined): boolean => y !== undefined && isSame(x, y, budget, depth + 1);
  if (isList(a) && isList(b)) return a.length === b.length && a.every((item, index) => below(item, b[index]));
  if (isMap(a) && isMap(b)) {
    if (a.size !== b.size) return false;
    for (const key of a.keys()) if (!below(a.get(key) ?? null, b.get(key))) return false;
    return true;
  }
  if (a instanceof Complex && b instanceof Complex) return a.real === b.real && a.imaginary === b.imaginary;
  if (a instanceof GoObject && b instanceof GoObject) return a.typeName === b.typeName && a.text() === b.text();
  if (typeof a === 'string' && a.length > LONG_TEXT) budget.spend(a.length / LONG_TEXT);
  return a === b && isSpelledAlike(left, right);
}

export function includes(list: readonly GoValue[], value: GoValue, budget: Budget): boolean {
  return list.some((item) => isSame(item, value, budget));
}

/** The first of each kind of item. Only items with the same plain value are compared, so a long list is quick. */
export function unique(list: readonly GoValue[], budget: Budget): GoValue[] {
  const scalars = new Set<GoValue>();
  const spelled = new Map<GoValue, GoValue[]>();
  const others: GoValue[] = [];
  return list.filter((item) => {
    const value = unwrap(item);
    if (typeof value === 'object') return !includes(others, item, budget) && others.push(item);
    if (scalars.has(value)) return false;
    if (spellingOf(item) === undefined) return !spelled.has(value) && scalars.add(value);
    budget.spend();
    const alike = spelled.get(value);
    return alike ? !includes(alike, item, budget) && alike.push(item) : spelled.set(value, [item]);
  });
}
