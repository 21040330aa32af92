// Direct constructions of covering arrays, which need no search. In a covering array of strength 2, any two columns
// contain every pair of symbols in some row. Its order is the number of symbols in each column.
import { orthogonalArrayFromDifferences } from './difference-matrices.ts';
import { finiteField, primePowerFactors } from './finite-field.ts';
import { range } from './range.ts';

/** Rows of symbols. Each column stands for an axis, and its symbols 0, 1, 2… for that axis's values. */
export type SymbolArray = readonly (readonly number[])[];

/** Two columns of two symbols have four pairs. */
const MIN_BINARY_ROWS = 4;

/** The number of columns that `orthogonalArray` gives for this order. */
export function orthogonalArrayColumns(order: number): number {
  return orthogonalArrayFromDifferences(order)?.[0]?.length ?? Math.min(...primePowerFactors(order)) + 1;
}

/**
 * An orthogonal array: order² rows in which any two columns contain every pair exactly once, which is optimal.
 *
 * For a prime power q this is the Bose construction. Each row is a line y = slope·x + intercept over GF(q), with a
 * column for y at each x and a last one for the slope. It works because two points determine exactly one line.
 * For other orders, the arrays of the prime power factors are combined as the digits of a mixed-radix number
 * (MacNeish's product), unless a difference matrix gives more columns.
 */
export function orthogonalArray(order: number): SymbolArray {
  const fromDifferences = orthogonalArrayFromDifferences(order);
  if (fromDifferences) return fromDifferences;
  const columns = range(orthogonalArrayColumns(order));
  return primePowerFactors(order).reduce<SymbolArray>(
    (array, factor) => {
      const { add, multiply } = finiteField(factor);
      const lines = range(factor).flatMap((slope) =>
        range(factor).map((intercept) =>
          columns.map((x) => (x === columns.length - 1 ? slope : add(multiply(slope, x), intercept))),
        ),
      );
      return array.flatMap((row) => lines.map((line) => line.map((digit, x) => (row[x] as number) * factor + digit)));
    },
    [columns.map(() => 0)],
  );
}

/**
 * Makes a mixed-level covering array, whose first two columns have more symbols than the `order` of the others.
 * It adds one row for each new pair of those two columns, so an orthogonal array grows to the optimal
 * `firstSize * secondSize` rows.
 */
export function extendFirstTwoColumns(
  array: SymbolArray,
  order: number,
  firstSize: number,
  secondSize: number,
): SymbolArray {
  const otherColumns = range((array[0]?.length ?? 0) - 2);
  const added = range(firstSize).flatMap((a) =>
    range(secondSize)
      .filter((b) => a >= order || b >= order)
      .map((b) => [a, b, ...otherColumns.map(() => Math.min(a, b))]),
  );
  return [...array, ...added];
}

/**
 * The product construction, for a prime power order q and more than the q + 1 columns of an orthogonal array.
 * Columns are first filled with copies of the orthogonal array's, so only two copies of one column lack pairs: those
 * of unequal symbols. Each further block of q² − q rows supplies them, and multiplies the possible columns by q.
 */
export function productCoveringArray(order: number, columns: number): SymbolArray {
  const base = orthogonalArray(order);
  // The first q rows are the lines of slope 0, which hold the pairs of equal symbols.
  const unequalRows = base.slice(order);
  const rows = base.map((row) => range(columns).map((column) => row[column % (order + 1)] as number));
  for (let coveredColumns = order + 1; coveredColumns < columns; coveredColumns *= order) {
    const copyNumber = (column: number): number => Math.floor(column / coveredColumns) % order;
    rows.push(...unequalRows.map((row) => range(columns).map((column) => row[copyNumber(column)] as number)));
  }
  return rows;
}

/**
 * The smallest covering array for two symbols (the Kleitman–Spencer and Katona construction). Of its n rows, one is
 * all zeros, and each column has its ones in a different subset of ⌈n/2⌉ of the others. So 10 rows serve 126 columns.
 */
export function binaryCoveringArray(columns: number): SymbolArray {
  const countOnes = (bits: number): number => bits.toString(2).replaceAll('0', '').length;
  for (let rows = MIN_BINARY_ROWS; ; rows++) {
    const subsets = range(2 ** (rows - 1)).filter((bits) => countOnes(bits) === Math.ceil(rows / 2));
    if (subsets.length >= columns)
      return range(rows).map((row) => subsets.slice(0, columns).map((bits) => (bits >> row) & 1));
  }
}

/**
 * A covering array of strength 1 ("each choice"): every symbol appears, but not every pair.
 * `sizes` must be in descending order. [3, 2] gives the rows 00, 11 and 20.
 */
export function eachChoiceArray(sizes: readonly number[]): SymbolArray {
  return range(sizes[0] ?? 1).map((row) => sizes.map((size) => row % size));
}
