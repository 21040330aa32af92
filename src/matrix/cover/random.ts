/** A fixed series of numbers that look random (xorshift), the same on every machine. */
export class Random {
  #state: number = 0x2545f491;

  /** A whole number from 0 up to, but without, `bound`. */
  below(bound: number): number {
    let state = this.#state;
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    this.#state = state;
    return (state >>> 2) % bound;
  }
}
