// How many jobs `cover: pairs` takes, and how long the built library needs to find them.
import { execFileSync } from 'node:child_process';

const LIBRARY = new URL('../../dist/index.js', import.meta.url).href;

/** The axes as size^count, then the sizes that pairwise.org lists for PICT and for the best of its tools. */
const MATRICES = [
  ['3^4', 9, 9],
  ['3^13', 18, 15],
  ['4^15·3^17·2^29', 37, 29],
  ['4·3^39·2^35', 27, 21],
  ['2^100', 15, 10],
  ['10^20', 210, 180],
  ['16·4·3·2'],
  ['5^6'],
  ['6^3·5·4·3'],
  ['6^4'],
];

// Each runs in a new process, as in a workflow. A first, tiny plan loads the code.
const MEASURE = `
  const { loadPlan } = await import(${JSON.stringify(LIBRARY)});
  await loadPlan({ values: { m: [] }, matrix: 'm' });
  const [clock, cpu] = [performance.now(), process.cpuUsage()];
  const plan = await loadPlan({ values: process.argv[1], matrix: 'm' });
  const [elapsed, { user, system }] = [performance.now() - clock, process.cpuUsage(cpu)];
  console.log(JSON.stringify({ jobs: JSON.parse(plan.flatten().m).include, elapsed, cpu: (user + system) / 1000 }));`;

function measure(name) {
  const sizes = name.split('·').flatMap((part) => {
    const [size, count = 1] = part.split('^').map(Number);
    return Array(count).fill(size);
  });
  const axes = Object.fromEntries(sizes.map((size, axis) => [`p${axis}`, [...Array(size).keys()]]));
  const values = JSON.stringify({ m: { ...axes, cover: 'pairs' } });
  const result = JSON.parse(execFileSync(process.execPath, ['--input-type=module', '-e', MEASURE, values]));
  // Verifies that every pair of values is covered, so that a wrong result can't pass for a small one.
  for (const [a, size] of sizes.entries()) {
    for (let b = 0; b < a; b++) {
      const pairs = new Set(result.jobs.map((job) => `${job[`p${a}`]} ${job[`p${b}`]}`));
      if (pairs.size !== size * sizes[b]) throw new Error(`${name} misses a pair of p${b} and p${a}`);
    }
  }
  return result;
}

export function printCoverTable() {
  console.log('| Axes | Jobs | PICT | Best listed | ms | CPU ms |\n|---|--:|--:|--:|--:|--:|');
  for (const [name, pict = '', best = ''] of MATRICES) {
    const { jobs, elapsed, cpu } = measure(name);
    console.log(`| ${[name, jobs.length, pict, best, elapsed.toFixed(0), cpu.toFixed(0)].join(' | ')} |`);
  }
}
