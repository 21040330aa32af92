import { type Dirent, readdirSync, realpathSync, type Stats, statSync } from 'node:fs';
import type { GlobOptions } from 'tinyglobby';
import { messageOf, planError, systemCode } from '../model/problems.ts';
import { type LocalFile, localFile } from './read-file.ts';

/**
 * `other` is a pipe or a device. It can be named as a source, but is never picked as the file of a directory or
 * profile.
 */
export type EntryKind = 'file' | 'directory' | 'other';

export interface FolderEntry {
  readonly name: string;
  readonly kind: EntryKind | 'link';
}

/** A read-only file system: the real one or, for `diff`, a git revision. All paths are absolute. */
export interface Disk {
  /** Follows symlinks. Undefined if the path doesn't exist. */
  kindOf(path: string): EntryKind | undefined;
  /** Empty if the path is not a folder or can't be read. */
  namesIn(folder: string): string[];
  /** Empty if the path is not a folder. Unlike `namesIn`, it throws for a folder that can't be read. */
  entriesIn(folder: string): FolderEntry[];
  /** The path with all symlinks resolved. Undefined for a symlink loop, and perhaps for a path that doesn't exist. */
  realPathOf(path: string): string | undefined;
  open(path: string, cwd: string): LocalFile;
  /** The replacement for `node:fs` that the glob library needs, unless this is the real file system. */
  readonly globFileSystem?: GlobOptions['fs'];
}

const NOT_FOUND_CODES: readonly (string | undefined)[] = ['ENOENT', 'ENOTDIR', 'ENAMETOOLONG'];

export const localDisk: Disk = {
  kindOf(path) {
    const stats = unlessAbsent(path, () => statSync(path, { throwIfNoEntry: false }));
    return stats && kindOfEntry(stats);
  },
  namesIn(folder) {
    try {
      return readdirSync(folder);
    } catch {
      return [];
    }
  },
  entriesIn(folder) {
    const entries = unlessAbsent(folder, () => readdirSync(folder, { withFileTypes: true })) ?? [];
    return entries.map((entry) => ({ name: entry.name, kind: entry.isSymbolicLink() ? 'link' : kindOfEntry(entry) }));
  },
  realPathOf: (path) => unlessAbsent(path, () => realpathSync.native(path), 'ELOOP'),
  open: localFile,
};

export function kindOfEntry(entry: Stats | Dirent): EntryKind {
  return entry.isFile() ? 'file' : entry.isDirectory() ? 'directory' : 'other';
}

/**
 * Calls `read`. Gives undefined if the path doesn't exist or the error's code is `alsoAbsent`, and otherwise throws.
 */
function unlessAbsent<Result>(path: string, read: () => Result, alsoAbsent?: string): Result | undefined {
  try {
    return read();
  } catch (error) {
    const code = systemCode(error);
    if (NOT_FOUND_CODES.includes(code) || (code && code === alsoAbsent)) return undefined;
    throw planError('source', `Can't read ${path}: ${messageOf(error)}.`);
  }
}
