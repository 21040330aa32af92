import { type ErrorCode, PlanError, type Problem } from '../model/errors.ts';
import type { Place } from '../model/place.ts';
import { type Finding, toProblems } from '../model/problems.ts';
import type { Options } from '../options/table.ts';
import type { Run } from '../run/run.ts';

type ReporterRun = Pick<Run, 'options' | 'warn' | 'takeHint'>;

interface PendingFinding extends Finding {
  readonly place: Place;
  readonly fatal: boolean;
}

/**
 * Collects the warnings and errors of one file, such as missing values, so that all are reported together and each
 * once.
 */
export class Reporter {
  readonly #run: ReporterRun;
  readonly #pending: Map<string, PendingFinding> = new Map();

  constructor(run: ReporterRun) {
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
    this.#add(what, place, onMissing === 'error', 'missing', () => `${what} is missing${outcome}.${advice()}`);
    return false;
  }

  warn(code: ErrorCode, message: string, place: Place): void {
    this.#add(message, place, false, code, () => message);
  }

  /** A warning about the whole file, which counts even if its place is in an unused section. */
  warnOfFile(code: ErrorCode, message: string, place: Place): void {
    this.#run.warn({ code, message, place });
  }

  fail(code: ErrorCode, message: string, place: Place): void {
    this.#add(message, place, true, code, () => message);
  }

  /**
   * Passes the warnings to the run and throws the errors. Those in unused places, such as another profile's section,
   * are dropped.
   */
  flush(isUsed: (place: Place) => boolean = () => true): void {
    const errors = this.#release(isUsed);
    if (errors.length > 0) throw new PlanError(errors);
  }

  /** Adds the collected errors to a failure, since a missing value may be what caused it. */
  addPendingTo(error: unknown): unknown {
    return error instanceof PlanError ? new PlanError([...this.#release(() => true), ...error.problems]) : error;
  }

  #release(isUsed: (place: Place) => boolean): Problem[] {
    const pending = [...this.#pending.values()].filter(({ place }) => isUsed(place));
    this.#pending.clear();
    for (const finding of pending) if (!finding.fatal) this.#run.warn(finding);
    return toProblems(pending.filter(({ fatal }) => fatal));
  }

  #add(subject: string, place: Place, fatal: boolean, code: ErrorCode, describe: () => string): void {
    const identity = `${place.source.name} ${place.offset} ${subject}`;
    if (!this.#pending.has(identity)) this.#pending.set(identity, { code, message: describe(), place, fatal });
  }
}
