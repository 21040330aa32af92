import { resolve } from 'node:path';
import { PlanError } from '../../model/errors.ts';
import { messageOf, planError, systemCode } from '../../model/problems.ts';
import { type Environment, isOnWindows } from '../../run/variables.ts';
import { type Destination, destinationOf } from './destination.ts';
import { Transaction } from './transaction.ts';

const READ_ONLY: readonly unknown[] = ['EACCES', 'EPERM', 'EROFS'];

export interface FileChange {
  /** As the user wrote it. */
  readonly path: string;
  readonly text: string;
  readonly how: 'replace' | 'append';
}

interface ResolvedChange extends FileChange {
  readonly to: Destination;
}

/** The variables that name the runner's own files, which no change may replace. */
const RUNNER_FILES = ['GITHUB_OUTPUT', 'GITHUB_ENV'] as const;

/** Makes all the changes or none. `env` tells the runner's system and files, and is needed for paths that a user gave. */
export function changeFiles(changes: readonly FileChange[], cwd: string, env: Environment = {}): void {
  const transaction = new Transaction();
  const attempt = <Result>(path: string, step: () => Result): Result => {
    try {
      return step();
    } catch (error) {
      const notRestored = transaction.rollBack().map((file) => ` ${file} could not be restored.`);
      const message = error instanceof PlanError ? error.message : `Can't write ${path}: ${describeFailure(error)}.`;
      throw planError('write', message + notRestored.join(''));
    }
  };
  const resolveChange = (change: FileChange): ResolvedChange => ({
    ...change,
    to: attempt(change.path, () => destinationOf(change.path, cwd, isOnWindows(env))),
  });
  const resolved = changes.map(resolveChange);
  const runnerFiles = RUNNER_FILES.map((name): FileChange => ({ path: env[name] ?? '', text: '', how: 'append' }));
  const checkOverlaps = (): void => {
    if (!changes.some(({ how }) => how === 'replace')) return;
    const all = [...changes, ...runnerFiles.filter(({ path }) => path !== '')].map(resolveChange);
    attempt('', () => refuseOverlaps(all, cwd));
  };
  checkOverlaps();

  const commits: { path: string; commit: () => void }[] = [];
  for (const { path, text, how, to } of resolved.filter(({ to }) => !to.writeToStream)) {
    attempt(path, () => {
      if (how === 'append') transaction.append(to.path, text);
      else commits.push({ path, commit: transaction.prepareReplacement(to.path, to.existing, text) });
    });
  }
  for (const { path, commit } of commits) attempt(path, commit);
  // Whether two new names, such as `Out` and `out`, are one file depends on the file system, and shows once it exists.
  if (resolved.some(({ to }) => !to.existing)) checkOverlaps();
  // Writes to devices and pipes come last, since they can't be rolled back.
  for (const { path, text, to } of resolved) attempt(path, () => to.writeToStream?.(text));
  transaction.commit();
}

/** Throws if a file that one change replaces is also written by another, as with `yaml: out` and `json: out`. */
function refuseOverlaps(changes: readonly ResolvedChange[], cwd: string): void {
  for (const change of changes.filter(({ how }) => how === 'replace')) {
    const conflict = changes.find((other) => {
      if (other === change || other.to.identity !== change.to.identity) return false;
      // A device or pipe may get both a dump and the log. /dev/stdout and /dev/stderr are often the same device.
      return (
        !change.to.writeToStream || (other.how === 'replace' && resolve(cwd, other.path) === resolve(cwd, change.path))
      );
    });
    if (!conflict) continue;
    const names = conflict.path === change.path ? change.path : `${change.path}, which is also ${conflict.path}`;
    const fault =
      conflict.how === 'replace'
        ? 'Two inputs name the same file'
        : 'A dump names the same file as the log or the runner';
    throw planError('write', `${fault}: ${names}. Give each its own.`);
  }
}

/** Node's message without its end, such as `, open '/tmp/x'`, which may name one of our temporary files. */
function describeFailure(error: unknown): string {
  const reason = messageOf(error).replace(/, \w+(?: '.*)?$/s, '');
  const code = systemCode(error);
  if (code === 'EBUSY') return `${reason}. Close the program that has it open, or name another path`;
  const remedy = '. The file or its folder is read-only. Make it writable, or name another path';
  return READ_ONLY.includes(code) ? reason + remedy : reason;
}
