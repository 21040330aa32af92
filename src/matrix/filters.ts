// Translates the items of `include` and `exclude`, such as `{os: linux}`, into filters on value ids.
import { SizeCounter } from '../model/limits.ts';
import { planError, quoted, quotedKey, type Warn } from '../model/problems.ts';
import { didYouMean } from '../model/suggest.ts';
import { foldCase } from '../model/text.ts';
import { isScalar, type Mapping, measure, scalar, type Value } from '../model/value.ts';
import type { CombinationSpace, Condition, Filter } from './combination-space.ts';
import type { Axis } from './definition.ts';
import { matchesLoosely } from './loose-equality.ts';
import { containsExpression, refuseExpression } from './workflow-expressions.ts';

/** What comparing two short scalars costs in the steps of SearchBudget. */
const STEPS_PER_COMPARISON = 40;
/** So many characters of a long text cost as much as one more short scalar. */
const CHARACTERS_PER_COMPARISON = 16;

export type KeyValue = readonly [key: string, value: Value];

/** An item of `include` or `exclude`. In `{os: linux, coverage: true}`, `os` names an axis and `coverage` is extra. */
export interface ParsedItem {
  /** One condition for each of `axisEntries`, in the same order. */
  readonly filter: Filter;
  readonly axisEntries: readonly KeyValue[];
  readonly extraEntries: readonly KeyValue[];
}

export class FilterParser {
  readonly #axes: readonly Axis[];
  readonly #axisByName: ReadonlyMap<string, number>;
  readonly #space: CombinationSpace;
  readonly #warn: Warn;

  constructor(axes: readonly Axis[], space: CombinationSpace, warn: Warn) {
    this.#axes = axes;
    this.#axisByName = new Map(axes.map(({ name }, index) => [foldCase(name), index]));
    this.#space = space;
    this.#warn = warn;
  }

  parse(item: Mapping): ParsedItem {
    const parsed = { filter: [] as Condition[], axisEntries: [] as KeyValue[], extraEntries: [] as KeyValue[] };
    for (const [key, value] of item.entries) {
      const axis = this.#axisByName.get(foldCase(key));
      parsed[axis === undefined ? 'extraEntries' : 'axisEntries'].push([key, value]);
      if (axis !== undefined) parsed.filter.push(this.#conditionFor(axis, value));
    }
    return parsed;
  }

  /** Removes the combinations that an item of `exclude` matches. An unknown axis throws, and an unknown value warns. */
  applyExclude(item: Mapping): void {
    const { filter, axisEntries, extraEntries } = this.parse(item);
    for (const [key, value] of extraEntries) {
      refuseExpression(scalar('string', key, value), 'A key of exclude');
      const names = this.#axes.map(({ name }) => name);
      const hint = didYouMean(key, names) || ' It applies before include, so it can name only axes.';
      throw planError('value', `exclude names ${quotedKey(key)}, which is no axis of the matrix.${hint}`, value);
    }
    const unmatched = axisEntries[filter.findIndex(({ values }) => values.size === 0)];
    if (!unmatched) {
      this.#space.exclude(filter);
    } else if (!this.#space.axisSizes.includes(0)) {
      const [key, place] = unmatched;
      // An expression gets a warning of its own, which names the real cause.
      if (containsExpression(place)) return;
      const advice =
        place.kind === 'list' ? 'A list is one value here, so write an item for each.' : 'Correct or remove it.';
      const message = `This exclude matches nothing, since the axis ${quotedKey(key)} has no such value. ${advice}`;
      this.#warn({ code: 'value', message, place });
    }
  }

  /** The ids of the axis's values that the pattern matches. */
  #conditionFor(axis: number, pattern: Value): Condition {
    const { values } = this.#axes[axis] as Axis;
    const firstId = this.#space.firstValueIds[axis] as number;
    const matching = new Map<number, Value>();
    const patternSize = comparisonSize(pattern);
    values.forEach((value, index) => {
      this.#space.budget.spend(patternSize * (isScalar(pattern) ? 1 : comparisonSize(value)) * STEPS_PER_COMPARISON);
      if (matchesLoosely(pattern, value)) matching.set(firstId + index, value);
    });
    this.#warnOfEqualVersions(pattern, [...matching.values()]);
    return { axis, values: new Set(matching.keys()) };
  }

  /**
   * GitHub compares numbers by value, so `python: 3.10` also matches `3.1`.
   * Everywhere else a plan tells them apart.
   */
  #warnOfEqualVersions(pattern: Value, matching: readonly Value[]): void {
    const versions = matching.filter(isScalar).filter(({ text }) => /^\d+\.\d+$/.test(text));
    const [one, other] = new Set(versions.map(({ text }) => text));
    if (one === undefined || other === undefined) return;
    const message = `This matches both ${quoted(one)} and ${quoted(other)}, since GitHub compares them as numbers.`;
    this.#warn({ code: 'value', message: `${message} Quote them here and in the axis.`, place: pattern });
  }
}

/** The cost of comparing a value, in units of one short scalar. */
function comparisonSize(value: Value): number {
  const size = new SizeCounter();
  measure(value, size, 0);
  return size.values + Math.floor(size.characters / CHARACTERS_PER_COMPARISON);
}
