// Builds a covering array greedily, one row at a time, in the style of the AETG algorithm: start a row from an
// uncovered pair, and give each other axis the value that covers the most new pairs.
import type { CombinationSpace, Row } from '../combination-space.ts';
import { Coverage } from './coverage.ts';
import type { Requirements } from './requirements.ts';

/** The value ids that a row should contain. Axes without one are free. */
export type PartialRow = readonly number[];

/** The second pass retries values that an exclude forbade until a later value of the first pass had been set. */
const FITTING_PASSES = 2;

/**
 * Valid rows that cover all requirements, or undefined if that takes more than `maxRows`.
 * The first rows follow `seedRows` as far as the excludes allow.
 */
export function buildGreedily(
  space: CombinationSpace,
  validRow: Row,
  requirements: Requirements,
  seedRows: readonly PartialRow[],
  maxRows: number,
): Coverage | undefined {
  if (seedRows.length > maxRows) return undefined;
  const coverage = new Coverage(space, requirements);
  const valuesByAxis = space.axisSizes.map((_, axis) => space.valuesOf(axis));
  for (const seedRow of seedRows) coverage.addRow(completeRow(space, validRow, seedRow));
  for (const rowId of coverage.rowIds) chooseBestValues(coverage, rowId, valuesByAxis);
  while (coverage.uncovered.length > 0) {
    if (coverage.rowIds.length === maxRows) return undefined;
    const filter = coverage.filterOf(coverage.uncovered.at(-1) as number);
    const rowId = coverage.addRow(space.solve(validRow, filter) as Row);
    const freeAxes = valuesByAxis.filter((_, axis) => !filter.some((condition) => condition.axis === axis));
    chooseBestValues(coverage, rowId, freeAxes);
  }
  return coverage;
}

/** A valid row with all values of the partial row or, if the excludes forbid that, with those that fit. */
function completeRow(space: CombinationSpace, validRow: Row, partial: PartialRow): Row {
  const exact = space.solve(validRow, space.filterFor(partial));
  if (exact) return exact;
  const row = [...validRow];
  for (let pass = 0; pass < FITTING_PASSES; pass++) {
    for (const value of partial) if (space.allowsChange(row, value)) row[space.axisOf[value] as number] = value;
  }
  return row;
}

/** On each of these axes, switches the row to the value that covers most, if that gains more than the switch loses. */
function chooseBestValues(coverage: Coverage, rowId: number, valuesByAxis: readonly (readonly number[])[]): void {
  const { space, rows, losses } = coverage;
  for (const values of valuesByAxis) {
    if (coverage.uncovered.length === 0) return;
    const axis = space.axisOf[values[0] as number] as number;
    let bestValue = -1;
    let gainToBeat = losses[rowId]?.[axis] as number;
    for (const value of values) {
      const gain = coverage.gain(rowId, value);
      if (gain > gainToBeat && space.allowsChange(rows[rowId] as number[], value)) {
        [bestValue, gainToBeat] = [value, gain];
      }
    }
    if (bestValue >= 0) coverage.setValue(rowId, bestValue);
  }
}
