import type { Row } from '../space.ts';
import type { Coverage } from './coverage.ts';
import { Random } from './random.ts';

/** For how many moves a changed cell is left alone, so that no move is simply undone. */
const RESTING_MOVES = 1;
/** Now and then a move ignores what the row has, which gets the search out of a rut. */
const MOVES_PER_JUMP = 1000;
const ROWS_TO_TRY = 8;

/** Takes a row away, changes cells until all needs are met again, and repeats that. */
export class Search {
  /** The fewest rows so far that meet all needs. */
  best: Row[];
  readonly #coverage: Coverage;
  readonly #random: Random = new Random();
  /** For each cell, the move that last changed it. */
  readonly #changedAt: Int32Array[];
  #moves: number = RESTING_MOVES;

  constructor(coverage: Coverage) {
    this.#coverage = coverage;
    this.#changedAt = coverage.rows.map((row) => new Int32Array(row.length));
    this.best = coverage.copyRows();
  }

  /** Goes on until there are only `floor` rows, or the steps have reached `until`. */
  run(floor: number, until: number): void {
    const coverage = this.#coverage;
    const { open, space } = coverage;
    while (this.best.length > floor && space.steps.taken < until) {
      if (open.length === 0) {
        coverage.remove(this.#leastUsefulRow());
      } else {
        const need = open[this.#random.below(open.length)] as number;
        this.#moves++;
        coverage.stress(need);
        const isPair = need < coverage.firstFilter && this.#random.below(MOVES_PER_JUMP) > 0;
        if (!isPair || !this.#changeOneCell(need)) this.#changeOneRow(need);
      }
      if (open.length === 0) this.best = coverage.copyRows();
    }
  }

  #leastUsefulRow(): number {
    const { live, losses, space } = this.#coverage;
    space.steps.spend(4 * live.length * space.sizes.length);
    const totals = live.map((id) => (losses[id] as Int32Array).reduce((sum, loss) => sum + loss, 0));
    return live[totals.indexOf(Math.min(...totals))] as number;
  }

  /** Completes a pair in the best of the rows that have half of it. False where none may change. */
  #changeOneCell(need: number): boolean {
    const coverage = this.#coverage;
    const { space, live, rows, losses, width } = coverage;
    const [lower, higher] = [(need / width) | 0, need % width];
    const lowerAxis = space.axisOf[lower] as number;
    const higherAxis = space.axisOf[higher] as number;
    let bestId = -1;
    let bestValue = -1;
    let bestScore = 0;
    let bestAge = 0;
    for (const id of live) {
      const row = rows[id] as number[];
      const hasLower = row[lowerAxis] === lower;
      if (!hasLower && row[higherAxis] !== higher) continue;
      const axis = hasLower ? higherAxis : lowerAxis;
      const value = hasLower ? higher : lower;
      const age = this.#moves - ((this.#changedAt[id] as Int32Array)[axis] as number);
      if (age <= RESTING_MOVES) continue;
      const score = coverage.gain(id, value) - ((losses[id] as Int32Array)[axis] as number);
      const isBetter = bestId < 0 || score > bestScore || (score === bestScore && age > bestAge);
      if (!isBetter || !space.allowsChange(row, value)) continue;
      bestId = id;
      bestValue = value;
      bestScore = score;
      bestAge = age;
    }
    space.steps.spend(20 + 3 * live.length);
    if (bestId >= 0) this.#put(bestId, bestValue);
    return bestId >= 0;
  }

  /** Meets any need in the row that loses least by it, with the further changes that the excludes force. */
  #changeOneRow(need: number): void {
    const { space, live, rows, losses } = this.#coverage;
    const filter = this.#coverage.filterOf(need);
    const start = this.#random.below(live.length);
    let best = { id: -1, row: [] as Row, loss: Number.POSITIVE_INFINITY };
    for (let turn = 0; turn < Math.min(live.length, ROWS_TO_TRY); turn++) {
      const id = live[(start + turn) % live.length] as number;
      const before = rows[id] as Row;
      const row = space.nearest(before, filter) as Row;
      const loss = (losses[id] as Int32Array).reduce(
        (sum, cell, axis) => sum + (row[axis] === before[axis] ? 0 : cell),
        0,
      );
      if (loss < best.loss) best = { id, row, loss };
    }
    best.row.forEach((value, axis) => {
      if (rows[best.id]?.[axis] !== value) this.#put(best.id, value);
    });
  }

  #put(id: number, value: number): void {
    this.#coverage.put(id, value);
    (this.#changedAt[id] as Int32Array)[this.#coverage.space.axisOf[value] as number] = this.#moves;
  }
}
