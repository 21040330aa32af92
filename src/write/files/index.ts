import { appendFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { messageOf, planError, systemCode } from '../../model/problems.ts';
import { type Destination, destinationOf } from './destination.ts';
import { Transaction } from './transaction.ts';

const READ_ONLY: readonly unknown[] = ['EACCES', 'EPERM', 'EROFS'];

export interface FileChange {
  /** As the user wrote it. */
  readonly path: string;
  readonly text: string;
  readonly how: 'replace' | 'append';
}

interface Aimed extends FileChange {
  readonly to: Destination;
}

/** Makes all the changes or none. No change may replace a `reserved` file, such as one that the runner reads. */
export function changeFiles(
  changes: readonly FileChange[],
  cwd: string,
  reserved: readonly (string | undefined)[] = [],
): void {
  const transaction = new Transaction();
  const attempt = <Result>(path: string, step: () => Result): Result => {
    try {
      return step();
    } catch (error) {
      const stuck = transaction.undo().map((file) => ` ${file} could not be restored.`);
      throw planError('write', `Can't write ${path}: ${describeFailure(error)}.${stuck.join('')}`);
    }
  };
  const aim = (change: FileChange): Aimed => ({
    ...change,
    to: attempt(change.path, () => destinationOf(resolve(cwd, change.path))),
  });
  const aimed = changes.map(aim);
  if (changes.some(({ how }) => how === 'replace')) {
    refuseOverlaps(
      [...aimed, ...reserved.flatMap((path) => (path ? aim({ path, text: '', how: 'append' }) : []))],
      cwd,
    );
  }

  const commits: { path: string; commit: () => void }[] = [];
  for (const { path, text, how, to } of aimed.filter(({ to }) => !to.isStream)) {
    attempt(path, () => {
      if (how === 'append') transaction.append(to.path, text);
      else commits.push({ path, commit: transaction.prepareReplacement(to.path, to.existing, text) });
    });
  }
  for (const { path, commit } of commits) attempt(path, commit);
  // What can't be taken back comes last.
  for (const { path, text, to } of aimed) if (to.isStream) attempt(path, () => appendFileSync(to.path, text));
  transaction.finish();
}

/** A file that is replaced can take no other text. */
function refuseOverlaps(changes: readonly Aimed[], cwd: string): void {
  for (const change of changes.filter(({ how }) => how === 'replace')) {
    const rival = changes.find((other) => {
      if (other === change || other.to.identity !== change.to.identity) return false;
      // A stream may take a dump and the log, and stdout and stderr are often one.
      return !change.to.isStream || (other.how === 'replace' && resolve(cwd, other.path) === resolve(cwd, change.path));
    });
    if (!rival) continue;
    const names = rival.path === change.path ? change.path : `${change.path}, which is also ${rival.path}`;
    const fault =
      rival.how === 'replace' ? 'Two inputs name the same file' : 'A dump names the same file as the log or the runner';
    throw planError('write', `${fault}: ${names}. Give each its own.`);
  }
}

/** The system's own text ends with the call and its path, which may be that of a temporary file. */
function describeFailure(error: unknown): string {
  const reason = messageOf(error).replace(/, \w+(?: '.*)?$/s, '');
  const remedy = '. The file or its folder is read-only. Make it writable, or name another path';
  return READ_ONLY.includes(systemCode(error)) ? reason + remedy : reason;
}
