import { checkTextLength, limitError, MAX_TEMPLATE_STEPS } from '../model/limits.ts';

const CHARACTERS_PER_STEP = 64;
const COPIED_ITEMS_PER_STEP = 8;

/**
 * Counts the work of one rendering in steps, and throws a limit error past `MAX_TEMPLATE_STEPS`. A step is roughly one
 * statement or function call, and fractions add up. Making text and copying lists cost steps too, so the limit bounds
 * memory as well as time.
 */
export class Budget {
  #steps: number = 0;

  spend(steps: number = 1): void {
    this.#steps += steps;
    if (this.#steps > MAX_TEMPLATE_STEPS) throw limitError('steps');
  }

  /**
   * Charges for reading or making a string of this length, and throws if the length is over the text limit. Call it
   * before making a string that may be far longer than the inputs.
   */
  spendOnText(length: number): void {
    checkTextLength(length);
    this.spend(length / CHARACTERS_PER_STEP);
  }

  /** Charges for cheap work on each of so many items, such as copying or comparing them. */
  spendOnCopy(items: number): void {
    this.spend(items / COPIED_ITEMS_PER_STEP);
  }
}
