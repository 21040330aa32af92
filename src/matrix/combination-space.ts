// A matrix as a constraint satisfaction problem: each axis is a variable, its values are the domain, and each
// `exclude` forbids a partial assignment. The solver repairs a known solution by backtracking search with
// conflict-directed backjumping, so the Cartesian product of the axes is never built.
import type { SearchBudget } from './budget.ts';

/**
 * One combination: a value id for each axis. Ids run on from one axis to the next. With `os: [linux, mac]` and
 * `node: [20, 22]`, linux is 0, mac 1, 20 is 2 and 22 is 3, so the row [1, 2] is Node 20 on mac.
 */
export type Row = readonly number[];

/** "This axis has one of these values". It is a set because `node: 20` matches both `20` and `'20'`. */
export interface Condition {
  readonly axis: number;
  readonly values: ReadonlySet<number>;
}

/** Conditions that must all hold, as in an item of `include` or `exclude`. */
export type Filter = readonly Condition[];

/** The result of a repair: undefined on success, or else the already assigned axes that caused the dead end. */
type ConflictSet = Set<number> | undefined;

// What each operation costs in the steps of SearchBudget.
const STEPS_PER_CALL = 40;
const STEPS_PER_CHECK = 4;
const STEPS_PER_CANDIDATE = 8;

export function matchesFilter(row: Row, filter: Filter): boolean {
  for (const { axis, values } of filter) if (!values.has(row[axis] as number)) return false;
  return true;
}

/** The valid rows of a matrix: the combinations of its axes that match no exclude. */
export class CombinationSpace {
  /** How many values each axis has. */
  readonly axisSizes: readonly number[];
  /** The id of each axis's first value. */
  readonly firstValueIds: number[] = [];
  /** The axis that each value id belongs to. */
  readonly axisOf: number[] = [];
  readonly excludes: Filter[] = [];
  readonly budget: SearchBudget;
  /** Some valid row, from which searches can start. Undefined if the matrix has none. */
  anyValidRow: Row | undefined;
  readonly #excludesByAxis: Filter[][];
  readonly #conditionByValue: Condition[] = [];

  constructor(axisSizes: readonly number[], budget: SearchBudget) {
    this.axisSizes = axisSizes;
    this.budget = budget;
    axisSizes.forEach((size, axis) => {
      this.firstValueIds.push(this.axisOf.length);
      for (let index = 0; index < size; index++) this.axisOf.push(axis);
    });
    this.#excludesByAxis = axisSizes.map(() => []);
    this.anyValidRow = axisSizes.length === 0 || axisSizes.includes(0) ? undefined : this.firstValueIds;
  }

  valuesOf(axis: number): number[] {
    const first = this.firstValueIds[axis] as number;
    return Array.from({ length: this.axisSizes[axis] as number }, (_, index) => first + index);
  }

