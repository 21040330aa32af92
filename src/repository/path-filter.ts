import type { Pattern } from './pattern.ts';

/** The patterns of one call: a path passes if it matches an included pattern and no excluded (`!`) one. */
export class PathFilter {
  readonly included: readonly Pattern[];
  readonly #excluded: readonly Pattern[];

  constructor(included: readonly Pattern[], excluded: readonly Pattern[]) {
    this.included = included;
    this.#excluded = excluded;
  }

  /** The test of the prefix is for a pattern of all folders below `src`, which to picomatch also matches `src`. */
  includes(path: string, isFolder: boolean): boolean {
    return this.included.some(
      (pattern) => pattern.matchesFolders === isFolder && path.startsWith(pattern.prefix) && pattern.matches(path),
    );
  }

  /** `!docs`, `!docs/` and `!docs/**` each exclude that folder and all that it holds. */
  excludes(path: string, isFolder: boolean): boolean {
    return this.#excluded.some((pattern) => {
      if (pattern.namesPathOrParent(path)) return true;
      if (!pattern.matchesFolders) return pattern.matches(path);
      return foldersOf(path, isFolder).some((folder) => pattern.matches(folder));
    });
  }

  /** Whether everything below the folder is excluded, so that a walk can skip it. */
  excludesAllBelow(folder: string): boolean {
    return this.#excluded.some(
      (pattern) => pattern.namesPathOrParent(folder) || (pattern.coversContents && pattern.matches(folder)),
    );
  }
}

/** The folders on a path, outermost first: `a` and `a/b` for the file `a/b/c`, and also `a/b/c` if that is a folder. */
export function foldersOf(path: string, isFolder: boolean): string[] {
  const folders: string[] = [];
  for (let slash = path.indexOf('/'); slash >= 0; slash = path.indexOf('/', slash + 1)) {
    folders.push(path.slice(0, slash));
  }
  return isFolder ? [...folders, path] : folders;
}
