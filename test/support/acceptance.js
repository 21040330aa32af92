// Each table of cases in test/acceptance/ (NAME.mjs) has a NAME.test.js that passes it to `acceptance`.
// Vitest spreads test files over its workers, so one file for all tables would keep them on one core.
import { describe } from 'vitest';
import { cases } from './cases.js';

/** A case whose name starts with "limit:" has a huge input, and runs in test/limits/ instead. */
export const isLimitCase = ({ name }) => name.startsWith('limit:');

export function acceptance(title, table) {
  describe(title, () => cases(table.filter((row) => !isLimitCase(row))));
}
