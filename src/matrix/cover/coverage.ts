import { type CombinationSpace, type Filter, matchesFilter, type Row } from '../combination-space.ts';
import type { Requirements } from './requirements.ts';

// What each operation costs in the steps of SearchBudget.
const STEPS_PER_ALLOCATED_ID = 2;
const STEPS_PER_PAIR_UPDATE = 3;
const STEPS_PER_FILTER = 12;

const NO_ROW = -1;

/**
 * A covering array under construction: its rows, and how often they cover each requirement. The counts are updated
 * incrementally, so a search can score or make a change to one cell without looking at the other rows.
 *
 * A requirement is an integer id, which indexes flat arrays. A pair of values has the id
 * `lowerValue * valueCount + higherValue`, and the filters are numbered on from `firstFilterId`.
 */
export class Coverage {
  readonly space: CombinationSpace;
  /** By row id. A removed row stays here, so that ids never change. */
  readonly rows: number[][] = [];
  /** The rows that have not been removed. */
  readonly rowIds: number[] = [];
  /** The requirements that no row covers, in no particular order. */
  readonly uncovered: number[] = [];
  /** By row id and axis, the total weight of the requirements that changing this cell would leave uncovered. */
  readonly losses: Int32Array[] = [];
  /** The number of values of all axes together. */
  readonly valueCount: number;
  /** All ids below this are pairs. It is 0 if no pairs are required. */
  readonly firstFilterId: number;
  readonly #filters: readonly Filter[];
  readonly #filterIdsByAxis: number[][];
  /** How much each requirement counts in gains and losses. It starts at 1, and is 0 for a pair that isn't required. */
  readonly #weights: Int32Array;
  /** How many rows cover each requirement. */
  readonly #coverCounts: Int32Array;
  /** The XOR of the ids of the rows that cover each requirement. When only one row is left, this is its id. */
  readonly #coveringRowsXor: Int32Array;
  /** Each requirement's index in `uncovered`, for removal in constant time. */
  readonly #uncoveredIndexes: Int32Array;

  constructor(space: CombinationSpace, { pairs, filters }: Requirements) {
    this.space = space;
    this.valueCount = space.axisOf.length;
    this.firstFilterId = pairs.length === 0 ? 0 : this.valueCount * this.valueCount;
    const idCount = this.firstFilterId + filters.length;
    space.budget.spend(STEPS_PER_ALLOCATED_ID * idCount);
    this.#weights = new Int32Array(idCount);
    this.#coverCounts = new Int32Array(idCount);
    this.#coveringRowsXor = new Int32Array(idCount);
    this.#uncoveredIndexes = new Int32Array(idCount);
    this.#filters = filters;
    this.#filterIdsByAxis = space.axisSizes.map(() => []);
    filters.forEach((filter, index) => {
      for (const { axis } of filter) this.#filterIdsByAxis[axis]?.push(this.firstFilterId + index);
    });
    for (const requirement of [...pairs, ...filters.map((_, index) => this.firstFilterId + index)]) {
      this.#weights[requirement] = 1;
      this.#markUncovered(requirement);
    }
  }

  /** The filter that a row must match to cover the requirement. */
  filterOf(requirement: number): Filter {
    if (requirement >= this.firstFilterId) return this.#filters[requirement - this.firstFilterId] as Filter;
    return this.space.filterFor([(requirement / this.valueCount) | 0, requirement % this.valueCount]);
  }

  copyRows(): Row[] {
    return this.rowIds.map((rowId) => [...(this.rows[rowId] as Row)]);
  }

  /** Returns the id of the new row. */
  addRow(row: Row): number {
    const rowId = this.rows.push([...row]) - 1;
    this.losses.push(new Int32Array(row.length));
    this.rowIds.push(rowId);
    this.#updateForRow(rowId, 1);
    return rowId;
  }

  removeRow(rowId: number): void {
    this.rowIds.splice(this.rowIds.indexOf(rowId), 1);
    this.#updateForRow(rowId, -1);
  }

  /** Puts a value into a row, in place of the one that the row has on that value's axis. */
  setValue(rowId: number, value: number): void {
    const row = this.rows[rowId] as number[];
    const axis = this.space.axisOf[value] as number;
    this.#updateForCell(rowId, axis, 0, -1);
    row[axis] = value;
    this.#updateForCell(rowId, axis, 0, 1);
  }

