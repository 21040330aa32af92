import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadPlan } from '../../dist/index.js';

const range = (length) => [...Array(length).keys()];
const axesOf = (sizes) =>
  Object.fromEntries(sizes.map((size, axis) => [`p${axis}`, range(size).map((value) => `v${value}`)]));
const jobsOf = async (m) => JSON.parse((await loadPlan({ values: { m }, matrix: 'm' })).flatten().m).include;
const has = (job, part) => Object.entries(part).every(([key, value]) => job[key] === value);

function held(jobs, names, cover) {
  const groups = names.flatMap((a, at) => [[a], ...(cover === 'each' ? [] : names.slice(at + 1).map((b) => [a, b]))]);
  return new Set(jobs.flatMap((job) => groups.map((group) => group.map((name) => `${name}=${job[name]}`).join())));
}

const matrices = fc.array(fc.integer({ min: 1, max: 4 }), { minLength: 1, maxLength: 6 }).chain((sizes) => {
  const axes = axesOf(sizes);
  const part = (most) =>
    fc
      .shuffledSubarray(Object.keys(axes), {
        minLength: Math.min(2, sizes.length),
        maxLength: Math.min(most, sizes.length),
      })
      .chain((names) => fc.record(Object.fromEntries(names.map((name) => [name, fc.constantFrom(...axes[name])]))));
  return fc.record({
    axes: fc.constant(axes),
    exclude: fc.array(part(3), { maxLength: 14, size: 'max' }),
    include: fc.array(part(5), { maxLength: 4 }),
    cover: fc.constantFrom('all', 'pairs', 'each'),
  });
});

test('the jobs agree with the whole product, listed by brute force', async () => {
  const agrees = async ({ axes, exclude, include: parts, cover }) => {
    const allowed = Object.entries(axes)
      .reduce((jobs, [name, values]) => jobs.flatMap((job) => values.map((value) => ({ ...job, [name]: value }))), [{}])
      .filter((job) => !exclude.some((part) => has(job, part)));
    const include = parts.map((part, at) => ({ ...part, [`x${at}`]: true }));
    const extended = allowed.map((job) => Object.assign({}, job, ...include.filter((_, at) => has(job, parts[at]))));
    const own = include.filter((_, at) => !allowed.some((job) => has(job, parts[at])));
    const loading = jobsOf({ ...axes, exclude, include, cover });
    const count = allowed.length + own.length;
    if (cover === 'all' && count > 256) return await expect(loading).rejects.toThrow(`has ${count} jobs`);

    const jobs = await loading;
    const chosen = jobs.slice(0, jobs.length - own.length);
    const texts = new Set(chosen.map((job) => JSON.stringify(job)));
    const expected = cover === 'all' ? extended : extended.filter((job) => texts.has(JSON.stringify(job)));
    expect(jobs).toEqual([...expected, ...own]);
    expect(held(chosen, Object.keys(axes), cover)).toEqual(held(allowed, Object.keys(axes), cover));
    for (const at of include.keys()) expect(jobs.some((job) => job[`x${at}`])).toBe(true);
  };
  await fc.assert(fc.asyncProperty(matrices, agrees), { seed: 12, numRuns: 100 });
});

test.each([
  [[4, 4, 4, 4, 4], 16],
  [[3, 5, 5, 5, 5, 5], 25],
  [[6, 6, 6], 36],
  [[6, 6, 6, 5, 4, 3], 36],
  [[2, 7, 12, 6, 7, 7], 84],
  [[8, 8, 8, 8, 8, 8], 64],
  [[9, 9, 9, 9, 9, 9], 81],
  [[10, 10, 10, 10], 100],
  [[12, 12, 12, 12, 12, 12], 144],
  [[14, 14, 14, 14], 196],
  [[15, 15, 15, 15, 15, 15], 225],
  [[16, 16, 16, 16, 16, 16], 256],
  [[1, 40, 1, 2], 80],
  // The product can't be reached here. These are the least that are known.
  [[2, 2, 2, 2, 2], 6],
  [[3, 3, 3, 3, 3], 11],
  [[6, 6, 6, 6], 37],
  [Array(9).fill(6), 46],
])('the pairs of %j take %i jobs', async (sizes, count) => {
  const axes = axesOf(sizes);
  const jobs = await jobsOf({ ...axes, cover: 'pairs' });
  const pairs = sizes.flatMap((a, at) => [a, ...sizes.slice(at + 1).map((b) => a * b)]).reduce((a, b) => a + b);
  expect([jobs.length, held(jobs, Object.keys(axes), 'pairs').size]).toEqual([count, pairs]);
});

test('each value takes as many jobs as the longest axis, of a product too large to list', async () => {
  const axes = axesOf([7, ...Array(80).fill(5)]);
  const jobs = await jobsOf({ ...axes, cover: 'each', exclude: [{ p0: 'v0', p1: 'v0' }] });
  expect([jobs.length, held(jobs, Object.keys(axes), 'each').size]).toEqual([7, 407]);
});

test('a pair that two excludes rule out between them needs no job', async () => {
  const exclude = [
    { a: 1, c: 1 },
    { b: 1, c: 2 },
  ];
  const jobs = await jobsOf({ a: [1, 2], b: [1, 2], c: [1, 2], exclude, cover: 'pairs' });
  expect(jobs.map(({ a, b, c }) => `${a}${b}${c}`)).toEqual(['122', '211', '221', '222']);
});

// A change to the search may change this. Another machine or version of Node may not.
test('the jobs are the same everywhere', async () => {
  const jobs = await jobsOf({ ...axesOf([4, 4, 3, 3, 3, 3, 2, 2]), exclude: [{ p0: 'v0', p2: 'v1' }], cover: 'pairs' });
  expect(createHash('sha256').update(JSON.stringify(jobs)).digest('hex').slice(0, 12)).toBe('20fcdd4efb36');
});
