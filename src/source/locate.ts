import { basename, dirname, resolve } from 'node:path';
import type { Run } from '../run/run.ts';
import { parseFileName } from './file-name.ts';
import { Folders, findLocal, type LocalMatch } from './find-files.ts';
import type { Location } from './location.ts';
import { localFile, readAll } from './read-file.ts';
import type { Remote } from './remote/remote.ts';

const OPTIONAL = /^optional:\s*/i;
const REMOTE = /^(?:https?:\/\/|github:)/i;

/**
 * Visits the files that sources stand for, in order, each followed by its files for the `wanted` profiles.
 * Downloads start at once. Returns the profiles that exist as files.
 */
export async function forEachSource(
  sources: readonly string[],
  wanted: readonly string[],
  run: Run,
  visit: (location: Location) => Promise<void>,
): Promise<Set<string>> {
  const folders = new Folders();
  const entries = sources.map((source) => {
    const target = source.replace(OPTIONAL, '');
    const optional = OPTIONAL.test(source);
    const isLocal = !REMOTE.test(target) && !(target === '-' && run.stdin !== undefined);
    const match = isLocal ? findLocal(target, run.cwd, folders) : undefined;
    if (match?.paths.length === 0 && !optional) throw match.absent();
    return { target, optional, match };
  });
  const remote: Remote | undefined = entries.some(({ target }) => REMOTE.test(target))
    ? new (await import('./remote/remote.ts')).Remote(run)
    : undefined;

  const profiles = new Set<string>();
  const taken = new Set(entries.flatMap(({ match }) => match?.paths ?? []));
  const profilesOf = (path: string): string[] => {
    const prefix = `${parseFileName(basename(path)).stem}-`;
    for (const stem of folders.stemsIn(dirname(path)).keys()) {
      if (stem.startsWith(prefix)) profiles.add(stem.slice(prefix.length));
    }
    const files = wanted.flatMap((profile) => folders.filesOf(dirname(path), prefix + profile));
    // A profile's file that is also listed loads where it is listed.
    return files.filter((file) => !taken.has(file) && taken.add(file));
  };

  const locations = entries.flatMap(({ target, optional, match }): Location | Location[] => {
    if (match) {
      return (wanted.length > 0 ? withProfiles(match, profilesOf) : match.paths).map((p) => localFile(p, run.cwd));
    }
    if (remote && target !== '-') return remote.start(target, optional);
    return { name: 'stdin', baseName: '', read: () => readAll(run.stdin as number, 'stdin') };
  });
  try {
    for (const location of locations) await visit(location);
  } finally {
    remote?.close();
  }
  return profiles;
}

/** Profiles follow the last file that has their stem. */
function withProfiles({ paths, expected }: LocalMatch, profilesOf: (path: string) => string[]): string[] {
  if (paths.length === 0) return expected === undefined ? [] : profilesOf(expected);
  const stemOf = (path: string): string => resolve(dirname(path), parseFileName(basename(path)).stem);
  const lastOfStem = new Map(paths.map((path) => [stemOf(path), path]));
  return paths.flatMap((path) => (lastOfStem.get(stemOf(path)) === path ? [path, ...profilesOf(path)] : path));
}
