// Generates the git repository that the repository benchmark plans from.
import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { devNull } from 'node:os';
import { lines } from './lines.mjs';

export const PACKAGE_COUNT = 200;
/** Keeps the machine's own git configuration, such as hooks or a file system monitor, out of the timings. */
export const GIT_ENV = { PATH: process.env.PATH, GIT_CONFIG_NOSYSTEM: '1', GIT_CONFIG_GLOBAL: devNull };

export const packagePath = (index) => `packages/p${String(index).padStart(3, '0')}`;

/**
 * Checks out a branch `main` whose packages have `filesPerPackage` files each. For each number in `changeCounts`, a
 * branch changes that many files, and fills one package before it starts on the next. Returns those branches by number.
 */
export function createMonorepo(cwd, filesPerPackage, changeCounts = []) {
  const git = (args, input) => execFileSync('git', args, { cwd, input, env: GIT_ENV, encoding: 'utf8' }).trim();
  const pathOf = (n) => `${packagePath(Math.floor(n / filesPerPackage))}/src/m${n % 10}/f${n % filesPerPackage}.ts`;
  // The format is that of git fast-import. The marks :1 and :2 are a file's old and new content.
  const blobs = 'blob\nmark :1\ndata 3\nold\nblob\nmark :2\ndata 3\nnew\n';
  const commit = (branch, parent, blob, count) =>
    `commit refs/heads/${branch}\ncommitter Benchmark <benchmark@example.com> 0 +0000\ndata 0\n` +
    `${parent ? `from refs/heads/${parent}\n` : ''}${lines(count, (n) => `M 100644 ${blob} ${pathOf(n)}`)}\n\n`;
  const commits = changeCounts.map((count) => commit(`changes-${count}`, 'main', ':2', count));

  mkdirSync(cwd);
  git(['init', '--quiet', '--initial-branch=main']);
  git(['fast-import', '--quiet'], blobs + commit('main', '', ':1', PACKAGE_COUNT * filesPerPackage) + commits.join(''));
  git(['reset', '--quiet', '--hard']);
  return new Map(
    changeCounts.map((count) => [
      count,
      { ref: `refs/heads/changes-${count}`, after: git(['rev-parse', `changes-${count}`]) },
    ]),
  );
}
