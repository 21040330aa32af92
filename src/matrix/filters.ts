import { SizeCounter } from '../model/limits.ts';
import { planError, quoted, quotedKey, type Warn } from '../model/problems.ts';
import { didYouMean } from '../model/suggest.ts';
import { isScalar, type Mapping, measure, type Value } from '../model/value.ts';
import { fits, folded } from './compare.ts';
import type { Axis } from './definition.ts';
import type { Filter, Space, Term } from './space.ts';

const COMPARISON_STEPS = 40;

export type Member = readonly [key: string, value: Value];

/** An item of include or exclude, split into what it says of the axes and the rest. */
export interface Rule {
  readonly filter: Filter;
  readonly onAxes: readonly Member[];
  readonly others: readonly Member[];
}

/** Reads the items of include and exclude as filters on a space. */
export class Rules {
  readonly #axes: readonly Axis[];
  readonly #axisByName: ReadonlyMap<string, number>;
  readonly #space: Space;
  readonly #warn: Warn;

  constructor(axes: readonly Axis[], space: Space, warn: Warn) {
    this.#axes = axes;
    this.#axisByName = new Map(axes.map(({ name }, index) => [folded(name), index]));
    this.#space = space;
    this.#warn = warn;
  }

  read(item: Mapping): Rule {
    const rule = { filter: [] as Term[], onAxes: [] as Member[], others: [] as Member[] };
    for (const member of item.entries) {
      const axis = this.#axisByName.get(folded(member[0]));
      rule[axis === undefined ? 'others' : 'onAxes'].push(member);
      if (axis !== undefined) rule.filter.push(this.#termFor(axis, member[1]));
    }
    return rule;
  }

  /** Takes what an item of exclude matches out of the space. */
  exclude(item: Mapping): void {
    const { filter, onAxes, others } = this.read(item);
    for (const [key, value] of others) {
      const names = this.#axes.map(({ name }) => name);
      const hint = didYouMean(key, names) || ' It applies before include, so it can name only axes.';
      throw planError('value', `exclude names ${quotedKey(key)}, which is no axis of the matrix.${hint}`, value);
    }
    const unmatched = onAxes[filter.findIndex(({ values }) => values.size === 0)];
    if (!unmatched) {
      this.#space.exclude(filter);
    } else if (!this.#space.sizes.includes(0)) {
      const [key, place] = unmatched;
      const advice =
        place.kind === 'list' ? 'A list is one value here, so write an item for each.' : 'Correct or remove it.';
      const message = `This exclude matches nothing, since the axis ${quotedKey(key)} has no such value. ${advice}`;
      this.#warn({ code: 'value', message, place });
    }
  }

  #termFor(axis: number, wanted: Value): Term {
    const { values } = this.#axes[axis] as Axis;
    const first = this.#space.firsts[axis] as number;
    const matching = new Map<number, Value>();
    const wantedSize = sizeOf(wanted);
    values.forEach((value, index) => {
      this.#space.steps.spend(wantedSize * (isScalar(wanted) ? 1 : sizeOf(value)) * COMPARISON_STEPS);
      if (fits(wanted, value)) matching.set(first + index, value);
    });
    this.#warnOfLookalikes(wanted, [...matching.values()]);
    return { axis, values: new Set(matching.keys()) };
  }

  /** Elsewhere a plan tells 3.1 from 3.10, so its author would not expect the runner's rule. */
  #warnOfLookalikes(wanted: Value, matching: readonly Value[]): void {
    const numbers = matching.filter(isScalar).filter(({ text }) => /^\d+\.\d+$/.test(text));
    const [one, other] = new Set(numbers.map(({ text }) => text));
    if (one === undefined || other === undefined) return;
    const message = `This matches both ${quoted(one)} and ${quoted(other)}, since GitHub compares them as numbers.`;
    this.#warn({ code: 'value', message: `${message} Quote them here and in the axis.`, place: wanted });
  }
}

/** How many short values a value is worth in a comparison. */
function sizeOf(value: Value): number {
  const tally = new SizeCounter();
  measure(value, tally, 0);
  return tally.values + (tally.characters >> 4);
}