  /** The total weight of the uncovered requirements that `setValue(rowId, value)` would cover. */
  gain(rowId: number, value: number): number {
    const { valueCount, firstFilterId, space } = this;
    const row = this.rows[rowId] as number[];
    const axis = space.axisOf[value] as number;
    let gain = 0;
    for (let otherAxis = 0; firstFilterId > 0 && otherAxis < row.length; otherAxis++) {
      const otherValue = row[otherAxis] as number;
      const pair = otherAxis < axis ? otherValue * valueCount + value : value * valueCount + otherValue;
      if (this.#coverCounts[pair] === 0) gain += this.#weights[pair] as number;
    }
    const filterIds = this.#filterIdsByAxis[axis] as number[];
    space.budget.spend(row.length + STEPS_PER_FILTER * filterIds.length);
    if (filterIds.length === 0) return gain;
    const before = row[axis] as number;
    row[axis] = value;
    for (const id of filterIds) {
      if (this.#coverCounts[id] === 0 && matchesFilter(row, this.filterOf(id))) gain += this.#weights[id] as number;
    }
    row[axis] = before;
    return gain;
  }

  /** Makes a requirement count for more. It must be uncovered, since `losses` is not updated. */
  increaseWeight(requirement: number): void {
    (this.#weights[requirement] as number)++;
  }

  #updateForRow(rowId: number, delta: 1 | -1): void {
    for (let axis = 0; axis < this.space.axisSizes.length; axis++) this.#updateForCell(rowId, axis, axis, delta);
  }

  /**
   * Counts a cell in (`delta` 1) or out (-1) for each requirement that it helps its row to cover. Requirements that
   * involve an axis before `fromAxis` are skipped, so that a pass over a whole row counts each of them once.
   */
  #updateForCell(rowId: number, axis: number, fromAxis: number, delta: 1 | -1): void {
    const { valueCount } = this;
    const row = this.rows[rowId] as Row;
    const value = row[axis] as number;
    for (let otherAxis = fromAxis; this.firstFilterId > 0 && otherAxis < row.length; otherAxis++) {
      const otherValue = row[otherAxis] as number;
      const pair = otherAxis < axis ? otherValue * valueCount + value : value * valueCount + otherValue;
      const soleRowId = this.#updateCount(pair, rowId, delta);
      if (soleRowId === NO_ROW) continue;
      const losses = this.losses[soleRowId] as Int32Array;
      // Another row stops being the only one to cover the pair when this row joins it, and starts when this row leaves.
      const lossDelta = (soleRowId === rowId ? delta : -delta) * (this.#weights[pair] as number);
      (losses[axis] as number) += lossDelta;
      (losses[otherAxis] as number) += lossDelta;
    }
    const filterIds = this.#filterIdsByAxis[axis] as number[];
    this.space.budget.spend(STEPS_PER_PAIR_UPDATE * (row.length - fromAxis) + STEPS_PER_FILTER * filterIds.length);
    for (const id of filterIds) {
      const filter = this.filterOf(id);
      if (!matchesFilter(row, filter) || filter.some((condition) => condition.axis < fromAxis)) continue;
      const soleRowId = this.#updateCount(id, rowId, delta);
      if (soleRowId === NO_ROW) continue;
      const losses = this.losses[soleRowId] as Int32Array;
      const lossDelta = (soleRowId === rowId ? delta : -delta) * (this.#weights[id] as number);
      for (const condition of filter) (losses[condition.axis] as number) += lossDelta;
    }
  }

  /**
   * Records that a row starts or stops covering a requirement. Returns the row whose `losses` change as a result: the
   * one that has become, or has ceased to be, the only row that covers it. NO_ROW if there is none.
   */
  #updateCount(requirement: number, rowId: number, delta: 1 | -1): number {
    if (this.#weights[requirement] === 0) return NO_ROW;
    const countBefore = this.#coverCounts[requirement] as number;
    const xorBefore = this.#coveringRowsXor[requirement] as number;
    this.#coverCounts[requirement] = countBefore + delta;
    this.#coveringRowsXor[requirement] = xorBefore ^ rowId;
    const otherRows = delta === 1 ? countBefore : countBefore - 1;
    if (otherRows > 1) return NO_ROW;
    if (otherRows === 1) return delta === 1 ? xorBefore : xorBefore ^ rowId;
    if (delta === 1) this.#markCovered(requirement);
    else this.#markUncovered(requirement);
    return rowId;
  }

  #markUncovered(requirement: number): void {
    this.#uncoveredIndexes[requirement] = this.uncovered.push(requirement) - 1;
  }

  /** Removes a requirement from `uncovered` by moving the last one into its place (swap and pop). */
  #markCovered(requirement: number): void {
    const last = this.uncovered.pop() as number;
    if (last === requirement) return;
    const index = this.#uncoveredIndexes[requirement] as number;
    this.uncovered[index] = last;
    this.#uncoveredIndexes[last] = index;
  }
}
