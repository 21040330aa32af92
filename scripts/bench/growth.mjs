// Guards against superlinear running time: each kind of plan runs at one size and at ten times that size.
import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { lines } from './lines.mjs';

const MAX_RATIO = 12;
const RUNS = 3;

const manyFiles = (count, make) =>
  Object.fromEntries(
    Array.from({ length: count }, (_, index) => [`p/${String(index).padStart(6, '0')}.yaml`, make(index)]),
  );

/** `make` gives the files at a scale. A run counts only with this exit code and this text in its output. */
const SHAPES = [
  {
    name: 'hints on missing keys over many files',
    make: (scale) => ({
      'a.yaml': lines(1000 * scale, (n) => `service_host_${n}: 1`),
      ...manyFiles(100 * scale, (n) => lines(10, (m) => `k${n}_${m}: {{ .Data.service_port_${n}${m} }}`)),
    }),
    args: ['get', 'service_host_1', 'a.yaml', 'p/*'],
    shows: 'is missing',
  },
  {
    name: 'hints for schema errors',
    make: (scale) => ({
      'a.yaml': lines(1000 * scale, (n) => `service_hots_${n}: 1`),
      's.yaml': `additionalProperties: false\nproperties:\n${lines(20 * scale, (n) => `  service_host_${n}: {}`)}`,
    }),
    args: ['--schema', 's.yaml', 'a.yaml'],
    code: 1,
    shows: 'Did you mean',
  },
  {
    name: '`.Data` with `refs` over many files',
    make: (scale) => ({
      'a.yaml': 'x: 1',
      ...manyFiles(200 * scale, (n) => `k${n}: {{ .Data.x }}\n${lines(50, (m) => `k${n}_${m}: $(x)`)}`),
    }),
    args: ['get', 'k1_1', '--interpolate', 'refs', 'a.yaml', 'p/*'],
    shows: '1',
  },
  {
    name: '`explain` over many files',
    make: (scale) =>
      manyFiles(200 * scale, (n) => `s:\n  s${n}:\n    password: pw-${n}\n${lines(20, (m) => `    k${m}: 1`)}`),
    args: ['explain', 's', '--mask', '**.password', 'p/*'],
    shows: 's.s1.password = ***',
  },
  {
    name: '`array_merge: merge` over many documents',
    make: (scale) => ({
      'a.yaml': `l:\n${lines(10_000 * scale, (n) => `- {n: ${n}}`)}\n${lines(2000 * scale, (n) => `---\nl: [{last: ${n}}]`)}`,
    }),
    args: ['get', 'l.1.n', '--array-merge', 'merge', 'a.yaml'],
    shows: '1',
  },
  {
    name: '`uniqueItems`',
    make: (scale) => ({
      'a.yaml': `l:\n${lines(10_000 * scale, (n) => `- {n: ${n}}`)}`,
      's.yaml': 'properties: {l: {uniqueItems: true}}',
    }),
    args: ['get', 'l.1.n', '--schema', 's.yaml', 'a.yaml'],
    shows: '1',
  },
  {
    name: 'many errors on one long line',
    make: (scale) => ({
      'a.json': `{${lines(10_000 * scale, (n) => `"key${n}": "some value here"`, ',')}}`,
      's.yaml': 'additionalProperties: {type: integer}',
    }),
    args: ['--schema', 's.yaml', '--token', 'ghs_example', 'a.json'],
    code: 1,
    shows: 'key0 must be integer',
  },
];

function medianMilliseconds({ name, make, args, code = 0, shows }, scale, cwd) {
  for (const [path, text] of Object.entries(make(scale))) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), text);
  }
  const times = Array.from({ length: RUNS }, () => {
    const start = performance.now();
    const options = { cwd, encoding: 'utf8', maxBuffer: 2 ** 28 };
    const { status, stdout, stderr } = spawnSync(process.execPath, [resolve('dist/cli.cjs'), ...args], options);
    if (status !== code || !(stdout + stderr).includes(shows))
      throw new Error(`${name} failed: ${stderr.slice(0, 500)}`);
    return performance.now() - start;
  });
  return times.sort((a, b) => a - b)[RUNS >> 1];
}

/** Prints a table, and sets the exit code where a shape grows too fast. */
export function printGrowth(folder) {
  console.log('| Shape | 1 × ms | 10 × ms | Ratio |\n|---|--:|--:|--:|');
  for (const [index, shape] of SHAPES.entries()) {
    const [small, large] = [1, 10].map((scale) => medianMilliseconds(shape, scale, join(folder, `${index}-${scale}`)));
    console.log(`| ${shape.name} | ${small.toFixed(0)} | ${large.toFixed(0)} | ${(large / small).toFixed(1)} |`);
    if (large > small * MAX_RATIO) process.exitCode = 1;
  }
}
