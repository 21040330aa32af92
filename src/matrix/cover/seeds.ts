// Chooses the known covering arrays from which the search for a small pairwise test suite starts.
import type { SearchBudget } from '../budget.ts';
import {
  binaryCoveringArray,
  extendFirstTwoColumns,
  orthogonalArray,
  orthogonalArrayColumns,
  productCoveringArray,
  type SymbolArray,
} from './constructions.ts';
import { cyclicCoveringArray } from './cyclic-starter.ts';
import { primePowerFactors } from './finite-field.ts';
import { range } from './range.ts';

/** An array of order n has at least n² rows, and GitHub allows 16² jobs. */
const MAX_ORDER = 16;
/** Two axes with more pairs fit GitHub's limit only if most are excluded, and then little of a seed would survive. */
const MAX_SEED_PAIRS = 2 * MAX_ORDER ** 2;
const MIN_COLUMNS_FOR_CYCLIC = 7;

/**
 * Yields seeds for axes of these `sizes`, which must be in descending order. The most promising comes first, and each
 * is built only when the caller asks for it. A seed need not fit exactly: the caller fills in missing columns and
 * ignores surplus symbols.
 *
 * `rowsToBeat` gives the size of the caller's best result so far, and `stepsPerStarter` bounds each search for a
 * cyclic starter.
 */
export function* seedArrays(
  sizes: readonly number[],
  rowsToBeat: () => number,
  budget: SearchBudget,
  stepsPerStarter: number,
): Generator<SymbolArray> {
  // The two longest axes can be added to any array, so the third longest decides the order that is needed.
  const [firstSize = 1, secondSize = 1, thirdSize = 1] = sizes;
  const columns = sizes.length;
  if (firstSize === 2) yield binaryCoveringArray(columns);
  const seedsCanHelp = firstSize * secondSize <= MAX_SEED_PAIRS;
  if (secondSize > 1 && seedsCanHelp) {
    // Every order from the third size to the second gives the optimal number of rows. Take the one with most columns.
    const orders = range(secondSize + 1).slice(Math.max(thirdSize, 2));
    const widest = orders.reduce((best, order) =>
      orthogonalArrayColumns(order) >= orthogonalArrayColumns(best) ? order : best,
    );
    yield extendFirstTwoColumns(orthogonalArray(widest), widest, firstSize, secondSize);
  }
  // The empty seed leaves all rows to the greedy algorithm.
  yield [];
  if (thirdSize < 2 || !seedsCanHelp) return;

  const primePowers = range(MAX_ORDER + 1).filter(
    (order) => order >= thirdSize && primePowerFactors(order).length === 1,
  );
  const extended = (array: SymbolArray, order: number): SymbolArray =>
    extendFirstTwoColumns(array, order, Math.max(firstSize, order), Math.max(secondSize, order));
  const [smallestProduct] = primePowers
    .map((order) => extended(order === 2 ? binaryCoveringArray(columns) : productCoveringArray(order, columns), order))
    .sort((a, b) => a.length - b.length);
  if (smallestProduct) yield smallestProduct;

  // An array for the long axes alone is smaller, and often has enough rows for the pairs of the short axes too.
  const longAxes = sizes.filter((size) => size >= thirdSize).length;
  const [order] = primePowers;
  if (order && longAxes < columns && longAxes > order + 1) yield extended(productCoveringArray(order, longAxes), order);
  if (longAxes < MIN_COLUMNS_FOR_CYCLIC) return;
  const cyclic = cyclicCoveringArray(thirdSize, longAxes, rowsToBeat(), budget, stepsPerStarter);
  if (cyclic) yield extended(cyclic, thirdSize);
}
