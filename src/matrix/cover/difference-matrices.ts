// Orthogonal arrays of the orders 10, 12, 14 and 15, for which finite fields give only three or four columns.
//
// Each is developed from a difference matrix: rows over an abelian group in which the differences between any two
// columns contain every element of the group exactly once. Adding each element to each row then yields every pair once.
// The orders 10 and 14 use a quasi-difference matrix, over a group of one element fewer and an extra symbol ∞ that
// addition leaves unchanged. The matrices were found by backtracking search.
import { range } from './range.ts';

interface DifferenceMatrix {
  /** The group is the product of the cyclic groups Z_low and Z_high. Its element (a, b) is written `a + low * b`. */
  readonly moduli: readonly [low: number, high: number];
  /** One hexadecimal digit for each row. ∞ is the digit `low * high`. */
  readonly columns: readonly string[];
}

const MATRIX_BY_ORDER: ReadonlyMap<number, DifferenceMatrix> = new Map([
  [10, { moduli: [9, 1], columns: ['90000000000', '19351076428', '57941638250', '04893017265'] }],
  [12, { moduli: [2, 6], columns: ['000000000000', '0123456789ab', '02158b3a9764', '039b72a51846', '054931b8627a'] }],
  [14, { moduli: [13, 1], columns: ['d00000000000000', '0d320714ac6b598', '69d03ca54b12768', '249d01ac235867b'] }],
  [
    15,
    {
      moduli: [15, 1],
      columns: ['000000000000000', '0123456789abcde', '02579c41eb368ad', '063ea7d4b2851c9', '0a61b27c38d4e95'],
    },
  ],
]);

/** An orthogonal array of order² rows, or undefined if no difference matrix is stored for this order. */
export function orthogonalArrayFromDifferences(order: number): number[][] | undefined {
  const matrix = MATRIX_BY_ORDER.get(order);
  if (!matrix) return undefined;
  const { moduli, columns } = matrix;
  const [low, high] = moduli;
  const groupSize = low * high;
  const infinity = groupSize;
  const add = (a: number, b: number): number =>
    a === infinity ? a : ((a + b) % low) + low * ((Math.floor(a / low) + Math.floor(b / low)) % high);
  const rows = range(columns[0]?.length ?? 0).flatMap((row) =>
    range(groupSize).map((shift) => columns.map((column) => add(Number.parseInt(column.charAt(row), 16), shift))),
  );
  // A quasi-difference matrix lacks only the pair (∞, ∞), which one more row supplies.
  if (groupSize < order) return [...rows, columns.map(() => infinity)];
  // A true difference matrix gives one more column: the index of the matrix row that each row was developed from.
  return rows.map((row, index) => [...row, Math.floor(index / groupSize)]);
}