  /** The filter that matches the rows which contain all of these values. */
  filterFor(values: readonly number[]): Filter {
    return values.map(
      (value) => (this.#conditionByValue[value] ??= { axis: this.axisOf[value] as number, values: new Set([value]) }),
    );
  }

  /** Adds a constraint, and looks for another `anyValidRow` if it forbids the current one. */
  exclude(filter: Filter): void {
    this.excludes.push(filter);
    for (const { axis } of filter) this.#excludesByAxis[axis]?.push(filter);
    const row = this.anyValidRow && [...this.anyValidRow];
    this.budget.spend(this.axisSizes.length);
    if (row && matchesFilter(row, filter)) {
      const conflicts = this.#resolveViolation(row, filter, [], []);
      this.anyValidRow = conflicts ? undefined : row;
    }
  }

  /** Whether any exclude names this axis. */
  isConstrained(axis: number): boolean {
    return this.#excludesByAxis[axis]?.length !== 0;
  }

  /** Whether a valid row would stay valid with this value in place of the one that it has on that axis. */
  allowsChange(row: number[], value: number): boolean {
    const axis = this.axisOf[value] as number;
    const excludes = this.#excludesByAxis[axis] as Filter[];
    if (excludes.length === 0) return true;
    this.budget.spend(STEPS_PER_CHECK * excludes.length);
    const before = row[axis] as number;
    row[axis] = value;
    const isExcluded = excludes.some((filter) => matchesFilter(row, filter));
    row[axis] = before;
    return !isExcluded;
  }

  /**
   * A valid row that matches `required`, reached by changing few axes of the valid row `start`.
   * The search is complete: undefined means that no such row exists.
   */
  solve(start: Row, required: Filter): Row | undefined {
    const row = [...start];
    this.budget.spend(STEPS_PER_CALL + row.length);
    return this.#repair(row, required, []) ? undefined : row;
  }

  /**
   * Changes the row in place until it is valid and matches `required`. `assigned` lists the axes that this branch of
   * the search has changed already, which stay as they are.
   */
  #repair(row: number[], required: Filter, assigned: number[]): ConflictSet {
    this.budget.spend(STEPS_PER_CALL + STEPS_PER_CHECK * required.length);
    const unmet = required.find(({ axis, values }) => !values.has(row[axis] as number));
    if (unmet) return this.#branch(row, unmet.values, [], required, assigned);

    // The row was valid at the start, so only excludes on a changed axis can be violated. Take the one with the fewest
    // unassigned axes first, since it reveals a dead end soonest (the fail-first heuristic).
    let mostConstrained: Filter | undefined;
    let fewestFreeAxes = Number.POSITIVE_INFINITY;
    for (const changed of assigned) {
      const excludes = this.#excludesByAxis[changed] as Filter[];
      this.budget.spend(1 + STEPS_PER_CHECK * excludes.length);
      for (const filter of excludes) {
        if (!matchesFilter(row, filter)) continue;
        const freeAxes = filter.filter(({ axis }) => !assigned.includes(axis)).length;
        if (freeAxes <= fewestFreeAxes) [mostConstrained, fewestFreeAxes] = [filter, freeAxes];
      }
    }
    return mostConstrained && this.#resolveViolation(row, mostConstrained, required, assigned);
  }

  /**
   * Repairs a row that matches an exclude. Every valid row differs from the exclude on one of the axes that it names,
   * so trying each other value of those axes misses no solution.
   */
  #resolveViolation(row: number[], exclude: Filter, required: Filter, assigned: number[]): ConflictSet {
    const candidates: number[] = [];
    const conflicts: number[] = [];
    for (const { axis, values } of exclude) {
      if (assigned.includes(axis)) {
        conflicts.push(axis);
        continue;
      }
      for (const value of required.find((condition) => condition.axis === axis)?.values ?? this.valuesOf(axis)) {
        if (!values.has(value)) candidates.push(value);
      }
      this.budget.spend(STEPS_PER_CALL + STEPS_PER_CANDIDATE * (this.axisSizes[axis] as number));
    }
    return this.#branch(row, candidates, conflicts, required, assigned);
  }

  /**
   * Assigns each candidate value in turn and repairs the rest of the row, undoing the assignment on failure.
   * `conflicts` starts with the assigned axes that forced this choice, and collects those behind each failure.
   */
  #branch(
    row: number[],
    candidates: Iterable<number>,
    conflicts: number[],
    required: Filter,
    assigned: number[],
  ): ConflictSet {
    for (const value of candidates) {
      const axis = this.axisOf[value] as number;
      const before = row[axis] as number;
      row[axis] = value;
      assigned.push(axis);
      const deeperConflicts = this.#repair(row, required, assigned);
      if (!deeperConflicts) return undefined;
      assigned.pop();
      row[axis] = before;
      // Backjump: this assignment played no part in the failure, so the other candidates would fail too.
      if (!deeperConflicts.delete(axis)) return deeperConflicts;
      conflicts.push(...deeperConflicts);
    }
    return new Set(conflicts);
  }
}
