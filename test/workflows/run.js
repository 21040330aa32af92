// `npm run test:workflows`: checks that the tools are installed, and runs Vitest with no network but loopback.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));

const isOnPath = (name) => process.env.PATH.split(delimiter).some((folder) => existsSync(join(folder, name)));
const missing = ['act', 'actionlint'].filter((name) => !isOnPath(name));
if (!process.version.startsWith('v24.')) missing.push(`Node 24 (this is ${process.version})`);
if (missing.length > 0) {
  console.error(`The workflow tests need these on PATH: ${missing.join(', ')}. On Linux or macOS, with pip and Go:

  .ci/install-tools ~/.cache/load-testplan-tools
  PATH=~/.cache/load-testplan-tools/bin:$PATH npm run test:workflows
`);
  process.exit(1);
}

// At every start, act connects a UDP socket to a public address to learn its own. That sends no packet, but no flag
// turns it off. A network namespace stops it, and proves that the tests need no network.
const LOOPBACK_ONLY = ['unshare', '--map-root-user', '--net', 'sh', '-c', 'ip link set lo up && exec "$@"', 'sh'];
const run = ([program, ...args], stdio) => spawnSync(program, args, { cwd: ROOT, stdio }).status ?? 1;
const canIsolate = run([...LOOPBACK_ONLY, 'true'], 'ignore') === 0;
if (!canIsolate) console.warn("This system allows no network namespace, so the tests run on the machine's network.");

const vitest = ['node_modules/vitest/vitest.mjs', 'run', '--config', 'test/workflows/vitest.config.js'];
process.exit(
  run([...(canIsolate ? LOOPBACK_ONLY : []), process.execPath, ...vitest, ...process.argv.slice(2)], 'inherit'),
);
