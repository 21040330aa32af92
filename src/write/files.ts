import {
  appendFileSync,
  chmodSync,
  closeSync,
  mkdirSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { dirname, resolve } from 'node:path';
import { messageOf, planError } from '../model/problems.ts';

export interface FileChange {
  /** As the user wrote it. */
  readonly path: string;
  readonly text: string;
  readonly how: 'replace' | 'append';
}

interface Staged {
  commit(): void;
  undo(): void;
}

/** Makes all the changes or none: each is prepared where it can be undone, and only then put in place. */
export function changeFiles(changes: readonly FileChange[], cwd: string): void {
  const replaced = changes.filter(({ how }) => how === 'replace').map(({ path }) => resolve(cwd, path));
  const twice = replaced.find((path, index) => replaced.indexOf(path) !== index);
  if (twice) throw planError('write', `Two inputs name the file ${twice}. Give each its own.`);

  const staged: Staged[] = [];
  let current = '';
  try {
    for (const change of changes) {
      current = change.path;
      stage(change, resolve(cwd, change.path), staged);
    }
    staged.forEach((step, index) => {
      current = changes[index]?.path ?? '';
      step.commit();
    });
  } catch (error) {
    for (const step of staged.toReversed()) step.undo();
    throw planError('write', `Can't write ${current}: ${messageOf(error)}.`);
  }
}

/** Adds the way to undo a step before taking it. */
function stage({ text, how }: FileChange, path: string, staged: Staged[]): void {
  const existing = statSync(path, { throwIfNoEntry: false });
  if (existing?.isDirectory()) throw new Error('it is a directory');
  if (!existing) mkdirSync(dirname(path), { recursive: true });

  if (existing && (!existing.isFile() || /^\/dev\/(?:std|fd\/)/.test(path))) {
    // A device or pipe, such as /dev/stdout, can be neither replaced nor taken back.
    staged.push({ commit: () => appendFileSync(path, text), undo: () => {} });
  } else if (how === 'append') {
    closeSync(openSync(path, 'a'));
    staged.push({ commit: () => {}, undo: () => truncateSync(path, existing?.size ?? 0) });
    appendFileSync(path, text);
  } else {
    const target = existing ? realpathSync(path) : path;
    const temporary = resolve(dirname(target), `.load-testplan-${Math.random().toString(36).slice(2)}.tmp`);
    staged.push({ commit: () => renameSync(temporary, target), undo: () => rmSync(temporary, { force: true }) });
    writeFileSync(temporary, text, { flag: 'wx', mode: existing?.mode });
    if (existing) chmodSync(temporary, existing.mode);
  }
}
