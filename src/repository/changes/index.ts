import type { Budget } from '../../gotemplate/budget.ts';
import { OnDemand } from '../../model/on-demand.ts';
import { planError } from '../../model/problems.ts';
import { byCodePoint } from '../../model/text.ts';
import type { Run } from '../../run/run.ts';
import { localDisk } from '../../source/disk.ts';
import type { PathFilter } from '../path-filter.ts';
import type { Pattern } from '../pattern.ts';
import { Workspace } from '../workspace.ts';
import type { Change, ChangeList } from './change-list.ts';
import type { ChangeLookup } from './lookup.ts';

/**
 * Answers `changed` and `changedFiles`. A skipped test is worse than a needless one, so whatever is not known counts
 * as changed. Git and the API are asked on the first call, and not at all by a plan that makes none.
 */
export class Changes {
  readonly #run: Run;
  readonly #workspace: Workspace;
  /** Undefined under `assumeAll`, where everything counts as changed and neither git nor the API is asked. */
  readonly #lookup: OnDemand<ChangeLookup> | undefined;

  constructor(run: Run, { assumeAll = false }: { readonly assumeAll?: boolean } = {}) {
    this.#run = run;
    this.#workspace = new Workspace(run.cwd, localDisk, run.warn);
    this.#lookup = assumeAll
      ? undefined
      : new OnDemand(async () => (await import('./lookup.ts')).lookUpChanges(run, this.#workspace));
  }

  someMatch(filter: PathFilter, budget: Budget): boolean {
    const changes = this.#lookupFor(filter)?.changes;
    if (!changes) return true;
    return !changes.matches(filter, budget).next().done || submodulesReached(changes, filter).length > 0;
  }

  /** The changed files that still exist, and for a pattern of folders the folders that hold a change and still exist. */
  existingMatches(filter: PathFilter, budget: Budget): string[] {
    const lookup = this.#lookupFor(filter);
    const changes = lookup?.changes ?? lookup?.allFiles.get();
    if (!lookup || !changes) return this.#allOnDisk(filter, budget);
    const paths = new Set<string>();
    const emptied = new Set<string>();
    for (const { change, path, isFolder } of changes.matches(filter, budget)) {
      if (!change.isDeleted) paths.add(path);
      else if (isFolder) emptied.add(path);
    }
    for (const folder of emptied) if (!paths.has(folder) && this.#folderRemains(folder, lookup)) paths.add(folder);
    const submodules = submodulesReached(changes, filter).map(({ path }) => `${path}/`);
    for (const path of submodules.length > 0 ? this.#workspace.glob(filter, budget) : []) {
      if (submodules.some((submodule) => path.startsWith(submodule))) paths.add(path);
    }
    return [...paths].sort(byCodePoint);
  }

  /** Throws for a filter that would never match because it starts from the repository's top and not the workspace's. */
  #lookupFor(filter: PathFilter): ChangeLookup | undefined {
    const lookup = this.#lookup?.get();
    const folder = lookup?.checkoutFolder;
    if (!folder || filter.included.some((pattern) => reaches(pattern, folder))) return lookup;
    throw planError(
      'source',
      `The repository is checked out in ${folder}/, and patterns count from the workspace. Start them with ${folder}/.`,
    );
  }

  #allOnDisk(filter: PathFilter, budget: Budget): string[] {
    const paths = this.#workspace.glob(filter, budget);
    // In a workflow, a workspace without a clone may just lack its checkout, and an empty list would skip every job.
    if (paths.length > 0 || !this.#lookup || !this.#run.env.GITHUB_ACTIONS) return paths;
    const message =
      'Everything counts as changed, but no file matches, and the workspace has no git clone. Run actions/checkout first.';
    if (this.#workspace.isEmpty) throw planError('source', message);
    this.#run.warn({ code: 'source', message });
    return paths;
  }

  /** Whether a folder in which files were deleted still holds others. */
  #folderRemains(folder: string, { changes, allFiles }: ChangeLookup): boolean {
    const inFolder = Array.from(changes?.startingWith(`${folder}/`) ?? []);
    if (inFolder.some(({ isDeleted }) => !isDeleted)) return true;
    const files = allFiles.get();
    if (!files) return this.#workspace.isEmpty || this.#workspace.kindOf(folder) === 'directory';
    // The checkout may be of the base, as it is under pull_request_target, and still have the deleted files.
    const deleted = new Set(inFolder.map(({ path }) => path));
    for (const { path, isDeleted } of files.startingWith(`${folder}/`))
      if (!isDeleted && !deleted.has(path)) return true;
    return false;
  }
}

/** The changed submodules in which a file may match. */
function submodulesReached({ submodules }: ChangeList, filter: PathFilter): Change[] {
  return submodules.filter(
    ({ path }) => filter.included.some((pattern) => pattern.mayMatchBelow(path)) && !filter.excludesAllBelow(path),
  );
}

function reaches(pattern: Pattern, folder: string): boolean {
  return pattern.mayMatchBelow(folder) || pattern.matches(folder) || pattern.namesPathOrParent(folder);
}
