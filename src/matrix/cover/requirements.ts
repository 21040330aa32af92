// The coverage requirements of a matrix: the pairs or single values that its jobs must contain between them.
import { planError } from '../../model/problems.ts';
import type { CombinationSpace, Filter, Row } from '../combination-space.ts';

/** The limit on the values of all axes together. Memory for pairs grows with its square. */
const MAX_PAIRWISE_VALUES = 2000;
/** What listing a pair costs in the steps of SearchBudget. */
const STEPS_PER_PAIR = 4;

export interface Requirements {
  /** Pairs of value ids that some row must contain, each encoded as `lowerId * valueCount + higherId`. */
  readonly pairs: readonly number[];
  /** Filters that some row must match: single values under `cover: each`, and items of `include`. */
  readonly filters: readonly Filter[];
  /** It is impossible to cover all of them with fewer rows. */
  readonly lowerBound: number;
}

/** For each axis, the values that occur in some valid row, each mapped to such a row. */
export type FeasibleValues = readonly ReadonlyMap<number, Row>[];

export function feasibleValues(space: CombinationSpace, validRow: Row): FeasibleValues {
  return space.axisSizes.map((_, axis) => {
    const rowByValue = new Map<number, Row>();
    for (const value of space.valuesOf(axis)) {
      // Any value of an unconstrained axis fits into any valid row, so that needs no search.
      const row = space.isConstrained(axis) ? space.solve(validRow, space.filterFor([value])) : validRow;
      if (row) rowByValue.set(value, row);
    }
    return rowByValue;
  });
}

/** For `cover: each`. The lower bound is the length of the longest axis, whose values need a row each. */
export function eachValueRequirements(
  space: CombinationSpace,
  feasible: FeasibleValues,
  includeFilters: readonly Filter[],
): Requirements {
  const values = feasible.flatMap((rowByValue) => Array.from(rowByValue.keys(), (value) => space.filterFor([value])));
  return {
    pairs: [],
    // An include that names one axis is matched anyway once every value is covered.
    filters: [...includeFilters.filter((filter) => filter.length > 1), ...values],
    lowerBound: Math.max(...feasible.map(({ size }) => size)),
  };
}

/**
 * For `cover: pairs`. A pair is required only if a complete valid row contains it, since excludes can forbid a pair
 * implicitly: with `db: [x, y]`, excluding `{os: mac, db: x}` and `{node: 20, db: y}` leaves no row for Node 20 on mac.
 * The lower bound is the most pairs that any two axes have, since a row holds only one of those.
 */
export function pairwiseRequirements(
  space: CombinationSpace,
  feasible: FeasibleValues,
  includeFilters: readonly Filter[],
): Requirements {
  const valueCount = space.axisOf.length;
  if (valueCount > MAX_PAIRWISE_VALUES) {
    const message = `The axes have ${valueCount} values, over the limit of 2,000 for cover: pairs. Use cover: each.`;
    throw planError('limit', message);
  }
  const pairs: number[] = [];
  let lowerBound = 0;
  feasible.forEach((rowByLowerValue, lowerAxis) => {
    for (let higherAxis = lowerAxis + 1; higherAxis < feasible.length; higherAxis++) {
      const mayConflict = space.isConstrained(lowerAxis) && space.isConstrained(higherAxis);
      const pairsBefore = pairs.length;
      for (const [lower, row] of rowByLowerValue) {
        for (const higher of feasible[higherAxis]?.keys() ?? []) {
          const isFeasible = !mayConflict || space.solve(row, space.filterFor([lower, higher]));
          if (isFeasible) pairs.push(lower * valueCount + higher);
        }
      }
      lowerBound = Math.max(lowerBound, pairs.length - pairsBefore);
    }
  });
  space.budget.spend(STEPS_PER_PAIR * pairs.length);
  // An include that names one or two axes is matched anyway once every pair is covered.
  return { pairs, filters: includeFilters.filter((filter) => filter.length > 2), lowerBound };
}
