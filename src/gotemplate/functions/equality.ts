import { checkDepth } from '../../model/limits.ts';
import type { Budget } from '../budget.ts';
import {
  bare,
  Complex,
  entriesOf,
  FloatConstant,
  GoObject,
  type GoValue,
  isList,
  isMap,
  WrittenNumber,
} from '../values.ts';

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
  const [a, b] = [bare(left), bare(right)];
  const below = (x: GoValue, y: GoValue | undefined): boolean => y !== undefined && isSame(x, y, budget, depth + 1);
  if (isList(a) && isList(b)) return a.length === b.length && a.every((item, index) => below(item, b[index]));
  if (isMap(a) && isMap(b)) {
    if (a.size !== b.size) return false;
    budget.spend(a.size);
    return entriesOf(a).every(([key, item]) => below(item, b.get(key)));
  }
  if (a instanceof Complex && b instanceof Complex) return a.real === b.real && a.imaginary === b.imaginary;
  if (a instanceof GoObject && b instanceof GoObject) return a.typeName === b.typeName && a.text() === b.text();
  if (typeof a === 'string' && typeof b === 'string' && a.length === b.length) budget.spendOnText(a.length / 16);
  return a === b && isSpelledAlike(left, right);
}

export function includes(list: readonly GoValue[], value: GoValue, budget: Budget): boolean {
  return list.some((item) => isSame(item, value, budget));
}

/** The first of each kind of item. Only items of one plain value are compared, so a long list of them is quick. */
export function unique(list: readonly GoValue[], budget: Budget): GoValue[] {
  const kept = new Map<GoValue | undefined, GoValue[]>();
  return list.filter((item) => {
    const value = bare(item);
    const key = typeof value === 'object' ? undefined : value;
    const alike = kept.get(key);
    if (!alike) return kept.set(key, [item]);
    return !includes(alike, item, budget) && alike.push(item);
  });
}
