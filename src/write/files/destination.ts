import { appendFileSync, type BigIntStats, lstatSync, readlinkSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, resolve, sep } from 'node:path';
import { systemCode } from '../../model/problems.ts';
import { checkWindowsPath, descriptorOnWindows } from './windows-paths.ts';

const MAX_LINKS = 40;
const DESCRIPTOR = /^\/dev\/(?:std(?:in|out|err)|fd\/\d+)$|^\/proc\/[^/]+\/fd\/\d+$/;

/** The file, device or pipe that a write to some path really reaches. */
export interface Destination {
  /** With every link followed, also one to a file that isn't there yet. */
  readonly path: string;
  readonly existing: BigIntStats | undefined;
  /** Set for a device, pipe or open descriptor, such as /dev/stdout, which can be neither replaced nor rolled back. */
  readonly writeToStream: ((text: string) => void) | undefined;
  /** Equal for all names of one file, hard links included. */
  readonly identity: string;
}

export function destinationOf(written: string, cwd: string, isWindows: boolean): Destination {
  if (isWindows) {
    const descriptor = descriptorOnWindows(written);
    if (descriptor !== undefined) {
      const writeToStream = descriptor === null ? () => {} : (text: string) => appendFileSync(descriptor, text);
      return { path: written, existing: undefined, writeToStream, identity: written };
    }
    checkWindowsPath(written);
  }
  const absolute = resolve(cwd, written);
  const existing = statSync(absolute, { bigint: true, throwIfNoEntry: false });
  if (existing?.isDirectory()) throw new Error('it is a directory');
  const path = existing && !existing.isFile() ? absolute : followLinks(absolute, 0);
  const isStream = existing !== undefined && (!existing.isFile() || DESCRIPTOR.test(path));
  const writeToStream = isStream ? (text: string) => appendFileSync(path, text) : undefined;
  // Some file systems report the inode number 0 for every file, so there the path is the identity.
  return { path, existing, writeToStream, identity: existing?.ino ? `${existing.dev}:${existing.ino}` : path };
}

function followLinks(written: string, followed: number): string {
  if (followed > MAX_LINKS) throw new Error('its links form a loop');
  const folder = realFolder(dirname(written), followed);
  const path = join(folder, basename(written));
  if (DESCRIPTOR.test(path) || !lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  const target = readlinkSync(path);
  // `join` would shorten `link/../x` to `x`, which is another file if `link` is a symbolic link.
  return followLinks(isAbsolute(target) ? target : folder + sep + target, followed + 1);
}

function realFolder(folder: string, followed: number): string {
  try {
    return realpathSync.native(folder);
  } catch (error) {
    // A folder that doesn't exist yet is resolved through its parent. Some Windows drives can't resolve a path at all.
    return systemCode(error) === 'ENOENT' && dirname(folder) !== folder ? followLinks(folder, followed) : folder;
  }
}
