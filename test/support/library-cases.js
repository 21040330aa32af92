import { expect, test } from 'vitest';
import { loadPlan } from '../../dist/index.js';
import { rejectUnknownFields } from './cases.js';
import { workspace } from './run.js';

const FIELDS = ['name', 'files', 'beside', 'with', 'env', 'data', 'fails', 'warns', 'skip'];

/**
 * Like `cases` in cases.js, but calls `loadPlan` instead of starting a process, which is much faster.
 * `with` holds its options, `data` is the whole plan, `fails` is a text or pattern in the error,
 * and `warns` has a text for each warning, in order. `skip` is true on a platform that can't run the row.
 */
export function plans(table) {
  for (const row of table) rejectUnknownFields(row, FIELDS, `the case "${row.name}"`);
  test.for(table)(
    '$name',
    async ({ files, beside, with: options, env = {}, data, fails, warns = [], skip }, context) => {
      if (skip) context.skip();
      const { dir } = workspace({ ...files, ...beside });
      const loading = loadPlan({ files: Object.keys(files ?? {}), cwd: dir, env, ...options });
      if (fails) return expect(loading).rejects.toThrow(fails);
      const plan = await loading;
      expect(plan.data).toEqual(data);
      expect(plan.warnings.map(({ message }) => message)).toEqual(warns.map((text) => expect.stringContaining(text)));
    },
  );
}

/** A row for `plans` whose option `files` is given as a user writes it, with globs or prefixes. */
export const source = (name, files, beside, rest) => ({ name, beside, ...rest, with: { files, ...rest.with } });
