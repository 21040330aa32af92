const SEED = 0x2545f491;

/** Marsaglia's xorshift32 pseudorandom generator. Its seed is fixed, so a search gives the same result on every run. */
export class SeededRandom {
  #state: number = SEED;

  /** An integer from 0 to `bound - 1`. */
  below(bound: number): number {
    let state = this.#state;
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    this.#state = state;
    // 30 bits are never negative, and fit V8's fast small integers.
    return (state >>> 2) % bound;
  }
}
