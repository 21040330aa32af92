import { basename, posix, sep } from 'node:path';
import { didYouMean } from '../model/suggest.ts';
import type { Run } from '../run/run.ts';
import { shownSource } from './credentials.ts';
import { type Disk, localDisk } from './disk.ts';
import { findLocal, type LocalMatch } from './find-files.ts';
import { Folders } from './folders.ts';
import type { Location } from './location.ts';
import { isRemote, PREFIX_WORDS, type Prefixed, type Prefixes, splitKey, takePrefixes } from './prefixes.ts';
import { type FoundFile, ProfileFiles } from './profile-files.ts';
import { readAll } from './read-file.ts';
import type { Remote } from './remote/remote.ts';

/** A file to load, with what stands in front of the source that named it. */
export interface SourceFile extends Location, Prefixes, Pick<FoundFile, 'fallbackOf'> {}

export type SourceName = Pick<SourceFile, 'baseName' | 'inputType'>;

/** Where sources are found, for a plan that is loaded more than once. */
export interface LocateOptions {
  readonly disk?: Disk;
  /** A source that is absent is skipped if this disk has it. */
  readonly counterpart?: Disk;
  /** What has been opened, so that a download or a pipe is read once. */
  readonly opened?: Map<string, Location>;
}

export interface LocatedSources {
  /** In order, each followed by its files for the wanted profiles. */
  readonly files: readonly SourceFile[];
  /** What each source names, without profiles. One that is absent names itself. */
  readonly named: readonly (readonly SourceName[])[];
  /** Undefined where no profile is wanted. */
  readonly profileFiles: Pick<ProfileFiles, 'dashed' | 'dotted'> | undefined;
  /** Ends the downloads that are still under way. */
  close(): void;
}

interface Entry extends Prefixed {
  /** Undefined for a download and for standard input. */
  readonly match: LocalMatch | undefined;
}

/** Visits the files that sources stand for, in order, each followed by its files for the `wanted` profiles. */
export async function forEachSource(
  sources: readonly string[],
  wanted: readonly string[],
  run: Run,
  visit: (location: SourceFile) => Promise<void>,
): Promise<void> {
  const { files, close } = await locate(sources, wanted, run);
  try {
    for (const file of files) await visit(file);
  } finally {
    close();
  }
}

/** Finds the files that sources stand for. Downloads start at once. */
export async function locate(
  sources: readonly string[],
  wanted: readonly string[],
  run: Run,
  { disk = localDisk, counterpart, opened }: LocateOptions = {},
): Promise<LocatedSources> {
  const folders = new Folders(disk);
  const otherFolders = counterpart && new Folders(counterpart);
  const entries = sources.map((source) => entryOf(source, run, folders, otherFolders));
  const remote: Remote | undefined = entries.some(({ target }) => isRemote(target))
    ? new (await import('./remote/remote.ts')).Remote(run)
    : undefined;

  const once = (identity: string, open: () => Location): Location => {
    if (!opened) return open();
    if (!opened.has(identity)) opened.set(identity, remembering(open()));
    return opened.get(identity) as Location;
  };
  const profileFiles = wanted.length > 0 ? new ProfileFiles(wanted, folders, run.warn) : undefined;
  const takenUnder = listedUnderEachKey(entries);
  const files: SourceFile[] = [];
  const named: SourceName[][] = [];
  for (const { target, match, ...prefixes } of entries) {
    const { keys, optional, inputType } = prefixes;
    if (!match) {
      const location = once(`${optional} ${target}`, () =>
        remote && target !== '-' ? remote.start(target, optional) : standardInput(run.stdin as number),
      );
      named.push([{ baseName: location.baseName, inputType }]);
      files.push({ ...location, ...prefixes });
      continue;
    }
    const paths = match.paths.length > 0 ? match.paths : [target];
    named.push(paths.map((path) => ({ baseName: basename(path), inputType })));
    const taken = takenUnder.get(keys.join('.')) as Set<string>;
    for (const { path, fallbackOf } of profileFiles?.expand(match, taken) ??
      match.paths.map((path): FoundFile => ({ path }))) {
      const location = disk.open(path, run.cwd);
      files.push({ ...once(location.name, () => location), ...prefixes, fallbackOf });
    }
  }
  return { files, named, profileFiles, close: () => remote?.close() };
}

function entryOf(source: string, run: Pick<Run, 'cwd' | 'stdin' | 'warn'>, here: Folders, there?: Folders): Entry {
  const isIn = (folders: Folders | undefined, text: string): boolean =>
    folders !== undefined && findLocal(text, run.cwd, folders).paths.length > 0;
  const prefixed = takePrefixes(source, (text) => !undoesItsStart(text) && (isIn(here, text) || isIn(there, text)));
  const { target, optional } = prefixed;
  if (isRemote(target) || (target === '-' && run.stdin !== undefined)) return { ...prefixed, match: undefined };
  const match = findLocal(target, run.cwd, here);
  if (match.paths.length > 0 || isIn(there, target)) return { ...prefixed, match };

  const lateKey = target === source ? undefined : splitKey(target);
  const keyGoesFirst = lateKey && isIn(here, lateKey.rest) ? ' KEY= goes first, as in app=optional:app.yaml.' : '';
  const word = /^\w+:/.exec(target)?.[0] ?? '';
  const prefixes = PREFIX_WORDS.map((known) => `${known}:`);
  if (!optional) throw match.absent(keyGoesFirst || didYouMean(word, prefixes));
  if (keyGoesFirst) {
    run.warn({ code: 'source', message: `${shownSource(target)} does not exist, so it is skipped.${keyGoesFirst}` });
  }
  return { ...prefixed, match };
}

/** As a path, `optional:../../a.yaml` would be the workspace's `a.yaml`, and no name with a prefix in it. */
function undoesItsStart(text: string): boolean {
  const path = text.replaceAll(sep, '/');
  return posix.normalize(path).split('/')[0] !== path.split('/')[0];
}

/** A profile's file that is also listed under the same key loads where it is listed. */
function listedUnderEachKey(entries: readonly Entry[]): Map<string, Set<string>> {
  const listed = new Map<string, Set<string>>();
  for (const { keys, match } of entries) {
    const paths = listed.get(keys.join('.')) ?? new Set();
    for (const path of match?.paths ?? []) paths.add(path);
    listed.set(keys.join('.'), paths);
  }
  return listed;
}

function standardInput(descriptor: number): Location {
  return { name: 'stdin', baseName: '', read: () => readAll(descriptor, 'stdin') };
}

function remembering(location: Location): Location {
  let content: ReturnType<Location['read']>;
  return { ...location, read: () => (content ??= location.read()) };
}
