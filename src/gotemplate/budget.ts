import { checkTextLength, limitError, MAX_STEPS } from '../model/limits.ts';

const CHARACTERS_PER_STEP = 64;
const COPIED_ITEMS_PER_STEP = 8;

/** The work that one rendering may do. Handling text and lists counts too, which bounds memory as well as time. */
export class Budget {
  #steps: number = 0;

  spend(steps: number = 1): void {
    this.#steps += steps;
    if (this.#steps > MAX_STEPS) throw limitError('steps');
  }

  /** Call it before making a text that may be far longer than its inputs. */
  spendOnText(length: number): void {
    checkTextLength(length);
    this.spend(length / CHARACTERS_PER_STEP);
  }

  spendOnCopy(items: number): void {
    this.spend(items / COPIED_ITEMS_PER_STEP);
  }
}
