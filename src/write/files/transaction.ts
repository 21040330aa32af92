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
  rmSync,
  statSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { systemCode } from '../../model/problems.ts';

/** What a mount, a closed folder or another's ownership answers to a swap, while the file itself may be writable. */
const SWAP_REFUSALS: readonly unknown[] = ['EACCES', 'EBUSY', 'EINVAL', 'ENOSYS', 'ENOTSUP', 'EPERM', 'EROFS', 'EXDEV'];

/** Changes regular files, and remembers how to take each change back. */
export class Transaction {
  readonly #undoings: { readonly path: string; readonly undo: () => void }[] = [];
  readonly #scratch: Set<string> = new Set();

  append(path: string, text: string): void {
    const before = statSync(path, { throwIfNoEntry: false });
    this.#makeFolder(dirname(path));
    closeSync(openSync(path, 'a'));
    this.#onUndo(path, () => (before ? truncateSync(path, before.size) : rmSync(path)));
    appendFileSync(path, text);
  }

  /** Writes the text beside the file, and returns the step that puts it in place. */
  prepareReplacement(path: string, existing: BigIntStats | undefined, text: string): () => void {
    if (!existing) return this.#prepareCreation(path, text);
    // A rename would ask only the folder for permission.
    accessSync(path, constants.W_OK);
    const overwrite = (): void => this.#overwrite(path, text);
    // A swap would leave the file's other names with the old text.
    if (existing.nlink > 1) return overwrite;
    return unlessRefused(
      () => {
        const swap = this.#prepareSwap(path, existing, text);
        return () => unlessRefused(swap, overwrite);
      },
      () => overwrite,
    );
  }

  /** Keeps the changes. */
  finish(): void {
    for (const path of this.#scratch) succeeds(() => rmSync(path, { force: true }));
  }

  /** Takes the changes back, and returns the files that stay changed all the same. */
  undo(): string[] {
    return this.#undoings
      .toReversed()
      .filter(({ undo }) => !succeeds(undo))
      .map(({ path }) => path);
  }

  #prepareCreation(path: string, text: string): () => void {
    this.#makeFolder(dirname(path));
    const fresh = this.#scratchBeside(path);
    writeFileSync(fresh, text, { flag: 'wx' });
    return () => {
      renameSync(fresh, path);
      this.#onUndo(path, () => rmSync(path));
    };
  }

  #prepareSwap(path: string, existing: BigIntStats, text: string): () => void {
    const fresh = this.#scratchBeside(path);
    writeFileSync(fresh, text, { flag: 'wx', mode: 0o600 });
    const { uid, gid } = statSync(fresh, { bigint: true });
    if (uid !== existing.uid || gid !== existing.gid) chownSync(fresh, Number(existing.uid), Number(existing.gid));
    chmodSync(fresh, Number(existing.mode));
    const old = this.#scratchBeside(path);
    if (!succeeds(() => linkSync(path, old))) copyFileSync(path, old, constants.COPYFILE_EXCL);
    return () => {
      renameSync(fresh, path);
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
    // Another process may have put a file there since.
    this.#onUndo(folder, () => succeeds(() => rmdirSync(folder)));
  }

  #scratchBeside(path: string): string {
    const scratch = join(dirname(path), `.load-testplan-${Math.random().toString(36).slice(2)}.tmp`);
    this.#scratch.add(scratch);
    this.#onUndo(scratch, () => succeeds(() => rmSync(scratch)));
    return scratch;
  }

  #onUndo(path: string, undo: () => void): void {
    this.#undoings.push({ path, undo });
  }
}

/** Cuts the file only afterwards, so that a full disk still has room for the old text. */
function writeInPlace(path: string, bytes: Buffer): void {
  writeFileSync(path, bytes, { flag: 'r+' });
  truncateSync(path, bytes.length);
}

function unlessRefused<Result>(swap: () => Result, otherwise: () => Result): Result {
  try {
    return swap();
  } catch (error) {
    if (SWAP_REFUSALS.includes(systemCode(error))) return otherwise();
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
