// The group construction of covering arrays from a cyclic starter vector. One row, the starter, generates the others
// under two symmetries: rotating the columns, and cycling the symbols, of which the lowest few stay fixed. With the
// symbol 0 fixed and 1 and 2 cycling, the starter 0112 gives its four rotations and those of 0221.
//
// The symmetries divide all pairs into orbits. If the starter contains one pair of each orbit, the generated rows
// contain every pair. So only one row has to be searched for, not a whole array.
import type { SearchBudget } from '../budget.ts';
import { binaryCoveringArray, productCoveringArray, type SymbolArray } from './constructions.ts';
import { SeededRandom } from './random.ts';
import { range } from './range.ts';

/** The temperature of the annealing: a move that uncovers n more orbits is accepted with the probability 1 / 60^n. */
const UPHILL_ODDS = 60;
const MAX_FIXED_SYMBOLS = 4;
/** A longer starter is easier to find, and the columns that aren't needed are ignored. */
const MAX_SPARE_COLUMNS = 8;
const MAX_COLUMNS = 100;

// What a move of the annealing costs in the steps of SearchBudget.
const STEPS_PER_MOVE = 10;
const STEPS_PER_COLUMN = 5;

/** Stands for all pairs of two fixed symbols. Separate rows cover them, so the starter doesn't have to. */
const FIXED_ORBIT = 0;

interface StarterShape {
  readonly columns: number;
  readonly symbols: number;
  /** The symbols below this number don't cycle. More of them mean fewer rows, but a starter that is harder to find. */
  readonly fixedSymbols: number;
}

/**
 * The smallest cyclic covering array that is found with at least `minColumns` columns and fewer than `rowsToBeat` rows.
 * Each shape of starter is searched for at most `stepsPerStarter` steps.
 */
export function cyclicCoveringArray(
  symbols: number,
  minColumns: number,
  rowsToBeat: number,
  budget: SearchBudget,
  stepsPerStarter: number,
): SymbolArray | undefined {
  if (minColumns > MAX_COLUMNS) return undefined;
  let best: SymbolArray | undefined;
  // At least two symbols must be left to cycle.
  for (let fixedSymbols = 1; fixedSymbols <= Math.min(MAX_FIXED_SYMBOLS, symbols - 2); fixedSymbols++) {
    for (let columns = minColumns + MAX_SPARE_COLUMNS; columns >= minColumns; columns--) {
      const shape = { columns, symbols, fixedSymbols };
      const fixedRows = rowsForFixedSymbols(shape);
      if (columns * (symbols - fixedSymbols) + fixedRows.length >= (best?.length ?? rowsToBeat)) continue;
      const starter = findStarter(shape, budget, budget.reserve(stepsPerStarter));
      // A shorter starter would be harder still to find.
      if (!starter) break;
      best = [...developStarter(starter, shape), ...fixedRows];
    }
  }
  return best;
}

/** A covering array of the fixed symbols alone. */
function rowsForFixedSymbols({ columns, fixedSymbols }: StarterShape): SymbolArray {
  if (fixedSymbols === 1) return [range(columns).map(() => 0)];
  return fixedSymbols === 2 ? binaryCoveringArray(columns) : productCoveringArray(fixedSymbols, columns);
}

/** Every rotation of the starter, with every shift of its cycling symbols. */
function developStarter(starter: readonly number[], { columns, symbols, fixedSymbols }: StarterShape): SymbolArray {
  const cycleLength = symbols - fixedSymbols;
  return range(cycleLength).flatMap((shift) => {
    const row = starter.map((symbol) =>
      symbol < fixedSymbols ? symbol : fixedSymbols + ((symbol - fixedSymbols + shift) % cycleLength),
    );
    return range(columns).map((rotation) => [...row.slice(rotation), ...row.slice(0, rotation)]);
  });
}

/**
 * A lookup table of orbit numbers. The pair of the symbol `left` with the symbol `right` that stands `distance` columns
 * further on, wrapping around, has the index `(distance * symbols + left) * symbols + right`.
 */
function orbitTable({ columns, symbols, fixedSymbols }: StarterShape): Int32Array {
  const cycleLength = symbols - fixedSymbols;
  // At each distance there is an orbit for each difference of two cycling symbols, then one for each fixed symbol on
  // the left, then one for each on the right.
  const directedOrbit = (distance: number, left: number, right: number): number => {
    if (left < fixedSymbols && right < fixedSymbols) return FIXED_ORBIT;
    const base = 1 + (distance - 1) * (cycleLength + 2 * fixedSymbols);
    if (left < fixedSymbols) return base + cycleLength + left;
    if (right < fixedSymbols) return base + cycleLength + fixedSymbols + right;
    return base + ((right - left + cycleLength) % cycleLength);
  };
  return new Int32Array(columns * symbols * symbols).map((_, index) => {
    const right = index % symbols;
    const left = Math.floor(index / symbols) % symbols;
    const distance = Math.floor(index / symbols / symbols);
    if (distance === 0) return FIXED_ORBIT;
    // Seen from its other end, the same pair has the distance `columns - distance`.
    return Math.min(directedOrbit(distance, left, right), directedOrbit(columns - distance, right, left));
  });
}

/** Looks for a row with a pair of every orbit, by simulated annealing at a constant temperature, until the deadline. */
function findStarter(shape: StarterShape, budget: SearchBudget, deadline: number): number[] | undefined {
  const { columns, symbols } = shape;
  const orbits = orbitTable(shape);
  const pairsInOrbit = new Int32Array(orbits.reduce((highest, orbit) => Math.max(highest, orbit)) + 1);
  // The search starts from a row of zeros, whose pairs are all in FIXED_ORBIT. That count is set too high to reach 0.
  const row = range(columns).map(() => 0);
  pairsInOrbit[FIXED_ORBIT] = columns * columns;
  let uncovered = new Set(orbits).size - 1;
  const setSymbol = (column: number, symbol: number): void => {
    const before = row[column] as number;
    row[column] = symbol;
    for (let distance = 1, other = column + 1; distance < columns; distance++, other++) {
      const index = distance * symbols * symbols + (row[other < columns ? other : other - columns] as number);
      if (--(pairsInOrbit[orbits[index + before * symbols] as number] as number) === 0) uncovered++;
      if ((pairsInOrbit[orbits[index + symbol * symbols] as number] as number)++ === 0) uncovered--;
    }
  };

  const random = new SeededRandom();
  while (uncovered > 0 && budget.stepsUsed < deadline) {
    const uncoveredBefore = uncovered;
    // A move either gives one column a random symbol, or swaps the symbols of two columns.
    const column = random.below(columns);
    const other = random.below(2) === 0 ? column : random.below(columns);
    const isSwap = other !== column;
    const symbol = row[column] as number;
    const otherSymbol = row[other] as number;
    setSymbol(column, isSwap ? otherSymbol : random.below(symbols));
    if (isSwap) setSymbol(other, symbol);
    // The Metropolis criterion: undo a move that made things worse, unless it wins a draw for each orbit that it lost.
    let lost = uncovered - uncoveredBefore;
    while (lost > 0 && random.below(UPHILL_ODDS) === 0) lost--;
    if (lost > 0) {
      if (isSwap) setSymbol(other, otherSymbol);
      setSymbol(column, symbol);
    }
    budget.spend(STEPS_PER_MOVE + STEPS_PER_COLUMN * columns);
  }
  return uncovered === 0 ? row : undefined;
}
