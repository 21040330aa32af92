import type { Filter, Row, Space } from '../space.ts';
import { buildGreedily, type Sketch } from './greedy.ts';
import { type Needs, type Possible, pairNeeds, possibleValues, valueNeeds } from './needs.ts';
import { Search } from './search.ts';
import { startingTables } from './starts.ts';
import { binaryTable, diagonalTable, type Table } from './tables.ts';

/** Nearly every matrix has no more, and must not keep a workflow waiting. */
const FEW_AXES = 6;
const STEPS_FOR_FEW_AXES = 4_000_000;
const STEPS_PER_NEED = 30_000;
const MAX_STEPS = 100_000_000;
const STEPS_FOR_STARTS = 200_000_000;

/** It takes more rows than are allowed: at least so many, if that is known. */
export interface TooMany {
  readonly atLeast?: number;
}

/**
 * Few allowed rows that hold every value or pair that may occur, and meet each `kept` filter, in the order of the
 * full product. Where that takes far over `most` rows, it doesn't look for them.
 */
export function coveringRows(
  space: Space,
  cover: 'pairs' | 'each',
  kept: readonly Filter[],
  most: number,
): Row[] | TooMany {
  const { sample, steps } = space;
  if (!sample) return [];
  const possible = possibleValues(space, sample);
  const longestFirst = possible.filter(({ size }) => size > 1).sort((a, b) => b.size - a.size);
  const sizes = longestFirst.map(({ size }) => size);
  const inPairs = cover === 'pairs' && possible.length > 1;
  const needs = inPairs ? pairNeeds(space, possible, kept) : valueNeeds(space, possible, kept);
  const hasAllPairs = inPairs && space.excludes.length === 0 && sizes.length > 1;
  const floor = Math.max(needs.floor, hasAllPairs ? binaryTable(sizes.length).length : 0);
  if (floor > most) return { atLeast: floor };

  // Each start gets a short search, and the one that does best goes on.
  const allowance = allowanceFor(needs, sizes.length);
  const lastStart = steps.taken + STEPS_FOR_STARTS;
  let leader: Search | undefined;
  const fewestRows = (): number => leader?.best.length ?? 2 * most;
  for (const table of inPairs ? startingTables(sizes, fewestRows, steps, allowance >> 2) : [diagonalTable(sizes)]) {
    const coverage = buildGreedily(space, sample, needs, sketchesOf(table, longestFirst), 2 * most);
    const search = coverage && new Search(coverage);
    search?.run(floor, steps.grant(allowance >> 3));
    if (search && search.best.length < fewestRows()) leader = search;
    if (fewestRows() === floor || steps.taken > lastStart) break;
  }
  if (leader && leader.best.length > floor) leader.run(floor, steps.grant(allowance >> 1));
  return leader ? leader.best.sort(inProductOrder) : {};
}

function allowanceFor({ pairs, filters }: Needs, axes: number): number {
  const wanted = STEPS_PER_NEED * (pairs.length + filters.length);
  return Math.min(wanted, axes <= FEW_AXES || pairs.length === 0 ? STEPS_FOR_FEW_AXES : MAX_STEPS);
}

function sketchesOf(table: Table, axes: Possible): Sketch[] {
  const valuesByColumn = axes.map((values) => [...values.keys()]);
  return table.map((row) => valuesByColumn.flatMap((values, column) => values[row[column] as number] ?? []));
}

function inProductOrder(a: Row, b: Row): number {
  const axis = a.findIndex((value, at) => value !== b[at]);
  return axis < 0 ? 0 : (a[axis] as number) - (b[axis] as number);
}
