import { sep } from 'node:path';

export type Environment = Readonly<Record<string, string | undefined>>;

/** The variables that hold this Action's tokens and the runner's own. No plan can read them. */
const WITHHELD_NAMES = /^(?:INPUT_(?:GITHUB_)?TOKEN$|ACTIONS_.*TOKEN)/;

/** Whether the job runs on Windows, where the names of variables ignore case. */
export function isOnWindows(environment: Environment): boolean {
  return environment.RUNNER_OS === 'Windows' || sep === '\\';
}

/** Looks keys up in any letter case, and iterates over them as they were first spelled. */
class CaseInsensitiveMap extends Map<string, string> {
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

  /** `get` adds each value that it returns to `read`, so that messages can avoid showing a part of one. */
  constructor(environment: Environment, emptyIsMissing: boolean, read: Set<string>) {
    this.#read = read;
    const NameMap = isOnWindows(environment) ? CaseInsensitiveMap : Map<string, string>;
    this.#values = new NameMap();
    this.#fromEnvironment = new NameMap();
    this.#emptyIsMissing = emptyIsMissing;
    for (const [name, value] of Object.entries(environment)) {
      if (value !== undefined && !WITHHELD_NAMES.test(name.toUpperCase())) this.set(name, String(value));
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

  /** Sets a variable from a dotenv file. That overrides an earlier file, but never the real environment. */
  setFromFile(name: string, value: string): void {
    if (!this.#fromEnvironment.has(name)) this.set(name, value);
  }
}
