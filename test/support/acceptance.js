// Each table of cases in test/acceptance/ (NAME.mjs) has a NAME.test.js that passes it to `acceptance`.
// Vitest spreads test files over its workers, so one file for all tables would keep them on one core.
import { describe } from 'vitest';
import { cases } from './cases.js';
import { isWindows } from './run.js';

/** A case whose name starts with "limit:" has a huge input, and runs in test/limits/ instead. */
export const isLimitCase = ({ name }) => name.startsWith('limit:');

/** `skipOnWindows` lists the names of the rows that can't pass there. */
export function acceptance(title, table, { skipOnWindows = [] } = {}) {
  const unknown = skipOnWindows.find((name) => !table.some((row) => row.name === name));
  if (unknown) throw new Error(`skipOnWindows names the case "${unknown}", which the table doesn't have.`);
  const withSkip = (row) => (isWindows && skipOnWindows.includes(row.name) ? { ...row, skip: true } : row);
  describe(title, () => cases(table.filter((row) => !isLimitCase(row)).map(withSkip)));
}
