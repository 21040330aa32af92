// Gets the list of changes: from git where the clone has what is needed, and otherwise from GitHub's API.
import { planError, quotedKey } from '../../model/problems.ts';
import { ApiError, type GitHubApi } from '../../source/remote/github-api.ts';
import type { Change } from './change-list.ts';
import type { Clone } from './clone.ts';
import { type Comparison, type UnknownChanges, unknownChanges } from './comparison.ts';
import { changesFromApi, FETCH_HISTORY } from './from-api.ts';
import { baseCommit, changesFromGit } from './from-git.ts';

export interface KnownChanges {
  readonly kind: 'known';
  /** With paths from the top of the repository. */
  readonly changes: readonly Change[];
  readonly listedBy: 'git' | "GitHub's API";
}

/** Who can be asked. Each is undefined where there is none. */
export interface ChangeSources {
  readonly clone: Clone | undefined;
  /** The workspace has a `.git`, but git is not installed or refuses it. */
  readonly hasUnreadableClone: boolean;
  readonly api: GitHubApi | undefined;
  /** The commit that the workflow runs on. */
  readonly workflowCommit: string | undefined;
}

const PERMISSIONS = 'Or give the token contents: read, and for a pull request pull-requests: read.';
const MAKE_CLONE_READABLE =
  'Install git. If another user owns the workspace, as in a container job, run git config --global --add safe.directory "$GITHUB_WORKSPACE".';

export async function findChanges(
  comparison: Comparison,
  sources: ChangeSources,
): Promise<KnownChanges | UnknownChanges> {
  const found = await askGitThenApi(comparison, sources);
  // Fetching more history would not help by itself.
  const needsGit = found.kind === 'unknown' && found.advice && sources.hasUnreadableClone;
  return needsGit ? unknownChanges(found.reason, `${found.advice} ${MAKE_CLONE_READABLE}`) : found;
}

async function askGitThenApi(comparison: Comparison, sources: ChangeSources): Promise<KnownChanges | UnknownChanges> {
  const { clone, api } = sources;
  const fromGit = clone && changesFromGit(comparison, clone);
  if (fromGit) return listed(fromGit, 'git');
  const mayNotExist = comparison.kind === 'workingTree' && !(clone && baseCommit(comparison, clone));
  try {
    const fromApi = api && (await askApi(comparison, api, sources));
    if (fromApi) return listed(fromApi, "GitHub's API");
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    if (!mayNotExist || error.status !== 404) {
      const reason = `${lackOf(sources)} and a request failed`;
      return unknownChanges(reason, `${error.message} ${FETCH_HISTORY} ${PERMISSIONS}`);
    }
  }
  if (!mayNotExist) return unknownChanges(lackOf(sources), FETCH_HISTORY);
  const searched = [clone ? 'the clone lacks it' : lackOf(sources), api && "GitHub's API doesn't know it"];
  throw planError(
    'source',
    `changed_base ${quotedKey(comparison.base)} was not found: ${searched.filter(Boolean).join(', and ')}. Check its spelling, or fetch it, as actions/checkout does with fetch-depth: 0.`,
  );
}

/** GitHub knows no working tree. It compares with `HEAD`, and git adds what is not committed. */
async function askApi(
  comparison: Comparison,
  api: GitHubApi,
  { clone, workflowCommit }: ChangeSources,
): Promise<Change[] | UnknownChanges | undefined> {
  if (comparison.kind !== 'workingTree') return changesFromApi(comparison, api);
  const head = clone?.commitOf('HEAD') ?? workflowCommit;
  const uncommitted = clone ? clone.changesSince('HEAD') : [];
  if (!head || !uncommitted) return undefined;
  const base = comparison.base.replace(/^(?:refs\/remotes\/)?origin\//, '').replace(/^HEAD(?=[~^]|$)/, head);
  const committed = await changesFromApi({ kind: 'branch', base, head }, api);
  return Array.isArray(committed) ? [...committed, ...uncommitted] : committed;
}

function listed(result: Change[] | UnknownChanges, listedBy: KnownChanges['listedBy']): KnownChanges | UnknownChanges {
  return Array.isArray(result) ? { kind: 'known', changes: result, listedBy } : result;
}

function lackOf({ clone, hasUnreadableClone }: ChangeSources): string {
  if (clone) return 'the clone lacks the history between the two revisions';
  return hasUnreadableClone ? "git can't read the workspace's clone" : 'the workspace has no git clone';
}
