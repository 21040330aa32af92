// Table-driven tests of file formats. Each row loads one file through the library, without starting a process.
import { expect, test } from 'vitest';
import { loadPlan } from '../../dist/index.js';
import { workspace } from './run.js';

/** Loads `text` from a temporary file. `source` is the file name, with any prefixes, as in `ini:a.conf`. */
export function load(source, text, options = {}) {
  const { dir } = workspace({ [source.replace(/^(?:\w+[=:])*/, '')]: text });
  return loadPlan({ files: [source], cwd: dir, env: {}, ...options });
}

const warningsOf = (plan) => plan.warnings.map(({ line, message }) => `${line}: ${message}`);

/**
 * Rows of [name, source, text, expected data, options of loadPlan, warnings]. The last two are optional.
 * There must be exactly one warning for each pattern in `warnings`, which is matched against "LINE: MESSAGE".
 */
export function loads(rows) {
  test.each(rows.map(([name, ...row]) => [name, row]))('%s', async (_, [source, text, data, options, warnings]) => {
    const plan = await load(source, text, options);
    expect(plan.data).toEqual(data);
    expect(warningsOf(plan)).toEqual((warnings ?? []).map((part) => expect.stringMatching(part)));
  });
}

/** Rows of [name, source, text, line of the error, pattern of its message, options of loadPlan]. */
export function fails(rows) {
  test.each(rows.map(([name, ...row]) => [name, row]))('%s', async (_, [source, text, line, message, options]) => {
    await expect(load(source, text, options)).rejects.toMatchObject({ line, message: expect.stringMatching(message) });
  });
}
