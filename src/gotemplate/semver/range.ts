// Version ranges as Masterminds' semver reads them, which is not as npm does.
import { parseVersion, type Version } from './version.ts';

/** One comparison, such as `>=1.2`. */
interface Comparison {
  readonly operator: string;
  /** With 0 for each number that is left open. */
  readonly bound: Version;
  /** How many numbers are given before the first that is left out or a wildcard. */
  readonly given: number;
}

/** Alternatives, of which one must hold in all its comparisons. */
export type Range = readonly (readonly Comparison[])[];

const WORD = /^(=>|=<|~>|[<>!]=|[=<>~^])?v?([\d.xX*]+)(-[^+]*)?(\+.*)?$/;
const SPELLINGS: Readonly<Record<string, string>> = { '=>': '>=', '=<': '<=', '~>': '~' };

function parseComparison(word: string): Comparison | undefined {
  const [, operator = '=', numbers = '', prerelease = '', metadata = ''] = WORD.exec(word) ?? [];
  const parts = numbers.split('.');
  if (parts.length > 3 || parts.includes('')) return undefined;
  const open = parts.findIndex((part) => /^[xX*]$/.test(part));
  const given = open < 0 ? parts.length : open;
  const bound = parseVersion((parts.slice(0, given).join('.') || '0') + prerelease + metadata);
  return bound && { operator: SPELLINGS[operator] ?? operator, bound, given };
}

/** Comparisons stand apart by spaces or one comma. `A - B` is `>=A <=B`. */
function parseAlternative(text: string): Comparison[] | undefined {
  const words = text.split(',').flatMap((group) =>
    group
      .trim()
      .replace(/\s+/g, ' ')
      .replace(/(?<=[=<>~^]) (?=[v\dxX*])/g, '')
      .replace(/(?<=^| )([v\dxX*]\S*) - (?=[v\dxX*])/g, '>=$1 <=')
      .split(' '),
  );
  const comparisons = words.map(parseComparison);
  return comparisons.includes(undefined) ? undefined : (comparisons as Comparison[]);
}

export function parseRange(text: string): Range | undefined {
  const alternatives = text.split('||').map(parseAlternative);
  return alternatives.includes(undefined) ? undefined : (alternatives as Range);
}

function holds({ operator, bound, given }: Comparison, version: Version): boolean {
  const isExact = given === 3;
  // A prerelease meets only a comparison that names one, or that excludes one exact version.
  if (version.prerelease && !bound.prerelease && !(isExact && operator === '!=')) return false;
  const order = version.compare(bound);
  const shares = (count: number): boolean =>
    bound.numbers.slice(0, count).every((number, index) => number === version.numbers[index]);
  const [major, minor, patch] = bound.numbers;
  switch (operator) {
    case '<':
      return order < 0;
    case '>=':
      return order >= 0;
    case '>':
      return order > 0 && (isExact || given === 0 || !shares(given));
    case '<=':
      return isExact ? order <= 0 : order < 0 || shares(given || 2);
    case '!=':
      if (isExact || given === 0) return order !== 0;
      return !shares(given) || (given === 2 && version.prerelease !== bound.prerelease);
    case '~':
      return order >= 0 && ((isExact && major + minor + patch === 0n) || shares(Math.min(given, 2)));
    case '^':
      return order >= 0 && shares(major > 0n || given === 1 ? 1 : minor > 0n || given === 2 ? 2 : 3);
    default:
      return isExact ? order === 0 : order >= 0 && shares(given);
  }
}

export function isInRange(version: Version, range: Range): boolean {
  return range.some((comparisons) => comparisons.every((comparison) => holds(comparison, version)));
}
