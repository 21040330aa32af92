import { readdirSync, statSync } from 'node:fs';
import type { GlobOptions } from 'tinyglobby';
import { messageOf, planError, systemCode } from '../model/problems.ts';
import type { Location } from './location.ts';
import { localFile } from './read-file.ts';

/** `other` is a pipe or a device, which can be read but is never found by its stem. */
export type EntryKind = 'file' | 'directory' | 'other';

/** Where local sources are looked for: the machine's files, or those of a revision. All paths are absolute. */
export interface Disk {
  /** Follows links. Undefined where nothing is. */
  kindOf(path: string): EntryKind | undefined;
  /** Empty for what is no folder. */
  namesIn(folder: string): string[];
  open(path: string, cwd: string): Location;
  /** What a glob walks, if not the machine's files. */
  readonly globFileSystem?: GlobOptions['fs'];
}

const NOTHING_THERE: readonly (string | undefined)[] = ['ENOTDIR', 'ENAMETOOLONG'];

export const localDisk: Disk = {
  kindOf(path) {
    try {
      const stats = statSync(path, { throwIfNoEntry: false });
      return stats && (stats.isFile() ? 'file' : stats.isDirectory() ? 'directory' : 'other');
    } catch (error) {
      if (NOTHING_THERE.includes(systemCode(error))) return undefined;
      throw planError('source', `Can't read ${path}: ${messageOf(error)}.`);
    }
  },
  namesIn(folder) {
    try {
      return readdirSync(folder);
    } catch {
      return [];
    }
  },
  open: localFile,
};
