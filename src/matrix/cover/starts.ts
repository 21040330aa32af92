import type { SearchBudget } from '../budget.ts';
import { cyclicTable } from './cyclic.ts';
import { primePowersIn, range } from './field.ts';
import { binaryTable, lengthened, orthogonalColumns, orthogonalTable, productTable, type Table } from './tables.ts';

// Its square is GitHub's limit on jobs.
const LARGEST_ORDER = 16;

/**
 * Tables to start from for axes of these sizes, which come longest first. A table may have too few columns or too
 * many symbols. The likeliest comes first, and each is made only when it is asked for.
 */
export function* startingTables(
  sizes: readonly number[],
  fewestRows: () => number,
  steps: SearchBudget,
  allowance: number,
): Generator<Table> {
  const [first = 1, second = 1, third = 1] = sizes;
  const columns = sizes.length;
  if (first === 2) yield binaryTable(columns);
  // Only heavy excludes bring longer axes within the limit, and they leave little of a table.
  const isShort = first * second <= 2 * LARGEST_ORDER ** 2;
  if (second > 1 && isShort) {
    const orders = range(second + 1).slice(Math.max(third, 2));
    const widest = orders.reduce((best, order) => (orthogonalColumns(order) >= orthogonalColumns(best) ? order : best));
    yield lengthened(orthogonalTable(widest), widest, first, second);
  }
  yield [];
  if (third < 2 || !isShort) return;

  const primePowers = range(LARGEST_ORDER + 1).filter((order) => order >= third && primePowersIn(order).length === 1);
  const grown = (table: Table, order: number): Table =>
    lengthened(table, order, Math.max(first, order), Math.max(second, order));
  const [product] = primePowers
    .map((order) => (order === 2 ? grown(binaryTable(columns), 2) : grown(productTable(order, columns), order)))
    .sort((a, b) => a.length - b.length);
  if (product) yield product;
  // The short axes often fit in beside a table for the long ones.
  const long = sizes.filter((size) => size >= third).length;
  const [order] = primePowers;
  if (order && long < columns && long > order + 1) yield grown(productTable(order, long), order);
  const cyclic = long > 6 ? cyclicTable(third, long, fewestRows(), steps, allowance) : undefined;
  if (cyclic) yield grown(cyclic, third);
}
