import { planError } from '../../model/problems.ts';
import type { Filter, Row, Space } from '../space.ts';

// The tables of pairs grow with the square of this.
const MAX_VALUES = 2000;

/** What the rows must hold between them. */
export interface Needs {
  /** Each pair of values as `lower * space.axisOf.length + higher`. */
  readonly pairs: readonly number[];
  /** Each must be met by some row. */
  readonly filters: readonly Filter[];
  /** No fewer rows can do it. */
  readonly floor: number;
}

/** For each axis, the values that may occur, each with a row that has it. */
export type Possible = readonly ReadonlyMap<number, Row>[];

export function possibleValues(space: Space, sample: Row): Possible {
  return space.sizes.map((_, axis) => {
    const rows = new Map<number, Row>();
    for (const value of space.valuesOf(axis)) {
      const row = space.isRestricted(axis) ? space.nearest(sample, space.having([value])) : sample;
      if (row) rows.set(value, row);
    }
    return rows;
  });
}

export function valueNeeds(space: Space, possible: Possible, kept: readonly Filter[]): Needs {
  const values = possible.flatMap((rows) => Array.from(rows.keys(), (value) => space.having([value])));
  return {
    pairs: [],
    filters: [...kept.filter((filter) => filter.length > 1), ...values],
    floor: Math.max(...possible.map(({ size }) => size)),
  };
}

/** Excludes can rule out a pair that none of them names, so a pair counts only if a whole row has it. */
export function pairNeeds(space: Space, possible: Possible, kept: readonly Filter[]): Needs {
  const width = space.axisOf.length;
  if (width > MAX_VALUES) {
    const message = `The axes have ${width} values, over the limit of 2,000 for cover: pairs. Use cover: each.`;
    throw planError('limit', message);
  }
  const pairs: number[] = [];
  let floor = 0;
  possible.forEach((lowerRows, lowerAxis) => {
    for (let axis = lowerAxis + 1; axis < possible.length; axis++) {
      const mayClash = space.isRestricted(lowerAxis) && space.isRestricted(axis);
      const before = pairs.length;
      for (const [lower, row] of lowerRows) {
        for (const higher of possible[axis]?.keys() ?? []) {
          if (!mayClash || space.nearest(row, space.having([lower, higher]))) pairs.push(lower * width + higher);
        }
      }
      floor = Math.max(floor, pairs.length - before);
    }
  });
  space.steps.spend(4 * pairs.length);
  return { pairs, filters: kept.filter((filter) => filter.length > 2), floor };
}
