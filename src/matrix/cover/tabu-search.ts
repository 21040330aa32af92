import type { Row } from '../combination-space.ts';
import type { Coverage } from './coverage.ts';
import { SeededRandom } from './random.ts';

/** For how many moves a changed cell may not change again, so that a move isn't undone at once. */
const TABU_TENURE = 1;
/** One move in so many rewrites a row picked at random, to escape a local optimum (diversification). */
const RANDOM_MOVE_ODDS = 1000;
/** How many rows such a move compares. */
const SAMPLED_ROWS = 8;

// What each operation costs in the steps of SearchBudget.
const STEPS_PER_SUMMED_CELL = 4;
const STEPS_PER_MOVE = 20;
const STEPS_PER_SCANNED_ROW = 3;

/**
 * Shrinks a covering array by tabu search. It removes the row that contributes least, changes cells of the other rows
 * until everything is covered again, and repeats. Each move covers one uncovered requirement, picked at random, and
 * raises its weight, so that requirements which are lost again and again gain priority (constraint weighting).
 */
export class TabuSearch {
  /** The smallest complete covering array so far. It is a correct result whenever the search stops. */
  best: Row[];
  readonly #coverage: Coverage;
  readonly #random: SeededRandom = new SeededRandom();
  /** By row id and axis, the number of the move that last changed the cell. */
  readonly #lastChanged: Int32Array[];
  /** Starts late enough that no cell is tabu in the first move. */
  #moveNumber: number = TABU_TENURE;

  /** The rows of `coverage` must cover all its requirements. */
  constructor(coverage: Coverage) {
    this.#coverage = coverage;
    this.#lastChanged = coverage.rows.map((row) => new Int32Array(row.length));
    this.best = coverage.copyRows();
  }

  /** Searches until `best` has `lowerBound` rows or the budget's step count reaches `deadline`. It can be resumed. */
  run(lowerBound: number, deadline: number): void {
    const coverage = this.#coverage;
    const { uncovered, space } = coverage;
    while (this.best.length > lowerBound && space.budget.stepsUsed < deadline) {
      if (uncovered.length === 0) {
        coverage.removeRow(this.#leastUsefulRow());
      } else {
        const requirement = uncovered[this.#random.below(uncovered.length)] as number;
        this.#moveNumber++;
        coverage.increaseWeight(requirement);
        const triesOneCell = requirement < coverage.firstFilterId && this.#random.below(RANDOM_MOVE_ODDS) > 0;
        if (!triesOneCell || !this.#changeOneCell(requirement)) this.#changeOneRow(requirement);
      }
      if (uncovered.length === 0) this.best = coverage.copyRows();
    }
  }

  /** The id of the row whose removal would uncover the least weight. */
  #leastUsefulRow(): number {
    const { rowIds, losses, space } = this.#coverage;
    space.budget.spend(STEPS_PER_SUMMED_CELL * rowIds.length * space.axisSizes.length);
    const totals = rowIds.map((rowId) => (losses[rowId] as Int32Array).reduce((sum, loss) => sum + loss, 0));
    return rowIds[totals.indexOf(Math.min(...totals))] as number;
  }

  /**
   * Covers a pair by changing one cell of a row that has one of its two values already. The change with the best net
   * gain wins, and a tie goes to the cell that has been unchanged longest. False if each change is tabu or excluded.
   */
  #changeOneCell(pair: number): boolean {
    const coverage = this.#coverage;
    const { space, rowIds, rows, losses, valueCount } = coverage;
    const [lower, higher] = [(pair / valueCount) | 0, pair % valueCount];
    const lowerAxis = space.axisOf[lower] as number;
    const higherAxis = space.axisOf[higher] as number;
    let bestRowId = -1;
    let bestValue = -1;
    let bestScore = 0;
    let bestAge = 0;
    for (const rowId of rowIds) {
      const row = rows[rowId] as number[];
      const hasLower = row[lowerAxis] === lower;
      if (!hasLower && row[higherAxis] !== higher) continue;
      const axis = hasLower ? higherAxis : lowerAxis;
      const value = hasLower ? higher : lower;
      const age = this.#moveNumber - ((this.#lastChanged[rowId] as Int32Array)[axis] as number);
      if (age <= TABU_TENURE) continue;
      const score = coverage.gain(rowId, value) - ((losses[rowId] as Int32Array)[axis] as number);
      const isBetter = bestRowId < 0 || score > bestScore || (score === bestScore && age > bestAge);
      if (!isBetter || !space.allowsChange(row, value)) continue;
      bestRowId = rowId;
      bestValue = value;
      bestScore = score;
      bestAge = age;
    }
    space.budget.spend(STEPS_PER_MOVE + STEPS_PER_SCANNED_ROW * rowIds.length);
    if (bestRowId >= 0) this.#setValue(bestRowId, bestValue);
    return bestRowId >= 0;
  }

  /**
   * Covers any requirement by changing as many cells of one row as it and the excludes demand, tabu or not.
   * Of a few rows sampled at random, it takes the one where that uncovers the least weight.
   */
  #changeOneRow(requirement: number): void {
    const { space, rowIds, rows, losses } = this.#coverage;
    const filter = this.#coverage.filterOf(requirement);
    const start = this.#random.below(rowIds.length);
    let best = { rowId: -1, row: [] as Row, loss: Number.POSITIVE_INFINITY };
    for (let offset = 0; offset < Math.min(rowIds.length, SAMPLED_ROWS); offset++) {
      const rowId = rowIds[(start + offset) % rowIds.length] as number;
      const before = rows[rowId] as Row;
      const row = space.solve(before, filter) as Row;
      const loss = (losses[rowId] as Int32Array).reduce(
        (sum, cellLoss, axis) => sum + (row[axis] === before[axis] ? 0 : cellLoss),
        0,
      );
      if (loss < best.loss) best = { rowId, row, loss };
    }
    best.row.forEach((value, axis) => {
      if (rows[best.rowId]?.[axis] !== value) this.#setValue(best.rowId, value);
    });
  }

  /** Changes a cell and makes it tabu. */
  #setValue(rowId: number, value: number): void {
    this.#coverage.setValue(rowId, value);
    (this.#lastChanged[rowId] as Int32Array)[this.#coverage.space.axisOf[value] as number] = this.#moveNumber;
  }
}
