import { describe, expect, test } from 'vitest';
import { loader } from '../support/plan-loader.js';

const lines = (line) => Array.from({ length: 100 }, (_, n) => `${line(n)}\n`).join('');

describe('limits', () => {
  test.each([
    ['a.yaml', 'a: x{{ range 500001 }}{{ "," }}{{ end }}', /limit of 500,000/],
    ['b.yaml', `${' '.repeat(10_001)}a: {{ "," }}`, /limit of 10,000 columns/],
    // Each action repeats a key that stands far below, which no excerpt shows.
    [
      'c.yaml',
      `# ${'x'.repeat(200_000)}\n${lines((n) => `a${n}: x{{ "\\nz${n}: 1" }}`)}${lines((n) => `z${n}: 2`)}`,
      /limit of 100 passes.*20,000,000.*raw/,
    ],
    ['a.yaml.hbs', `a: ${'{{Env.A}}'.repeat(250_000)}`, /limit of 40,000/],
  ])('%s', async (name, text, message) => {
    await expect(loader()({ [name]: text })).rejects.toThrow(message);
  });
});
