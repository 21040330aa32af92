import { Buffer } from 'node:buffer';
import {
  accessSync,
  appendFileSync,
  type BigIntStats,
  chmodSync,
  chownSync,
  closeSync,
  constants,
  copyFileSync,
  existsSync,
  linkSync,
  mkdirSync,
  openSync,
  readFileSync,
  renameSync,
  rmdirSync,
  statSync,
  truncateSync,
  unlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { systemCode } from '../../model/problems.ts';

/**
 * Errors with which an atomic rename fails although the file itself may be writable: it is a bind mount, its folder is
 * read-only, or it has another owner. The file is then overwritten in place.
 */
const RENAME_ERRORS: readonly unknown[] = ['EACCES', 'EBUSY', 'EINVAL', 'ENOSYS', 'ENOTSUP', 'EPERM', 'EROFS', 'EXDEV'];

/** Changes regular files, and keeps an undo log so that all changes can be rolled back. */
export class Transaction {
  readonly #undoLog: { readonly path: string; readonly undo: () => void }[] = [];
  readonly #tempFiles: Set<string> = new Set();

  append(path: string, text: string): void {
    const before = statSync(path, { throwIfNoEntry: false });
    this.#makeFolder(dirname(path));
    closeSync(openSync(path, 'a'));
    this.#onUndo(path, () => (before ? truncateSync(path, before.size) : removeFile(path)));
    appendFileSync(path, text);
  }

  /** Writes the text to a temporary file in the same folder, and returns the function that renames it into place. */
  prepareReplacement(path: string, existing: BigIntStats | undefined, text: string): () => void {
    if (!existing) return this.#prepareCreation(path, text);
    // A rename needs only the folder's permission, and would replace a read-only file.
    accessSync(path, constants.W_OK);
    const overwrite = (): void => this.#overwrite(path, text);
    // A rename would leave the file's other hard links with the old text.
    if (existing.nlink > 1) return overwrite;
    return renameOrElse(
      () => {
        const rename = this.#prepareRename(path, existing, text);
        return () => renameOrElse(rename, overwrite);
      },
      () => overwrite,
    );
  }

  /** Commits: the changes stay, and the temporary files go. */
  commit(): void {
    for (const path of this.#tempFiles) succeeds(() => removeFile(path));
  }

  /** Rolls the changes back, and returns the files that could not be restored. */
  rollBack(): string[] {
    return this.#undoLog
      .toReversed()
      .filter(({ undo }) => !succeeds(undo))
      .map(({ path }) => path);
  }

  #prepareCreation(path: string, text: string): () => void {
    this.#makeFolder(dirname(path));
    const newFile = this.#tempFileBeside(path);
    writeFileSync(newFile, text, { flag: 'wx' });
    return () => {
      renameSync(newFile, path);
      this.#onUndo(path, () => removeFile(path));
    };
  }

  #prepareRename(path: string, existing: BigIntStats, text: string): () => void {
    const newFile = this.#tempFileBeside(path);
    writeFileSync(newFile, text, { flag: 'wx', mode: 0o600 });
    const { uid, gid } = statSync(newFile, { bigint: true });
    if (uid !== existing.uid || gid !== existing.gid) chownSync(newFile, Number(existing.uid), Number(existing.gid));
    chmodSync(newFile, Number(existing.mode));
    const old = this.#tempFileBeside(path);
    // On Windows a hard link can't be deleted while another program has the file open, and would be left behind.
    const isLinked = process.platform !== 'win32' && succeeds(() => linkSync(path, old));
    if (!isLinked) copyFileSync(path, old, constants.COPYFILE_EXCL);
    return () => {
      renameSync(newFile, path);
      this.#onUndo(path, () => renameSync(old, path));
    };
  }

  #overwrite(path: string, text: string): void {
    const old = readFileSync(path);
    this.#onUndo(path, () => {
      if (!readFileSync(path).equals(old)) writeInPlace(path, old);
    });
    writeInPlace(path, Buffer.from(text));
  }

  #makeFolder(folder: string): void {
    if (existsSync(folder) || dirname(folder) === folder) return;
    this.#makeFolder(dirname(folder));
    mkdirSync(folder, { recursive: true });
    // Removing the folder may fail, since another process may have put a file there. That is no error.
    this.#onUndo(folder, () => succeeds(() => rmdirSync(folder)));
  }

  #tempFileBeside(path: string): string {
    const tempFile = join(dirname(path), `.load-testplan-${Math.random().toString(36).slice(2)}.tmp`);
    this.#tempFiles.add(tempFile);
    this.#onUndo(tempFile, () => succeeds(() => removeFile(tempFile)));
    return tempFile;
  }

  #onUndo(path: string, undo: () => void): void {
    this.#undoLog.push({ path, undo });
  }
}

/** Overwrites first and truncates afterwards, so that on a full disk the old text can still be written back. */
function writeInPlace(path: string, bytes: Buffer): void {
  writeFileSync(path, bytes, { flag: 'r+' });
  truncateSync(path, bytes.length);
}

/** Deletes a file, if it is there. On Windows, `rmSync` of some releases of Node 24 fails on a path that isn't ASCII. */
function removeFile(path: string): void {
  if (existsSync(path)) unlinkSync(path);
}

function renameOrElse<Result>(rename: () => Result, otherwise: () => Result): Result {
  try {
    return rename();
  } catch (error) {
    if (RENAME_ERRORS.includes(systemCode(error))) return otherwise();
    throw error;
  }
}

function succeeds(step: () => void): boolean {
  try {
    step();
    return true;
  } catch {
    return false;
  }
}
