// Covering arrays that grow from one row: its columns turn in a circle, and so do its symbols, but for a few.
import type { SearchBudget } from '../budget.ts';
import { range } from './field.ts';
import { Random } from './random.ts';
import { binaryTable, productTable, type Table } from './tables.ts';

/** A change that loses one more kind of pair is kept once in this many times. */
const ODDS_OF_LOSS = 60;
const MAX_STILL = 4;
const MAX_SPARE_COLUMNS = 8;
const MAX_COLUMNS = 100;

interface Shape {
  readonly columns: number;
  readonly symbols: number;
  /** So many symbols, the lowest, don't turn. The more there are, the fewer rows, and the rarer a first row that works. */
  readonly still: number;
}

/** The shortest table of under `rowsToBeat` rows that is found, with `allowance` steps for each shape that is tried. */
export function cyclicTable(
  symbols: number,
  wanted: number,
  rowsToBeat: number,
  steps: SearchBudget,
  allowance: number,
): Table | undefined {
  let best: Table | undefined;
  for (let still = 1; still <= Math.min(MAX_STILL, symbols - 2) && wanted <= MAX_COLUMNS; still++) {
    for (let columns = wanted + MAX_SPARE_COLUMNS; columns >= wanted; columns--) {
      const shape = { columns, symbols, still };
      const rest = tableOfStill(shape);
      if (columns * (symbols - still) + rest.length >= (best?.length ?? rowsToBeat)) continue;
      const first = findFirstRow(shape, steps, steps.grant(allowance));
      if (!first) break;
      best = [...turnsOf(first, shape), ...rest];
    }
  }
  return best;
}

function tableOfStill({ columns, still }: Shape): Table {
  if (still === 1) return [range(columns).map(() => 0)];
  return still === 2 ? binaryTable(columns) : productTable(still, columns);
}

function turnsOf(first: readonly number[], { columns, symbols, still }: Shape): Table {
  const moving = symbols - still;
  return range(moving).flatMap((shift) => {
    const row = first.map((symbol) => (symbol < still ? symbol : still + ((symbol - still + shift) % moving)));
    return range(columns).map((turn) => [...row.slice(turn), ...row.slice(0, turn)]);
  });
}

/**
 * Numbers the kinds of pair, where turning makes any pair of a kind out of any other. The index is
 * `(distance * symbols + left) * symbols + right`. Kind 0 is that of two still symbols, which need no first row.
 */
function kindsOfPair({ columns, symbols, still }: Shape): Int32Array {
  const moving = symbols - still;
  const kindAhead = (distance: number, left: number, right: number): number => {
    if (left < still && right < still) return 0;
    const base = 1 + (distance - 1) * (moving + 2 * still);
    if (left < still) return base + moving + left;
    return base + (right < still ? moving + still + right : (right - left + moving) % moving);
  };
  return new Int32Array(columns * symbols * symbols).map((_, index) => {
    const right = index % symbols;
    const left = Math.floor(index / symbols) % symbols;
    const distance = Math.floor(index / symbols / symbols);
    return distance === 0 ? 0 : Math.min(kindAhead(distance, left, right), kindAhead(columns - distance, right, left));
  });
}

/** Anneals a row until it has a pair of every kind. */
function findFirstRow(shape: Shape, steps: SearchBudget, until: number): number[] | undefined {
  const { columns, symbols } = shape;
  const kinds = kindsOfPair(shape);
  const counts = new Int32Array(kinds.reduce((most, kind) => Math.max(most, kind)) + 1);
  let missing = new Set(kinds).size - 1;
  // A row of one still symbol has only pairs of kind 0.
  const row = range(columns).map(() => 0);
  counts[0] = columns * columns;
  const put = (column: number, symbol: number): void => {
    const before = row[column] as number;
    row[column] = symbol;
    for (let distance = 1, other = column + 1; distance < columns; distance++, other++) {
      const index = distance * symbols * symbols + (row[other < columns ? other : other - columns] as number);
      if (--(counts[kinds[index + before * symbols] as number] as number) === 0) missing++;
      if ((counts[kinds[index + symbol * symbols] as number] as number)++ === 0) missing--;
    }
  };

  const random = new Random();
  while (missing > 0 && steps.taken < until) {
    const missingBefore = missing;
    const column = random.below(columns);
    const other = random.below(2) === 0 ? column : random.below(columns);
    const symbol = row[column] as number;
    const otherSymbol = row[other] as number;
    // Either one symbol changes, or two change places.
    put(column, other === column ? random.below(symbols) : otherSymbol);
    if (other !== column) put(other, symbol);
    let loss = missing - missingBefore;
    while (loss > 0 && random.below(ODDS_OF_LOSS) === 0) loss--;
    if (loss > 0 && other !== column) put(other, otherSymbol);
    if (loss > 0) put(column, symbol);
    steps.spend(10 + 5 * columns);
  }
  return missing === 0 ? row : undefined;
}
