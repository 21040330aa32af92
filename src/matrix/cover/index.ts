import type { Filter, Row, Space } from '../space.ts';
import { buildGreedily, type Sketch } from './greedy.ts';
import { type Needs, type Possible, pairNeeds, possibleValues, valueNeeds } from './needs.ts';
import { Search } from './search.ts';
import { startingTables } from './starts.ts';
import { binaryTable, type Table } from './tables.ts';

const FEW_AXES = 6;
const STEPS_FOR_FEW_AXES = 3_000_000;
const STEPS_PER_NEED = 30_000;
const MOST_STEPS = 100_000_000;

/**
 * Few allowed rows that hold every value or pair that may occur, and meet each `kept` filter, in the order of the
 * full product. Where it takes over `most`, the result may be just the number that it takes at least.
 */
export function coveringRows(
  space: Space,
  cover: 'pairs' | 'each',
  kept: readonly Filter[],
  most: number,
): Row[] | number {
  const { sample, steps } = space;
  if (!sample) return [];
  const possible = possibleValues(space, sample);
  const longestFirst = possible.filter(({ size }) => size > 1).sort((a, b) => b.size - a.size);
  const inPairs = cover === 'pairs' && possible.length > 1;
  const needs = inPairs ? pairNeeds(space, possible, kept) : valueNeeds(space, possible, kept);
  const isFree = inPairs && space.excludes.length === 0 && longestFirst.length > 1;
  const floor = Math.max(needs.floor, isFree ? binaryTable(longestFirst.length).length : 0);
  if (floor > most) return floor;

  const allowance = allowanceFor(needs, longestFirst.length);
  const searches: Search[] = [];
  const leader = (): Search => searches.reduce((a, b) => (b.best.length < a.best.length ? b : a));
  const sizes = longestFirst.map(({ size }) => size);
  const tables = inPairs ? startingTables(sizes, () => leader().best.length, steps, allowance >> 2) : [[]];
  for (const table of tables) {
    const search = new Search(buildGreedily(space, sample, needs, sketchesOf(table, longestFirst)));
    searches.push(search);
    search.run(floor, steps.grant(allowance >> 3));
    if (search.best.length <= floor) break;
  }
  if (leader().best.length > floor) leader().run(floor, steps.grant(allowance >> 1));
  return leader().best.sort(inProductOrder);
}

function allowanceFor({ pairs, filters }: Needs, axes: number): number {
  const wanted = STEPS_PER_NEED * (pairs.length + filters.length);
  return Math.min(wanted, axes <= FEW_AXES || pairs.length === 0 ? STEPS_FOR_FEW_AXES : MOST_STEPS);
}

function sketchesOf(table: Table, axes: Possible): Sketch[] {
  const valuesByColumn = axes.map((values) => [...values.keys()]);
  return table.map((row) => valuesByColumn.flatMap((values, column) => values[row[column] as number] ?? []));
}

function inProductOrder(a: Row, b: Row): number {
  const axis = a.findIndex((value, at) => value !== b[at]);
  return axis < 0 ? 0 : (a[axis] as number) - (b[axis] as number);
}
