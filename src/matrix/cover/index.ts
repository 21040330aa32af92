// Pairwise (all-pairs) testing. `cover: pairs` asks for a covering array of strength 2: a small set of rows in which
// every two values of different axes appear together at least once. `cover: each` asks for strength 1, where every
// value appears. The smallest such array is hard to find, so a heuristic works in four stages:
//
//   1. requirements.ts lists what must be covered, leaving out what the excludes make impossible.
//   2. seeds.ts proposes arrays that are known from combinatorics for these axis sizes.
//   3. greedy.ts adapts a seed to the excludes, and adds rows until everything is covered.
//   4. tabu-search.ts removes rows for as long as it can restore the coverage.
import type { CombinationSpace, Filter, Row } from '../combination-space.ts';
import { binaryCoveringArray, eachChoiceArray, type SymbolArray } from './constructions.ts';
import { buildGreedily, type PartialRow } from './greedy.ts';
import {
  eachValueRequirements,
  type FeasibleValues,
  feasibleValues,
  pairwiseRequirements,
  type Requirements,
} from './requirements.ts';
import { seedArrays } from './seeds.ts';
import { TabuSearch } from './tabu-search.ts';

// The search effort, in the steps of SearchBudget, grows with the number of requirements up to a cap. Nearly all real
// matrices have at most six axes. They get a low cap, so that they don't delay a workflow.
const EFFORT_PER_REQUIREMENT = 30_000;
const SMALL_MATRIX_AXES = 6;
const MAX_EFFORT_FOR_SMALL_MATRIX = 4_000_000;
const MAX_EFFORT = 100_000_000;

// The parts of that effort for each cyclic starter that is sought, for each seed's trial, and for the best seed.
const STARTER_SHARE = 1 / 4;
const TRIAL_SHARE = 1 / 8;
const FINAL_SHARE = 1 / 2;

/** After so many steps on one matrix, no further seed is tried. */
const MAX_STEPS_FOR_SEEDS = 200_000_000;
/** A greedy result may be this many times over the limit on rows, since the tabu search may still bring it under. */
const GREEDY_OVERSHOOT = 2;

/** No covering array within the limit on rows was found. */
export interface TooManyRows {
  /** Present if it is proven that no array has fewer rows than this. */
  readonly lowerBound?: number;
}

/**
 * A small set of valid rows that covers every feasible pair or value, and has a row that matches each of
 * `includeFilters`. The rows come in the order of the Cartesian product. There can be more than `maxRows` of them;
 * the search is skipped only where it has no prospect of staying within that limit.
 */
export function coveringRows(
  space: CombinationSpace,
  cover: 'pairs' | 'each',
  includeFilters: readonly Filter[],
  maxRows: number,
): Row[] | TooManyRows {
  const { anyValidRow, budget } = space;
  if (!anyValidRow) return [];
  const feasible = feasibleValues(space, anyValidRow);
  // An axis with one value is the same in every row, so it needs no column in a seed.
  const longestFirst = feasible.filter(({ size }) => size > 1).sort((a, b) => b.size - a.size);
  const sizes = longestFirst.map(({ size }) => size);
  const isPairwise = cover === 'pairs' && feasible.length > 1;
  const requirements = isPairwise
    ? pairwiseRequirements(space, feasible, includeFilters)
    : eachValueRequirements(space, feasible, includeFilters);
  // Without excludes, a result contains a covering array for two values an axis, whose minimum size is known.
  const needsAllPairs = isPairwise && space.excludes.length === 0 && sizes.length > 1;
  const lowerBound = Math.max(requirements.lowerBound, needsAllPairs ? binaryCoveringArray(sizes.length).length : 0);
  if (lowerBound > maxRows) return { lowerBound };

  // Each seed gets a short trial search, and the search with the fewest rows then continues for longer.
  const effort = searchEffort(requirements, sizes.length);
  const stepsFor = (share: number): number => Math.floor(effort * share);
  const seedDeadline = budget.stepsUsed + MAX_STEPS_FOR_SEEDS;
  const maxGreedyRows = GREEDY_OVERSHOOT * maxRows;
  let bestSearch: TabuSearch | undefined;
  const rowsToBeat = (): number => bestSearch?.best.length ?? maxGreedyRows;
  const seeds = isPairwise ? seedArrays(sizes, rowsToBeat, budget, stepsFor(STARTER_SHARE)) : [eachChoiceArray(sizes)];
  for (const seed of seeds) {
    const coverage = buildGreedily(space, anyValidRow, requirements, toPartialRows(seed, longestFirst), maxGreedyRows);
    const search = coverage && new TabuSearch(coverage);
    search?.run(lowerBound, budget.reserve(stepsFor(TRIAL_SHARE)));
    if (search && search.best.length < rowsToBeat()) bestSearch = search;
    if (rowsToBeat() === lowerBound || budget.stepsUsed > seedDeadline) break;
  }
  if (!bestSearch) return {};
  if (bestSearch.best.length > lowerBound) bestSearch.run(lowerBound, budget.reserve(stepsFor(FINAL_SHARE)));
  return bestSearch.best.sort(compareLexicographically);
}

function searchEffort({ pairs, filters }: Requirements, axisCount: number): number {
  const isSmall = axisCount <= SMALL_MATRIX_AXES || pairs.length === 0;
  const proportional = EFFORT_PER_REQUIREMENT * (pairs.length + filters.length);
  return Math.min(proportional, isSmall ? MAX_EFFORT_FOR_SMALL_MATRIX : MAX_EFFORT);
}

/** Reads symbol s in column c as the s-th feasible value of the c-th axis. If there is none, that axis stays free. */
function toPartialRows(seed: SymbolArray, axes: FeasibleValues): PartialRow[] {
  const valuesByColumn = axes.map((values) => [...values.keys()]);
  return seed.map((row) => valuesByColumn.flatMap((values, column) => values[row[column] as number] ?? []));
}

function compareLexicographically(a: Row, b: Row): number {
  const axis = a.findIndex((value, at) => value !== b[at]);
  return axis < 0 ? 0 : (a[axis] as number) - (b[axis] as number);
}
