import type { Row, Space } from '../space.ts';
import { Coverage } from './coverage.ts';
import type { Needs } from './needs.ts';

/** Values that a row should have. The other axes are free. */
export type Sketch = readonly number[];

/**
 * Meets all needs: first with a row for each sketch, as far as the excludes allow, then with a new row for
 * one open need after another. Every free cell takes the value that meets most. It gives up at `most` rows.
 */
export function buildGreedily(
  space: Space,
  sample: Row,
  needs: Needs,
  sketches: readonly Sketch[],
  most: number,
): Coverage | undefined {
  if (sketches.length > most) return undefined;
  const coverage = new Coverage(space, needs);
  const valuesByAxis = space.sizes.map((_, axis) => space.valuesOf(axis));
  for (const sketch of sketches) coverage.add(rowLike(space, sample, sketch));
  for (const id of coverage.live) improve(coverage, id, valuesByAxis);
  while (coverage.open.length > 0) {
    if (coverage.live.length === most) return undefined;
    const filter = coverage.filterOf(coverage.open.at(-1) as number);
    const id = coverage.add(space.nearest(sample, filter) as Row);
    const free = valuesByAxis.filter((_, axis) => !filter.some((term) => term.axis === axis));
    improve(coverage, id, free);
  }
  return coverage;
}

function rowLike(space: Space, sample: Row, sketch: Sketch): Row {
  const whole = space.nearest(sample, space.having(sketch));
  if (whole) return whole;
  const row = [...sample];
  for (const value of [...sketch, ...sketch]) {
    if (space.allowsChange(row, value)) row[space.axisOf[value] as number] = value;
  }
  return row;
}

function improve(coverage: Coverage, id: number, valuesByAxis: readonly (readonly number[])[]): void {
  const { space, rows, losses } = coverage;
  for (const values of valuesByAxis) {
    if (coverage.open.length === 0) return;
    let best = -1;
    let most = losses[id]?.[space.axisOf[values[0] as number] as number] as number;
    for (const value of values) {
      const gain = coverage.gain(id, value);
      if (gain > most && space.allowsChange(rows[id] as number[], value)) [best, most] = [value, gain];
    }
    if (best >= 0) coverage.put(id, best);
  }
}
