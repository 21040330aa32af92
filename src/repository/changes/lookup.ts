// Gets the list of changed files from git or GitHub's API, once a run, and tells the user what was compared.
import { OnDemand } from '../../model/on-demand.ts';
import type { Run } from '../../run/run.ts';
import { pathWithin, realPath, type Workspace } from '../workspace.ts';
import { type Change, ChangeList } from './change-list.ts';
import { Clone } from './clone.ts';
import { comparisonFor, describeComparison, type UnknownChanges } from './comparison.ts';
import { changesFromGit } from './from-git.ts';

const COMPARED_WITH_ITSELF =
  'Nothing counts as changed, since changed_base names the branch that this run is on. Leave changed_base empty on that branch, so that the event decides what is compared.';

/** All paths count from the workspace, and those outside it are left out. */
export interface ChangeLookup {
  /** Undefined where everything counts as changed. */
  readonly changes: ChangeList | undefined;
  /** Every file of the repository. Undefined where only the disk can tell. */
  readonly allFiles: OnDemand<ChangeList | undefined>;
  /** The folder of the workspace that the repository is checked out in, if that is not the workspace itself. */
  readonly checkoutFolder: string | undefined;
}

export async function lookUpChanges(run: Run, workspace: Workspace): Promise<ChangeLookup> {
  const { cwd, env } = run;
  const clone = Clone.find(cwd, env);
  const top = clone?.top ?? realPath(env.GITHUB_WORKSPACE || cwd);
  const checkoutFolder = pathWithin(realPath(cwd), top) || undefined;
  const workspaceFolder = pathWithin(top, realPath(cwd));
  const toList = (changes: readonly Change[]): ChangeList =>
    new ChangeList(
      rebased(changes, workspaceFolder ? `${workspaceFolder}/` : '', checkoutFolder ? `${checkoutFolder}/` : '').map(
        (change) => (isLinkToFolder(change, workspace) ? { ...change, isSubmodule: true } : change),
      ),
    );

  const comparison = comparisonFor(run);
  const allFiles = new OnDemand(async () => {
    const commit = 'head' in comparison ? comparison.head : env.GITHUB_SHA;
    let files = clone?.allFiles();
    if (!files && commit && workspace.isEmpty) files = await (await loadFallback()).allFilesWithoutGit(commit, run);
    return files && toList(files);
  });
  const everythingChanged = ({ reason, advice }: UnknownChanges): ChangeLookup => {
    const message = `Everything counts as changed, since ${reason}.`;
    run.note(message);
    if (advice) run.warn({ code: 'source', message: `${message} ${advice}` });
    return { changes: undefined, allFiles, checkoutFolder };
  };

  if (comparison.kind === 'unknown') return everythingChanged(comparison);
  const fromGit = clone && changesFromGit(comparison, clone);
  const checkout = { clone, isUnreadable: !clone && workspace.kindOf('.git') !== undefined };
  const found = fromGit ?? (await (await loadFallback()).changesWithoutGit(comparison, checkout, run));
  if (!Array.isArray(found)) return everythingChanged(found);
  const changes = toList(found);
  const count = changes.size === 1 ? '1 file differs' : `${changes.size} files differ`;
  run.note(`${count} ${describeComparison(comparison)}, according to ${fromGit ? 'git' : "GitHub's API"}.`);
  if (changes.size === 0 && comparison.kind === 'workingTree' && isBranch(comparison.base, env.GITHUB_REF)) {
    run.warn({ code: 'source', message: COMPARED_WITH_ITSELF });
  }
  return { changes, allFiles, checkoutFolder };
}

/** Loaded on demand, since loading the HTTP client takes longer than asking git. */
function loadFallback(): Promise<typeof import('./fallback.ts')> {
  return import('./fallback.ts');
}

/** Git lists such a link as one file, while `glob` sees a folder and the files in it. */
function isLinkToFolder({ path, isDeleted, isLink }: Change, workspace: Workspace): boolean {
  return !isDeleted && isLink !== false && workspace.isReadableFolder(path);
}

/** Whether a revision such as `main` or `origin/main` names the branch whose ref is `refs/heads/main`. */
function isBranch(revision: string, ref: string | undefined): boolean {
  return ref === `refs/heads/${revision.replace(/^(?:refs\/heads|(?:refs\/remotes\/)?origin)\//, '')}`;
}

/** Keeps the paths that have one prefix, and gives them another in its place. */
function rebased(changes: readonly Change[], from: string, to: string): readonly Change[] {
  if (from === to) return changes;
  return changes
    .filter(({ path }) => path.startsWith(from))
    .map((change) => ({ ...change, path: to + change.path.slice(from.length) }));
}
