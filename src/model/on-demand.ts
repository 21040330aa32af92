// Lets synchronous code, such as a template function, use a value that takes an `await` to get. It works like React's
// Suspense: the first use throws, the caller awaits the value, and then runs the synchronous code again.

/** Thrown by the first `get` of an `OnDemand`. Code that catches errors must let it pass. */
export class NotLoadedYet extends Error {
  readonly load: () => Promise<void>;

  constructor(load: () => Promise<void>) {
    super('A value was used outside retryUntilLoaded.');
    this.load = load;
  }
}

/** A value that is loaded when it is first needed, and at most once. */
export class OnDemand<Value> {
  readonly #load: () => Promise<Value>;
  #result: PromiseSettledResult<Value> | undefined;

  constructor(load: () => Promise<Value>) {
    this.#load = load;
  }

  /** A failure to load is thrown from here too, so that it is reported at the place that needed the value. */
  get(): Value {
    if (!this.#result) {
      throw new NotLoadedYet(async () => {
        [this.#result] = await Promise.allSettled([this.#load()]);
      });
    }
    if (this.#result.status === 'rejected') throw this.#result.reason;
    return this.#result.value;
  }
}

/** Runs a function again after loading each value that it lacked. A repeated run must do no harm. */
export async function retryUntilLoaded<Result>(run: () => Result): Promise<Result> {
  for (;;) {
    try {
      return run();
    } catch (error) {
      if (!(error instanceof NotLoadedYet)) throw error;
      await error.load();
    }
  }
}
