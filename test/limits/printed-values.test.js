import { describe, expect, test } from 'vitest';
import { loader } from '../support/plan-loader.js';

describe('limits', () => {
  test.each([
    ['a.yaml', 'a: x{{ range 500001 }}{{ "," }}{{ end }}', /limit of 500,000/],
    ['a.yaml.hbs', `a: ${'{{Env.A}}'.repeat(250_000)}`, /limit of 40,000/],
  ])('%s', async (name, text, message) => {
    await expect(loader()({ [name]: text })).rejects.toThrow(message);
  });
});
