import { describe, expect, test } from 'vitest';
import { loader } from '../support/plan-loader.js';

describe('data alone on its line', () => {
  const later = 'm:\n  z: 1\n  {{ .Data.s }}';

  test('may use an alias if the plan holds it as written', async () => {
    const { data } = await loader()({ 'a.yaml': 's: "k: *b"', 'b.yaml': `b: &b 1\n${later}` });
    expect(data.m).toEqual({ z: 1, k: 1 });
  });

  test('may not if it has come from .Env through an earlier file', async () => {
    const files = { 'a.yaml': 's: "{{ .Env.X }}"', 'b.yaml': `b: &b 1\n${later}` };
    await expect(loader()(files, { env: { X: 'k: *b' } })).rejects.toThrow(/alias.*raw/);
  });

  test.each([
    ['a.yaml', 'm:\n  z: 1\n  {{ .Env.X }}\n    b"\n', 'k: "a'],
    ['a.yaml', 'm:\n  z: 1\n  {{ .Env.X }}\n    b]\n', 'k: [a,'],
    ['a.toml', '{{ .Env.X }}\nsecret = 1\nz = 2 # """\n', 'k = """'],
  ])('opens nothing that a later line of %s closes: %j', async (name, text, X) => {
    await expect(loader()({ [name]: text }, { env: { X } })).rejects.toThrow(/does not close/);
  });
});
