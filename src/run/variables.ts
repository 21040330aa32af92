import { sep } from 'node:path';

export type Environment = Readonly<Record<string, string | undefined>>;

const WITHHELD = /^(?:INPUT_(?:GITHUB_)?TOKEN$|ACTIONS_.*TOKEN)/;

/** Whether the job runs on Windows, where the names of variables ignore case. */
export function isOnWindows(environment: Environment): boolean {
  return environment.RUNNER_OS === 'Windows' || sep === '\\';
}

/** Finds a name in any case, and lists it as it was first spelt. */
class CaselessMap extends Map<string, string> {
  readonly #spellings: Map<string, string> = new Map();

  override has(name: string): boolean {
    return super.has(this.#spelling(name));
  }

  override get(name: string): string | undefined {
    return super.get(this.#spelling(name));
  }

  override set(name: string, value: string): this {
    const spelling = this.#spelling(name);
    this.#spellings.set(name.toUpperCase(), spelling);
    return super.set(spelling, value);
  }

  override delete(name: string): boolean {
    return super.delete(this.#spelling(name));
  }

  #spelling(name: string): string {
    return this.#spellings.get(name.toUpperCase()) ?? name;
  }
}

/** The variables that a plan sees: the environment, then what dotenv files and `${V:=d}` add. */
export class Variables {
  readonly #values: Map<string, string>;
  readonly #fromEnvironment: Map<string, string>;
  readonly #emptyIsMissing: boolean;
  readonly #read: Set<string>;

  /** Each value that is asked for is added to `read`. */
  constructor(environment: Environment, emptyIsMissing: boolean, read: Set<string>) {
    this.#read = read;
    const Names = isOnWindows(environment) ? CaselessMap : Map<string, string>;
    this.#values = new Names();
    this.#fromEnvironment = new Names();
    this.#emptyIsMissing = emptyIsMissing;
    for (const [name, value] of Object.entries(environment)) {
      if (value !== undefined && !WITHHELD.test(name.toUpperCase())) this.set(name, String(value));
    }
    for (const [name, value] of this.#values) this.#fromEnvironment.set(name, value);
  }

  /** On Windows its `has` and `get` ignore case too. */
  get all(): ReadonlyMap<string, string> {
    return this.#values;
  }

  get(name: string): string | undefined {
    const value = this.#values.get(name);
    if (value) this.#read.add(value);
    return value;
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
