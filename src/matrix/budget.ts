import { planError } from '../model/problems.ts';

const MAX_STEPS = 500_000_000;
/** For all the searches of one plan, so that a plan of many matrices ends too. */
const MAX_SEARCH_STEPS = 1_500_000_000;

/** Counts the work on a plan's matrices. Unlike a clock, it ends a search at the same point on every machine. */
export class SearchBudget {
  taken: number = 0;
  #granted: number = 0;

  spend(count: number): void {
    this.taken += count;
    if (this.taken <= MAX_STEPS + this.#granted) return;
    throw planError(
      'limit',
      'Expanding the matrix is over the limit of 500,000,000 steps. Split it, or give it fewer values and excludes.',
    );
  }

  /** Allows steps for a search that may stop at any time, and returns what `taken` will be when they are used up. */
  grant(wanted: number): number {
    const granted = Math.min(wanted, MAX_SEARCH_STEPS - this.#granted);
    this.#granted += granted;
    return this.taken + granted;
  }
}
