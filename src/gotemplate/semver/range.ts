// Version constraints such as `>=1.2, <2 || ^3`, by the rules of Masterminds/semver, the Go library behind Sprig's
// `semverCompare`. They differ from npm's ranges, above all for prereleases.
import { parseVersion, type Version } from './version.ts';

/** One comparison, such as `>=1.2`. */
interface Comparison {
  readonly operator: string;
  /** The version to compare with. Omitted and wildcard numbers are 0, so `1.x` gives 1.0.0. */
  readonly bound: Version;
  /** How many leading numbers are specified: 3 for `1.2.3`, 1 for `1` or `1.x`, and 0 for `*`. */
  readonly specifiedParts: number;
}

/** The alternatives that `||` separates. A version is in the range if it satisfies every comparison of one of them. */
export type Range = readonly (readonly Comparison[])[];

/** The groups are the operator, the numbers, the prerelease and the build metadata. */
const COMPARISON = /^(=>|=<|~>|[<>!]=|[=<>~^])?v?([\d.xX*]+)(-[^+]*)?(\+.*)?$/;
const OPERATOR_ALIASES: Readonly<Record<string, string>> = { '=>': '>=', '=<': '<=', '~>': '~' };

function parseComparison(word: string): Comparison | undefined {
  const [, operator = '=', numbers = '', prerelease = '', metadata = ''] = COMPARISON.exec(word) ?? [];
  const parts = numbers.split('.');
  if (parts.length > 3 || parts.includes('')) return undefined;
  const firstWildcard = parts.findIndex((part) => /^[xX*]$/.test(part));
  const specifiedParts = firstWildcard < 0 ? parts.length : firstWildcard;
  const bound = parseVersion((parts.slice(0, specifiedParts).join('.') || '0') + prerelease + metadata);
  return bound && { operator: OPERATOR_ALIASES[operator] ?? operator, bound, specifiedParts };
}

/** Parses comparisons that are separated by spaces or a comma. The hyphen range `A - B` means `>=A <=B`. */
function parseAlternative(text: string): Comparison[] | undefined {
  const words = text.split(',').flatMap((group) =>
    group
      .trim()
      .replace(/\s+/g, ' ')
      // Join an operator to its version: `>= 1.2` becomes `>=1.2`.
      .replace(/(?<=[=<>~^]) (?=[v\dxX*])/g, '')
      .replace(/(?<=^| )([v\dxX*]\S*) - (?=[v\dxX*])/g, '>=$1 <=')
      .split(' '),
  );
  const comparisons = words.map(parseComparison);
  return comparisons.includes(undefined) ? undefined : (comparisons as Comparison[]);
}

/** Returns undefined if any part of the text is not a valid constraint. */
export function parseRange(text: string): Range | undefined {
  const alternatives = text.split('||').map(parseAlternative);
  return alternatives.includes(undefined) ? undefined : (alternatives as Range);
}

/** A partial bound stands for all the versions that start with it, so `>1.2` excludes 1.2.9 and `<=1.2` includes it. */
function satisfies({ operator, bound, specifiedParts }: Comparison, version: Version): boolean {
  const isFullVersion = specifiedParts === 3;
  // A prerelease satisfies only a comparison whose bound is a prerelease too, or a `!=` with a full version.
  if (version.prerelease && !bound.prerelease && !(isFullVersion && operator === '!=')) return false;
  const order = version.compare(bound);
  const matchesFirst = (count: number): boolean =>
    bound.numbers.slice(0, count).every((number, index) => number === version.numbers[index]);
  const [major, minor, patch] = bound.numbers;
  switch (operator) {
    case '<':
      return order < 0;
    case '>=':
      return order >= 0;
    case '>':
      return order > 0 && (isFullVersion || specifiedParts === 0 || !matchesFirst(specifiedParts));
    case '<=':
      return isFullVersion ? order <= 0 : order < 0 || matchesFirst(specifiedParts || 2);
    case '!=':
      if (isFullVersion || specifiedParts === 0) return order !== 0;
      return !matchesFirst(specifiedParts) || (specifiedParts === 2 && version.prerelease !== bound.prerelease);
    case '~':
      // `~1.2.3` allows later patches, and `~1` later minor versions. `~0.0.0` allows every version.
      return (
        order >= 0 && ((isFullVersion && major + minor + patch === 0n) || matchesFirst(Math.min(specifiedParts, 2)))
      );
    case '^':
      // The numbers up to the first that is not zero must match: `^1.2` is below 2.0.0, and `^0.2` below 0.3.0.
      return (
        order >= 0 && matchesFirst(major > 0n || specifiedParts === 1 ? 1 : minor > 0n || specifiedParts === 2 ? 2 : 3)
      );
    default:
      return isFullVersion ? order === 0 : order >= 0 && matchesFirst(specifiedParts);
  }
}

export function isInRange(version: Version, range: Range): boolean {
  return range.some((comparisons) => comparisons.every((comparison) => satisfies(comparison, version)));
}
