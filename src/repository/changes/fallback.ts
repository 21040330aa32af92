// What happens where git can't list the changes: GitHub's API is asked, and if that fails too, the user is told why.
import { planError, quotedKey } from '../../model/problems.ts';
import type { Run } from '../../run/run.ts';
import { ApiError, GitHubApi, ignoreApiError } from '../../source/remote/github-api.ts';
import type { Change } from './change-list.ts';
import type { Clone } from './clone.ts';
import { type Comparison, type UnknownChanges, unknownChanges } from './comparison.ts';
import { allFilesFromApi, changesFromApi, FETCH_HISTORY } from './from-api.ts';
import { baseCommit } from './from-git.ts';

/** What the workspace holds. */
export interface Checkout {
  readonly clone: Clone | undefined;
  /** It has a `.git`, but git is not installed or refuses it. */
  readonly isUnreadable: boolean;
}

const PERMISSIONS = 'Or give the token contents: read, and for a pull request pull-requests: read.';
const MAKE_CLONE_READABLE =
  'Git must also be installed, and accept the clone. If another user owns it, as in a container job, run git config --global --add safe.directory "$GITHUB_WORKSPACE".';

/** The changes, with paths from the top of the repository. Throws for a `changed_base` that exists nowhere. */
export async function changesWithoutGit(
  comparison: Comparison,
  checkout: Checkout,
  run: Run,
): Promise<Change[] | UnknownChanges> {
  const found = await askOrExplain(comparison, checkout, run);
  if (Array.isArray(found) || !found.advice || !checkout.isUnreadable) return found;
  return unknownChanges(found.reason, `${found.advice} ${MAKE_CLONE_READABLE}`);
}

/** Every file of a commit as a change. Undefined where the API can't tell. */
export async function allFilesWithoutGit(commit: string, run: Run): Promise<Change[] | undefined> {
  const api = GitHubApi.ofWorkflow(run);
  return api && allFilesFromApi(commit, api).catch(ignoreApiError);
}

async function askOrExplain(comparison: Comparison, checkout: Checkout, run: Run): Promise<Change[] | UnknownChanges> {
  const { clone } = checkout;
  const api = GitHubApi.ofWorkflow(run);
  const mayNotExist = comparison.kind === 'workingTree' && !(clone && baseCommit(comparison, clone));
  try {
    const fromApi = api && (await askApi(comparison, api, clone, run.env.GITHUB_SHA));
    if (fromApi) return fromApi;
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    if (!mayNotExist || error.status !== 404) {
      const reason = `${lackOf(checkout)} and a request failed`;
      return unknownChanges(reason, `${error.message} ${FETCH_HISTORY} ${PERMISSIONS}`);
    }
  }
  if (!mayNotExist) return unknownChanges(lackOf(checkout), FETCH_HISTORY);
  const searched = [clone ? 'the clone lacks it' : lackOf(checkout), api && "GitHub's API doesn't know it"];
  throw planError(
    'source',
    `changed_base ${quotedKey(comparison.base)} was not found: ${searched.filter(Boolean).join(', and ')}. Check its spelling, or fetch it, as actions/checkout does with fetch-depth: 0.`,
  );
}

/** GitHub knows no working tree. It compares with `HEAD`, and git adds what is not committed. */
async function askApi(
  comparison: Comparison,
  api: GitHubApi,
  clone: Clone | undefined,
  workflowCommit: string | undefined,
): Promise<Change[] | UnknownChanges | undefined> {
  if (comparison.kind !== 'workingTree') return changesFromApi(comparison, api);
  const head = clone?.commitOf('HEAD') ?? workflowCommit;
  const uncommitted = clone ? clone.changesSince('HEAD') : [];
  if (!head || !uncommitted) return undefined;
  const base = comparison.base.replace(/^(?:refs\/remotes\/)?origin\//, '').replace(/^HEAD(?=[~^]|$)/, head);
  const committed = await changesFromApi({ kind: 'branch', base, head }, api);
  return Array.isArray(committed) ? [...committed, ...uncommitted] : committed;
}

function lackOf({ clone, isUnreadable }: Checkout): string {
  if (clone) return 'the clone lacks the history between the two revisions';
  return isUnreadable ? "git can't read the workspace's clone" : 'the workspace has no git clone';
}
