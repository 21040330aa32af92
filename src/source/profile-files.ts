import { basename, dirname, resolve } from 'node:path';
import type { Warn } from '../model/problems.ts';
import { type FileName, parseFileName } from './file-name.ts';
import type { LocalMatch } from './find-files.ts';
import type { Folders } from './folders.ts';

export interface FoundFile {
  readonly path: string;
  /**
   * The profile of a file named `name.PROFILE.*` or `.env.PROFILE`. Such a file loads only if that profile has no
   * `name-PROFILE.*` file and no section under `profiles`.
   */
  readonly fallbackOf?: string;
}

/**
 * Finds the profile files beside each source, such as `app-qa.yaml` for `app.yaml`, and records which profiles exist.
 */
export class ProfileFiles {
  /** The profiles that exist as `name-PROFILE.*`. */
  readonly dashed: Set<string> = new Set();
  /** The profiles that exist as `name.PROFILE.*` or `.env.PROFILE`, as the files spell them. */
  readonly dotted: Set<string> = new Set();
  readonly #wanted: readonly string[];
  readonly #folders: Folders;
  readonly #warn: Warn;

  constructor(wanted: readonly string[], folders: Folders, warn: Warn) {
    this.#warn = warn;
    this.#wanted = wanted;
    this.#folders = folders;
  }

  /**
   * The files of a source with their profile files inserted: `app.json`, `app.yaml`, then `app-qa.yaml`. Paths in
   * `taken` are loaded elsewhere and so left out. The inserted paths are added to it. `needsSameSuffix` is for `text:`,
   * where `app-qa.yaml` must not replace the text of `app.txt`.
   */
  expand({ paths, expected }: LocalMatch, taken: Set<string>, needsSameSuffix: boolean): FoundFile[] {
    const positions = new Map(paths.map((path, index) => [path, index]));
    const profileFilesOf = (path: string): FoundFile[] =>
      this.#profileFilesOf(path).filter((file) => {
        if (needsSameSuffix && !isSameKind(file.path, path)) return false;
        if ((positions.get(file.path) ?? paths.length) < (positions.get(path) ?? 0)) this.#warnOfOrder(file.path, path);
        return !taken.has(file.path) && taken.add(file.path);
      });
    if (paths.length === 0) return expected === undefined ? [] : profileFilesOf(expected);
    const stemOf = (path: string): string => resolve(dirname(path), parseFileName(basename(path)).stem);
    const lastOfStem = new Map(paths.map((path) => [stemOf(path), path]));
    return paths.flatMap((path) => [{ path }, ...(lastOfStem.get(stemOf(path)) === path ? profileFilesOf(path) : [])]);
  }

  #warnOfOrder(profile: string, base: string): void {
    const message = `The glob loads ${basename(profile)} before ${basename(base)}, which then overrides that profile. Name only ${basename(base)}, and its profile's file will follow it.`;
    this.#warn({ code: 'source', message });
  }

  #profileFilesOf(path: string): FoundFile[] {
    const folder = dirname(path);
    const name = parseFileName(basename(path));
    const { stem, role } = name;
    for (const profile of this.#folders.endingsOf(folder, `${stem}-`)) this.dashed.add(profile);
    const dotted =
      stem === '' && role === 'variables' ? this.#dotEnvProfiles(folder) : this.#dottedProfiles(folder, name);
    for (const [profile] of dotted) this.dotted.add(profile);
    return this.#wanted.flatMap((profile) => [
      ...this.#folders.filesOf(folder, `${stem}-${profile}`, name).map((file) => ({ path: file })),
      ...dotted
        .filter(([spelled]) => spelled.toLowerCase() === profile.toLowerCase())
        .map(([, file]) => ({ path: file, fallbackOf: profile })),
    ]);
  }

  /** All files named `stem.PROFILE.*`, each with its profile. */
  #dottedProfiles(folder: string, name: FileName): [profile: string, path: string][] {
    const { stem } = name;
    if (stem === '') return [];
    return this.#folders
      .endingsOf(folder, `${stem}.`)
      .flatMap((profile) =>
        this.#folders.filesOf(folder, `${stem}.${profile}`, name).map((path): [string, string] => [profile, path]),
      );
  }

  /** All files named `.env.PROFILE`, each with its profile. To `parseFileName` they have the stem `.env`. */
  #dotEnvProfiles(folder: string): [profile: string, path: string][] {
    return this.#folders
      .filesOf(folder, '.env')
      .filter((path) => parseFileName(basename(path)).role === 'variables')
      .map((path) => [basename(path).split('.')[2] as string, path]);
  }
}

/** Whether two files have the same suffix, or are both files of variables, like `.env` and `.env.qa`. */
function isSameKind(path: string, otherPath: string): boolean {
  const [name, other] = [parseFileName(basename(path)), parseFileName(basename(otherPath))];
  return name.suffix === other.suffix || (name.role === 'variables' && other.role === 'variables');
}
