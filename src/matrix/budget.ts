import { planError } from '../model/problems.ts';

/** The limit on work that must finish for a correct result, such as solving the excludes. */
const MAX_REQUIRED_STEPS = 500_000_000;
/** The limit on work that only shortens a correct result, summed over all matrices of a plan. */
const MAX_OPTIONAL_STEPS = 1_500_000_000;

/**
 * Bounds the work on a plan's matrices by counting steps, each about as costly as reading one array element.
 * Unlike a timeout, a count stops a search at the same point on every machine, so a plan always gives the same jobs.
 * For the same reason, changing any step cost in this folder can change which jobs are picked.
 */
export class SearchBudget {
  stepsUsed: number = 0;
  #reserved: number = 0;

  /** Records work, and throws once the limit is passed. */
  spend(steps: number): void {
    this.stepsUsed += steps;
    if (this.stepsUsed <= MAX_REQUIRED_STEPS + this.#reserved) return;
    throw planError(
      'limit',
      'Expanding the matrix is over the limit of 500,000,000 steps. Split it, or give it fewer values and excludes.',
    );
  }

  /**
   * Sets steps aside for an optimization that can be interrupted at any point. Returns its deadline:
   * the value of `stepsUsed` at which it must stop.
   */
  reserve(steps: number): number {
    const available = Math.min(steps, MAX_OPTIONAL_STEPS - this.#reserved);
    this.#reserved += available;
    return this.stepsUsed + available;
  }
}
