import { type Dirent, readdirSync, realpathSync, type Stats, statSync } from 'node:fs';
import type { GlobOptions } from 'tinyglobby';
import { messageOf, planError, systemCode } from '../model/problems.ts';
import { type LocalFile, localFile } from './read-file.ts';

/** `other` is a pipe or a device, which can be read but is never found by its stem. */
export type EntryKind = 'file' | 'directory' | 'other';

export interface FolderEntry {
  readonly name: string;
  readonly kind: EntryKind | 'link';
}

/** Where local sources are looked for: the machine's files, or those of a revision. All paths are absolute. */
export interface Disk {
  /** Follows links. Undefined where nothing is. */
  kindOf(path: string): EntryKind | undefined;
  /** Empty for what is no folder. */
  namesIn(folder: string): string[];
  /** Empty for what is no folder. Unlike `namesIn`, it throws for a folder that can't be read. */
  entriesIn(folder: string): FolderEntry[];
  /** The path with every link followed. It may be undefined where nothing is. */
  realPathOf(path: string): string | undefined;
  open(path: string, cwd: string): LocalFile;
  /** What a glob walks, if not the machine's files. */
  readonly globFileSystem?: GlobOptions['fs'];
}

const NOTHING_THERE: readonly (string | undefined)[] = ['ENOENT', 'ENOTDIR', 'ENAMETOOLONG'];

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

function kindOfEntry(entry: Stats | Dirent): EntryKind {
  return entry.isFile() ? 'file' : entry.isDirectory() ? 'directory' : 'other';
}

/** Undefined where nothing is at the path, or the system answers with the code `alsoAbsent`. */
function unlessAbsent<Result>(path: string, read: () => Result, alsoAbsent?: string): Result | undefined {
  try {
    return read();
  } catch (error) {
    const code = systemCode(error);
    if (NOTHING_THERE.includes(code) || (code && code === alsoAbsent)) return undefined;
    throw planError('source', `Can't read ${path}: ${messageOf(error)}.`);
  }
}
