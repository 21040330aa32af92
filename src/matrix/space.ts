import type { SearchBudget } from './budget.ts';

/** One value for each axis. The values of all axes are numbered in one series. */
export type Row = readonly number[];

export interface Term {
  readonly axis: number;
  readonly values: ReadonlySet<number>;
}

/** A row meets a filter if it has one of the values of each term. */
export type Filter = readonly Term[];

/** The settled axes whose values are to blame that a row can't be mended. Undefined where it has been. */
type Blame = Set<number> | undefined;

// What making a few small objects costs, beside reading a number.
const CALL_STEPS = 40;

export function meets(row: Row, filter: Filter): boolean {
  for (const { axis, values } of filter) if (!values.has(row[axis] as number)) return false;
  return true;
}

/** The combinations of some axes that no exclude forbids. They are searched, never listed. */
export class Space {
  readonly sizes: readonly number[];
  /** The number of each axis's first value. */
  readonly firsts: number[] = [];
  /** The axis of each value. */
  readonly axisOf: number[] = [];
  readonly excludes: Filter[] = [];
  readonly steps: SearchBudget;
  /** One of the combinations, unless there is none. */
  sample: Row | undefined;
  readonly #excludesOn: Filter[][];
  readonly #terms: Term[] = [];

  constructor(sizes: readonly number[], steps: SearchBudget) {
    this.sizes = sizes;
    this.steps = steps;
    sizes.forEach((size, axis) => {
      this.firsts.push(this.axisOf.length);
      for (let index = 0; index < size; index++) this.axisOf.push(axis);
    });
    this.#excludesOn = sizes.map(() => []);
    this.sample = sizes.length === 0 || sizes.includes(0) ? undefined : this.firsts;
  }

  valuesOf(axis: number): number[] {
    return Array.from({ length: this.sizes[axis] as number }, (_, index) => (this.firsts[axis] as number) + index);
  }

  /** The filter for the rows that have all of these values. */
  having(values: readonly number[]): Filter {
    return values.map(
      (value) => (this.#terms[value] ??= { axis: this.axisOf[value] as number, values: new Set([value]) }),
    );
  }

  exclude(filter: Filter): void {
    this.excludes.push(filter);
    for (const { axis } of filter) this.#excludesOn[axis]?.push(filter);
    const row = this.sample && [...this.sample];
    this.steps.spend(this.sizes.length);
    if (row && meets(row, filter)) this.sample = this.#escape(row, filter, [], []) ? undefined : row;
  }

  isRestricted(axis: number): boolean {
    return this.#excludesOn[axis]?.length !== 0;
  }

  /** Whether an allowed row stays so with this value in it. */
  allowsChange(row: number[], value: number): boolean {
    const axis = this.axisOf[value] as number;
    const excludes = this.#excludesOn[axis] as Filter[];
    if (excludes.length === 0) return true;
    this.steps.spend(4 * excludes.length);
    const before = row[axis] as number;
    row[axis] = value;
    const isExcluded = excludes.some((filter) => meets(row, filter));
    row[axis] = before;
    return !isExcluded;
  }

  /** An allowed row that meets the demand and differs little from the allowed row `start`, if there is any. */
  nearest(start: Row, demand: Filter): Row | undefined {
    const row = [...start];
    this.steps.spend(CALL_STEPS + row.length);
    return this.#mend(row, demand, []) ? undefined : row;
  }

  /** Changes axes other than the `settled` ones until the row is allowed and meets the demand. */
  #mend(row: number[], demand: Filter, settled: number[]): Blame {
    this.steps.spend(CALL_STEPS + 4 * demand.length);
    const unmet = demand.find(({ axis, values }) => !values.has(row[axis] as number));
    if (unmet) return this.#tryChanges(row, unmet.values, [], demand, settled);

    // Only a change can have broken an exclude. The one with the fewest ways out shows a dead end soonest.
    let tightest: Filter | undefined;
    let fewest = Number.POSITIVE_INFINITY;
    for (const changed of settled) {
      const excludes = this.#excludesOn[changed] as Filter[];
      this.steps.spend(1 + 4 * excludes.length);
      for (const filter of excludes) {
        if (!meets(row, filter)) continue;
        const ways = filter.filter(({ axis }) => !settled.includes(axis)).length;
        if (ways <= fewest) [tightest, fewest] = [filter, ways];
      }
    }
    return tightest && this.#escape(row, tightest, demand, settled);
  }

  /** Every allowed row differs from an exclude on one of its axes, so trying each of them misses none. */
  #escape(row: number[], exclude: Filter, demand: Filter, settled: number[]): Blame {
    const changes: number[] = [];
    const causes: number[] = [];
    for (const { axis, values } of exclude) {
      if (settled.includes(axis)) {
        causes.push(axis);
        continue;
      }
      for (const value of demand.find((term) => term.axis === axis)?.values ?? this.valuesOf(axis)) {
        if (!values.has(value)) changes.push(value);
      }
      this.steps.spend(CALL_STEPS + 8 * (this.sizes[axis] as number));
    }
    return this.#tryChanges(row, changes, causes, demand, settled);
  }

  /** Puts in one of the values, which the `causes` make necessary, and mends what that breaks. */
  #tryChanges(row: number[], values: Iterable<number>, causes: number[], demand: Filter, settled: number[]): Blame {
    for (const value of values) {
      const axis = this.axisOf[value] as number;
      const before = row[axis] as number;
      row[axis] = value;
      settled.push(axis);
      const blame = this.#mend(row, demand, settled);
      if (!blame) return undefined;
      settled.pop();
      row[axis] = before;
      // Where this change is not to blame, no other would do better.
      if (!blame.delete(axis)) return blame;
      causes.push(...blame);
    }
    return new Set(causes);
  }
}
