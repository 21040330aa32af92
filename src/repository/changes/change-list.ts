import type { Budget } from '../../gotemplate/budget.ts';
import { foldersOf, type PathFilter } from '../path-filter.ts';
import type { Pattern } from '../pattern.ts';

/** An added, modified or deleted file. A rename is two changes: the old name is deleted, and the new one added. */
export interface Change {
  readonly path: string;
  readonly isDeleted: boolean;
  /** A submodule changes as one path, and which of its files differ is not known. A link to a folder counts as one. */
  readonly isSubmodule: boolean;
  /** Absent where the list doesn't give the file's mode. */
  readonly isLink?: boolean;
}

/** A change that a pattern matches. `path` is its own, or for a pattern of folders that of a folder which holds it. */
export interface Match {
  readonly change: Change;
  readonly path: string;
  readonly isFolder: boolean;
}

/** Testing a path against a pattern is quicker than a template's step. */
const STEPS_PER_TEST = 1 / 8;

/** Changes in order of their paths, so that a pattern is tested only against those that start with its prefix. */
export class ChangeList {
  readonly submodules: readonly Change[];
  readonly #changes: readonly Change[];

  /** Of two changes to one path, the later counts. */
  constructor(changes: readonly Change[]) {
    const byPath = new Map(changes.map((change) => [change.path, change]));
    this.#changes = [...byPath.values()].sort((a, b) => (a.path < b.path ? -1 : 1));
    this.submodules = this.#changes.filter(({ isSubmodule }) => isSubmodule);
  }

  get size(): number {
    return this.#changes.length;
  }

  /** Each change and pattern that match. A path is repeated if several do. */
  *matches(filter: PathFilter, budget: Budget): Generator<Match> {
    for (const pattern of filter.included) {
      for (const change of this.startingWith(pattern.prefix)) {
        budget.spend(STEPS_PER_TEST);
        const isFolder = pattern.matchesFolders;
        const paths = isFolder ? matchingFolders(change, pattern, filter) : matchingFile(change, pattern);
        if (paths.length === 0 || filter.excludes(change.path, change.isSubmodule)) continue;
        for (const path of paths) yield { change, path, isFolder };
      }
    }
  }

  *startingWith(prefix: string): Generator<Change> {
    // Binary search for the first path that is not before the prefix.
    let [low, high] = [0, this.#changes.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((this.#changes[middle] as Change).path < prefix) low = middle + 1;
      else high = middle;
    }
    for (let change = this.#changes[low]; change?.path.startsWith(prefix); change = this.#changes[++low]) yield change;
  }
}

function matchingFile({ path }: Change, pattern: Pattern): string[] {
  return pattern.matches(path) || pattern.namesPathOrParent(path) ? [path] : [];
}

function matchingFolders({ path, isSubmodule }: Change, pattern: Pattern, filter: PathFilter): string[] {
  return foldersOf(path, isSubmodule).filter((folder) => pattern.matches(folder) && !filter.excludes(folder, true));
}
