import { expect, test } from 'vitest';
import { loadPlan } from '../../dist/index.js';
import { workspace } from './run.js';

/** `source` may have prefixes, as in `ini:a.conf`. */
export function load(source, text, options = {}) {
  const { dir } = workspace({ [source.replace(/^(?:\w+[=:])*/, '')]: text });
  return loadPlan({ files: [source], cwd: dir, env: {}, ...options });
}

export const warningsOf = (plan) => plan.warnings.map(({ line, message }) => `${line}: ${message}`);

/** Each row loads with that data, and with one warning for each text at its end. */
export function loads(rows) {
  test.each(rows.map(([name, ...row]) => [name, row]))('%s', async (_, [source, text, data, options, warnings]) => {
    const plan = await load(source, text, options);
    expect(plan.data).toEqual(data);
    expect(warningsOf(plan)).toEqual((warnings ?? []).map((part) => expect.stringMatching(part)));
  });
}

export function fails(rows) {
  test.each(rows.map(([name, ...row]) => [name, row]))('%s', async (_, [source, text, line, message, options]) => {
    await expect(load(source, text, options)).rejects.toMatchObject({ line, message: expect.stringMatching(message) });
  });
}
