import type { Filter, Row, Space } from './space.ts';

const MAX_COUNTING_STEPS = 5_000_000;

/** The first `most` combinations, with the last axis changing fastest, as the runner lists them. */
export function firstCombinations(space: Space, most: number): Row[] {
  const rows: Row[] = [];
  const listFrom = (witness: Row, axis: number): void => {
    if (axis === witness.length) {
      rows.push(witness);
      return;
    }
    for (const value of space.valuesOf(axis)) {
      if (rows.length === most) return;
      const row =
        value === witness[axis] ? witness : space.nearest(witness, space.having([...witness.slice(0, axis), value]));
      if (row) listFrom(row, axis + 1);
    }
  };
  if (space.sample) listFrom(space.sample, 0);
  space.steps.spend(rows.length * space.sizes.length);
  return rows;
}

/** How many combinations there are, or undefined where the excludes are too tangled to tell quickly. */
export function countCombinations(space: Space): bigint | undefined {
  const { sizes, excludes } = space;
  const lastAxes = excludes.map((filter) => Math.max(...filter.map(({ axis }) => axis)));
  const known = new Map<string, bigint>();
  let steps = 0;
  // What can follow depends only on the excludes that the values so far have not ruled out.
  const countFrom = (axis: number, open: readonly number[]): bigint => {
    if (open.some((index) => (lastAxes[index] as number) < axis) || steps > MAX_COUNTING_STEPS) return 0n;
    if (axis === sizes.length) return 1n;
    const state = `${axis}:${open}`;
    let count = known.get(state);
    if (count !== undefined) return count;
    count = 0n;
    const terms = open.map((index) => (excludes[index] as Filter).find((term) => term.axis === axis));
    for (const value of space.valuesOf(axis)) {
      steps += 1 + open.length;
      if (steps > MAX_COUNTING_STEPS) break;
      const stillOpen = open.filter((_, at) => terms[at]?.values.has(value) ?? true);
      count += countFrom(axis + 1, stillOpen);
    }
    known.set(state, count);
    return count;
  };
  const count = countFrom(0, [...excludes.keys()]);
  return steps > MAX_COUNTING_STEPS ? undefined : count;
}
