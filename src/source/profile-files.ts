import { basename, dirname, resolve } from 'node:path';
import { type FileName, parseFileName } from './file-name.ts';
import type { LocalMatch } from './find-files.ts';
import type { Folders } from './folders.ts';

export interface FoundFile {
  readonly path: string;
  /** Set for `name.PROFILE.*` and `.env.PROFILE`, which load only if the profile has no main spelling. */
  readonly fallbackOf?: string;
}

/** Finds the files of profiles, and notes which profiles have any. */
export class ProfileFiles {
  /** The profiles that exist as `name-PROFILE.*`. */
  readonly dashed: Set<string> = new Set();
  /** The profiles that exist as `name.PROFILE.*` or `.env.PROFILE`, as the files spell them. */
  readonly dotted: Set<string> = new Set();
  readonly #wanted: readonly string[];
  readonly #folders: Folders;

  constructor(wanted: readonly string[], folders: Folders) {
    this.#wanted = wanted;
    this.#folders = folders;
  }

  /**
   * The files of a source, with profiles after the last file that has their stem. A profile's file that is
   * `taken` loads elsewhere, and those that are added here become taken.
   */
  expand({ paths, expected }: LocalMatch, taken: Set<string>): FoundFile[] {
    if (this.#wanted.length === 0) return paths.map((path) => ({ path }));
    const following = (path: string): FoundFile[] =>
      this.#following(path).filter((file) => !taken.has(file.path) && taken.add(file.path));
    if (paths.length === 0) return expected === undefined ? [] : following(expected);
    const stemOf = (path: string): string => resolve(dirname(path), parseFileName(basename(path)).stem);
    const lastOfStem = new Map(paths.map((path) => [stemOf(path), path]));
    return paths.flatMap((path) => [{ path }, ...(lastOfStem.get(stemOf(path)) === path ? following(path) : [])]);
  }

  #following(path: string): FoundFile[] {
    const folder = dirname(path);
    const name = parseFileName(basename(path));
    const { stem, role, format } = name;
    for (const profile of this.#folders.endingsOf(folder, `${stem}-`)) this.dashed.add(profile);
    const dotted = stem === '' && role === 'variables' ? this.#afterDotEnv(folder) : this.#afterStem(folder, name);
    for (const [profile] of dotted) this.dotted.add(profile);
    return this.#wanted.flatMap((profile) => [
      ...this.#folders.filesOf(folder, `${stem}-${profile}`, format).map((file) => ({ path: file })),
      ...dotted
        .filter(([spelled]) => spelled.toLowerCase() === profile.toLowerCase())
        .map(([, file]) => ({ path: file, fallbackOf: profile })),
    ]);
  }

  #afterStem(folder: string, { stem, format }: FileName): [profile: string, path: string][] {
    if (stem === '') return [];
    return this.#folders
      .endingsOf(folder, `${stem}.`)
      .flatMap((profile) =>
        this.#folders.filesOf(folder, `${stem}.${profile}`, format).map((path): [string, string] => [profile, path]),
      );
  }

  /** In `.env.PROFILE` the profile stands where a suffix would. */
  #afterDotEnv(folder: string): [profile: string, path: string][] {
    return this.#folders
      .filesOf(folder, '.env')
      .filter((path) => parseFileName(basename(path)).role === 'variables')
      .map((path) => [basename(path).split('.')[2] as string, path]);
  }
}
