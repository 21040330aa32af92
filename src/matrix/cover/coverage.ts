import { type Filter, meets, type Row, type Space } from '../space.ts';
import type { Needs } from './needs.ts';

const FILTER_STEPS = 12;

/**
 * Some allowed rows, and which needs they meet, kept current as cells change. A need is a number:
 * a pair's own, or a filter's place after all pairs.
 */
export class Coverage {
  readonly space: Space;
  /** A removed row keeps its number. */
  readonly rows: number[][] = [];
  readonly live: number[] = [];
  /** The needs that no row meets. */
  readonly open: number[] = [];
  /** For each cell, the weight of the needs that only its row meets, and with that cell. */
  readonly losses: Int32Array[] = [];
  /** How many values all axes have. */
  readonly width: number;
  /** The need of the first filter. */
  readonly firstFilter: number;
  readonly #filters: readonly Filter[];
  readonly #filtersOn: number[][];
  /** Zero for a pair that isn't needed. */
  readonly #weights: Int32Array;
  readonly #counts: Int32Array;
  /** The exclusive or of the rows that meet a need, which is the row itself where there is one. */
  readonly #holders: Int32Array;
  readonly #placeInOpen: Int32Array;

  constructor(space: Space, { pairs, filters }: Needs) {
    this.space = space;
    this.width = space.axisOf.length;
    this.firstFilter = pairs.length === 0 ? 0 : this.width * this.width;
    const size = this.firstFilter + filters.length;
    space.steps.spend(2 * size);
    this.#weights = new Int32Array(size);
    this.#counts = new Int32Array(size);
    this.#holders = new Int32Array(size);
    this.#placeInOpen = new Int32Array(size);
    this.#filters = filters;
    this.#filtersOn = space.sizes.map(() => []);
    filters.forEach((filter, index) => {
      for (const { axis } of filter) this.#filtersOn[axis]?.push(this.firstFilter + index);
    });
    for (const need of [...pairs, ...filters.map((_, index) => this.firstFilter + index)]) {
      this.#weights[need] = 1;
      this.#placeInOpen[need] = this.open.push(need) - 1;
    }
  }

  filterOf(need: number): Filter {
    if (need >= this.firstFilter) return this.#filters[need - this.firstFilter] as Filter;
    return this.space.having([(need / this.width) | 0, need % this.width]);
  }

  copyRows(): Row[] {
    return this.live.map((id) => [...(this.rows[id] as Row)]);
  }

  add(row: Row): number {
    const id = this.rows.push([...row]) - 1;
    this.losses.push(new Int32Array(row.length));
    this.live.push(id);
    this.#countRow(id, 1);
    return id;
  }

  remove(id: number): void {
    this.live.splice(this.live.indexOf(id), 1);
    this.#countRow(id, -1);
  }

  /** Puts a value into a row, in place of the one that it has on that axis. */
  put(id: number, value: number): void {
    const row = this.rows[id] as number[];
    const axis = this.space.axisOf[value] as number;
    this.#countCell(id, axis, 0, -1);
    row[axis] = value;
    this.#countCell(id, axis, 0, 1);
  }

  /** The weight of the open needs that putting a value into a row would meet. */
  gain(id: number, value: number): number {
    const { width, firstFilter, space } = this;
    const row = this.rows[id] as number[];
    const axis = space.axisOf[value] as number;
    let gain = 0;
    for (let other = 0; firstFilter > 0 && other < row.length; other++) {
      const partner = row[other] as number;
      const need = other < axis ? partner * width + value : value * width + partner;
      if (this.#counts[need] === 0) gain += this.#weights[need] as number;
    }
    const needs = this.#filtersOn[axis] as number[];
    space.steps.spend(row.length + FILTER_STEPS * needs.length);
    if (needs.length === 0) return gain;
    const before = row[axis] as number;
    row[axis] = value;
    for (const need of needs) {
      if (this.#counts[need] === 0 && meets(row, this.filterOf(need))) gain += this.#weights[need] as number;
    }
    row[axis] = before;
    return gain;
  }

  /** Makes an open need count for more, so that a search stops trading it for others. */
  stress(need: number): void {
    (this.#weights[need] as number)++;
  }

  #countRow(id: number, change: 1 | -1): void {
    for (let axis = 0; axis < this.space.sizes.length; axis++) this.#countCell(id, axis, axis, change);
  }

  /** Counts the needs that a row meets with one of its cells, less those that involve an axis before `from`. */
  #countCell(id: number, axis: number, from: number, change: 1 | -1): void {
    const { width } = this;
    const row = this.rows[id] as Row;
    const value = row[axis] as number;
    for (let other = from; this.firstFilter > 0 && other < row.length; other++) {
      const partner = row[other] as number;
      const need = other < axis ? partner * width + value : value * width + partner;
      const sole = this.#count(need, id, change);
      if (sole < 0) continue;
      const losses = this.losses[sole] as Int32Array;
      const weight = (sole === id ? change : -change) * (this.#weights[need] as number);
      (losses[axis] as number) += weight;
      (losses[other] as number) += weight;
    }
    const needs = this.#filtersOn[axis] as number[];
    this.space.steps.spend(3 * (row.length - from) + FILTER_STEPS * needs.length);
    for (const need of needs) {
      const filter = this.filterOf(need);
      if (!meets(row, filter) || filter.some((term) => term.axis < from)) continue;
      const sole = this.#count(need, id, change);
      const weight = (sole === id ? change : -change) * (this.#weights[need] as number);
      for (const term of sole < 0 ? [] : filter) ((this.losses[sole] as Int32Array)[term.axis] as number) += weight;
    }
  }

  /** Returns the row that has become, or has ceased to be, the only one to meet the need; or else -1. */
  #count(need: number, id: number, change: 1 | -1): number {
    if (this.#weights[need] === 0) return -1;
    const count = this.#counts[need] as number;
    const holders = this.#holders[need] as number;
    this.#counts[need] = count + change;
    this.#holders[need] = holders ^ id;
    const others = change === 1 ? count : count - 1;
    if (others > 1) return -1;
    if (others === 1) return change === 1 ? holders : holders ^ id;
    if (change === 1) this.#close(need);
    else this.#placeInOpen[need] = this.open.push(need) - 1;
    return id;
  }

  #close(need: number): void {
    const last = this.open.pop() as number;
    if (last === need) return;
    const place = this.#placeInOpen[need] as number;
    this.open[place] = last;
    this.#placeInOpen[last] = place;
  }
}
