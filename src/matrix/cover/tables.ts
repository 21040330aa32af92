// Covering arrays that mathematics gives without a search.
import { tableFromDifferences } from './differences.ts';
import { finiteField, primePowersIn, range } from './field.ts';

/** Rows of symbols, which count from 0 in each column, where any two columns hold every pair of symbols. */
export type Table = readonly (readonly number[])[];

/** How many columns `orthogonalTable` has. */
export function orthogonalColumns(order: number): number {
  return tableFromDifferences(order)?.[0]?.length ?? Math.min(...primePowersIn(order)) + 1;
}

/**
 * Each pair exactly once, in order² rows. A row is a line over a finite field: its heights, and last its slope.
 * For other orders than a prime's power, the tables of the factors combine digit by digit.
 */
export function orthogonalTable(order: number): Table {
  const found = tableFromDifferences(order);
  if (found) return found;
  const columns = range(orthogonalColumns(order));
  return primePowersIn(order).reduce<Table>(
    (table, factor) => {
      const { add, multiply } = finiteField(factor);
      const lines = range(factor).flatMap((slope) =>
        range(factor).map((start) =>
          columns.map((x) => (x === columns.length - 1 ? slope : add(multiply(slope, x), start))),
        ),
      );
      return table.flatMap((row) => lines.map((line) => line.map((digit, x) => (row[x] as number) * factor + digit)));
    },
    [columns.map(() => 0)],
  );
}

/**
 * Gives the first two columns more symbols than the others' `order`. Every new row has a new pair in those two,
 * so a table with no row to spare stays one.
 */
export function lengthened(table: Table, order: number, first: number, second: number): Table {
  const rest = range((table[0]?.length ?? 0) - 2);
  const added = range(first).flatMap((a) =>
    range(second)
      .filter((b) => a >= order || b >= order)
      .map((b) => [a, b, ...rest.map(() => Math.min(a, b))]),
  );
  return [...table, ...added];
}

/**
 * A table for many columns, of a prime's power of symbols. Each further block of order² − order rows repeats the
 * columns so far `order` times, and tells the copies apart; being copies, they have their equal pairs already.
 */
export function productTable(order: number, columns: number): Table {
  const base = orthogonalTable(order);
  const unequal = base.slice(order);
  const rows = base.map((row) => range(columns).map((column) => row[column % (order + 1)] as number));
  for (let span = order + 1; span < columns; span *= order) {
    const copyOf = (column: number): number => Math.floor(column / span) % order;
    rows.push(...unequal.map((row) => range(columns).map((column) => row[copyOf(column)] as number)));
  }
  return rows;
}

/**
 * The fewest rows that there can be for two symbols: a row of zeros, and below it a different
 * choice of just over half of the rows for each column's ones.
 */
export function binaryTable(columns: number): Table {
  const ones = (bits: number): number => bits.toString(2).replaceAll('0', '').length;
  for (let rows = 4; ; rows++) {
    const choices = range(2 ** (rows - 1)).filter((bits) => ones(bits) === Math.ceil(rows / 2));
    if (choices.length >= columns)
      return range(rows).map((row) => choices.slice(0, columns).map((bits) => (bits >> row) & 1));
  }
}

/** Every symbol of each column, though not every pair. The sizes come longest first. */
export function diagonalTable(sizes: readonly number[]): Table {
  return range(sizes[0] ?? 1).map((row) => sizes.map((size) => row % size));
}
