import { type ErrorCode, PlanError, type Problem } from '../model/errors.ts';
import type { Place } from '../model/place.ts';
import { type Finding, toProblems } from '../model/problems.ts';
import type { Options } from '../options/table.ts';
import type { Run } from '../run/run.ts';

type Needs = Pick<Run, 'options' | 'warn' | 'takeHint'>;

interface Held extends Finding {
  readonly place: Place;
  readonly fatal: boolean;
}

/** Gathers what one file lacks, so that all of it is reported at once and only once. */
export class Reporter {
  readonly #run: Needs;
  readonly #held: Map<string, Held> = new Map();

  constructor(run: Needs) {
    this.#run = run;
  }

  get onMissing(): Options['onMissing'] {
    return this.#run.options.onMissing;
  }

  /** Applies `on_missing` to a value that is about to be printed. Returns whether to leave it as written. */
  missing(what: string, place: Place, hint: () => string): boolean {
    const { onMissing } = this;
    if (onMissing === 'keep' || onMissing === 'ignore') return onMissing === 'keep';
    const outcome = onMissing === 'warn' ? ', so it is left empty' : '';
    const advice = (): string => (this.#run.takeHint() && hint()) || ' Set it, or give it a default.';
    this.#hold(what, place, onMissing === 'error', 'missing', () => `${what} is missing${outcome}.${advice()}`);
    return false;
  }

  warn(code: ErrorCode, message: string, place: Place): void {
    this.#hold(message, place, false, code, () => message);
  }

  /** A warning about the whole file, which counts even if its place is in an unused section. */
  warnOfFile(code: ErrorCode, message: string, place: Place): void {
    this.#run.warn({ code, message, place });
  }

  fail(code: ErrorCode, message: string, place: Place): void {
    this.#hold(message, place, true, code, () => message);
  }

  /** Passes the warnings on and throws the errors, less those at places that turned out to be unused. */
  flush(isUsed: (place: Place) => boolean = () => true): void {
    const errors = this.#release(isUsed);
    if (errors.length > 0) throw new PlanError(errors);
  }

  /** Adds what is held to a failure, since a missing value may be its cause. */
  addPendingTo(error: unknown): unknown {
    return error instanceof PlanError ? new PlanError([...this.#release(() => true), ...error.problems]) : error;
  }

  #release(isUsed: (place: Place) => boolean): Problem[] {
    const held = [...this.#held.values()].filter(({ place }) => isUsed(place));
    this.#held.clear();
    for (const finding of held) if (!finding.fatal) this.#run.warn(finding);
    return toProblems(held.filter(({ fatal }) => fatal));
  }

  #hold(subject: string, place: Place, fatal: boolean, code: ErrorCode, describe: () => string): void {
    const identity = `${place.source.name} ${place.offset} ${subject}`;
    if (!this.#held.has(identity)) this.#held.set(identity, { code, message: describe(), place, fatal });
  }
}
