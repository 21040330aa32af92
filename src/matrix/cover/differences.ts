// Orthogonal tables of the orders that finite fields serve badly. Each grows from a difference matrix: a few rows in
// which any two columns differ by every element of a group exactly once. These were found by backtracking.
import { range } from './field.ts';

interface Differences {
  /** The group adds digit by digit, with these bases. */
  readonly bases: readonly [low: number, high: number];
  /** In hexadecimal. Where the group has one element less than the order, the highest symbol is outside it. */
  readonly columns: readonly string[];
}

const BY_ORDER: ReadonlyMap<number, Differences> = new Map([
  [10, { bases: [9, 1], columns: ['90000000000', '19351076428', '57941638250', '04893017265'] }],
  [12, { bases: [2, 6], columns: ['000000000000', '0123456789ab', '02158b3a9764', '039b72a51846', '054931b8627a'] }],
  [14, { bases: [13, 1], columns: ['d00000000000000', '0d320714ac6b598', '69d03ca54b12768', '249d01ac235867b'] }],
  [
    15,
    {
      bases: [15, 1],
      columns: ['000000000000000', '0123456789abcde', '02579c41eb368ad', '063ea7d4b2851c9', '0a61b27c38d4e95'],
    },
  ],
]);

/** Every row with every element of the group added to it, if there is a difference matrix for the order. */
export function tableFromDifferences(order: number): number[][] | undefined {
  const differences = BY_ORDER.get(order);
  if (!differences) return undefined;
  const { bases, columns } = differences;
  const [low, high] = bases;
  const size = low * high;
  const add = (a: number, b: number): number =>
    a === size ? a : ((a + b) % low) + low * ((Math.floor(a / low) + Math.floor(b / low)) % high);
  const rows = range(columns[0]?.length ?? 0).flatMap((row) =>
    range(size).map((shift) => columns.map((column) => add(Number.parseInt(column.charAt(row), 16), shift))),
  );
  // The symbol outside the group has yet to meet itself. Without one, the number of the row is a further column.
  if (size < order) return [...rows, columns.map(() => size)];
  return rows.map((row, index) => [...row, Math.floor(index / size)]);
}
