export type Environment = Readonly<Record<string, string | undefined>>;

const WITHHELD = /^(?:INPUT_(?:GITHUB_)?TOKEN$|ACTIONS_.*TOKEN)/i;

/** The variables that a plan sees: the environment, then what dotenv files and `${V:=d}` add. */
export class Variables {
  readonly #values: Map<string, string> = new Map();
  readonly #fromEnvironment: ReadonlySet<string>;
  readonly #emptyIsMissing: boolean;

  constructor(environment: Environment, emptyIsMissing: boolean) {
    this.#emptyIsMissing = emptyIsMissing;
    for (const [name, value] of Object.entries(environment)) {
      if (value !== undefined && !WITHHELD.test(name)) this.set(name, String(value));
    }
    this.#fromEnvironment = new Set(this.#values.keys());
  }

  get all(): ReadonlyMap<string, string> {
    return this.#values;
  }

  get(name: string): string | undefined {
    return this.#values.get(name);
  }

  set(name: string, value: string): void {
    if (value === '' && this.#emptyIsMissing) this.#values.delete(name);
    else this.#values.set(name, value);
  }

  /** A later file beats an earlier one, and the environment beats both. */
  setFromFile(name: string, value: string): void {
    if (!this.#fromEnvironment.has(name)) this.set(name, value);
  }
}
