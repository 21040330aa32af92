// Listing and counting all valid combinations of a matrix, for `cover: all`.
import type { CombinationSpace, Filter, Row } from './combination-space.ts';

const MAX_COUNTING_STEPS = 5_000_000;

/**
 * The first `limit` valid combinations in the order of GitHub's runner, where the last axis changes fastest.
 * The depth-first search follows a prefix only if a valid row starts with it, so excluded subtrees are never walked.
 */
export function firstCombinations(space: CombinationSpace, limit: number): Row[] {
  const rows: Row[] = [];
  // `validRow` has the values chosen for the axes before `axis`, and proves that they can be completed.
  const listFrom = (validRow: Row, axis: number): void => {
    if (axis === validRow.length) {
      rows.push(validRow);
      return;
    }
    for (const value of space.valuesOf(axis)) {
      if (rows.length === limit) return;
      const row =
        value === validRow[axis]
          ? validRow
          : space.solve(validRow, space.filterFor([...validRow.slice(0, axis), value]));
      if (row) listFrom(row, axis + 1);
    }
  };
  if (space.anyValidRow) listFrom(space.anyValidRow, 0);
  space.budget.spend(rows.length * space.axisSizes.length);
  return rows;
}

/**
 * The number of valid combinations, for the error about too many jobs. It is undefined if counting takes too long.
 * This is dynamic programming over the axes: the number of ways to complete a prefix depends only on which excludes
 * still match that prefix, so it is memoized by that set.
 */
export function countCombinations(space: CombinationSpace): bigint | undefined {
  const { axisSizes, excludes } = space;
  const lastAxisOfExclude = excludes.map((filter) => Math.max(...filter.map(({ axis }) => axis)));
  const memo = new Map<string, bigint>();
  let steps = 0;
  const countFrom = (axis: number, matchingExcludes: readonly number[]): bigint => {
    const isExcluded = matchingExcludes.some((index) => (lastAxisOfExclude[index] as number) < axis);
    if (isExcluded || steps > MAX_COUNTING_STEPS) return 0n;
    if (axis === axisSizes.length) return 1n;
    const state = `${axis}:${matchingExcludes}`;
    let count = memo.get(state);
    if (count !== undefined) return count;
    count = 0n;
    const conditions = matchingExcludes.map((index) =>
      (excludes[index] as Filter).find((condition) => condition.axis === axis),
    );
    for (const value of space.valuesOf(axis)) {
      steps += 1 + matchingExcludes.length;
      if (steps > MAX_COUNTING_STEPS) break;
      const stillMatching = matchingExcludes.filter((_, at) => conditions[at]?.values.has(value) ?? true);
      count += countFrom(axis + 1, stillMatching);
    }
    memo.set(state, count);
    return count;
  };
  const count = countFrom(0, [...excludes.keys()]);
  return steps > MAX_COUNTING_STEPS ? undefined : count;
}
