// The changes as GitHub's REST API lists them. It cuts a long list short and doesn't say so, so a list that reaches
// its limit is never trusted. A failed request throws an ApiError.
import { type GitHubApi, ignoreApiError } from '../../source/remote/github-api.ts';
import type { Change } from './change-list.ts';
import { type Comparison, rewrittenHistory, type UnknownChanges, unknownChanges } from './comparison.ts';

const MAX_FILES_IN_COMPARISON = 300;
const MAX_FILES_IN_PULL_REQUEST = 3000;
const FILES_PER_PAGE = 100;

export const FETCH_HISTORY: string = 'Give actions/checkout fetch-depth: 0, so that git can compare the commits.';

type BetweenCommits = Exclude<Comparison, { kind: 'workingTree' }>;
type PullRequest = Extract<Comparison, { kind: 'pullRequest' }>;

interface ListedFile {
  readonly filename: string;
  readonly status?: unknown;
  readonly previous_filename?: unknown;
  readonly patch?: unknown;
}

export async function changesFromApi(comparison: BetweenCommits, api: GitHubApi): Promise<Change[] | UnknownChanges> {
  if (comparison.kind !== 'pullRequest' || comparison.number === undefined) return compareCommits(comparison, api);
  // A comparison is of the event's own commits, and needs no further permission. The pull request's list is longer, but
  // follows its branch, which may have moved on by the time that a job is run again.
  const { fileCount = 0 } = comparison;
  if (fileCount < MAX_FILES_IN_COMPARISON) {
    const changes = await compareCommits(comparison, api).catch(ignoreApiError);
    if (Array.isArray(changes) && changes.length >= fileCount) return changes;
  }
  return listPullRequest(comparison, comparison.number, api);
}

async function compareCommits(
  { kind, base, head }: BetweenCommits,
  api: GitHubApi,
): Promise<Change[] | UnknownChanges> {
  // Pages divide the commits, which aren't needed. All files come with the first page.
  const { body } = await api.get('the comparison', (rest, repository) =>
    rest.repos.compareCommitsWithBasehead.endpoint({ ...repository, basehead: `${base}...${head}`, per_page: 1 }),
  );
  const { status, files } = (body ?? {}) as { status?: unknown; files?: unknown };
  if (!isFileList(files)) return unexpectedAnswer();
  // The API always starts from the merge base, which is the base itself only if that is an ancestor.
  const needsAncestor = kind === 'push' || kind === 'mergeGroup';
  if (needsAncestor && status !== 'ahead' && status !== 'identical') return rewrittenHistory();
  return files.length < MAX_FILES_IN_COMPARISON ? files.flatMap(changesOf) : atLimit('300 files of a comparison');
}

async function listPullRequest(
  { fileCount = 0 }: PullRequest,
  number: number,
  api: GitHubApi,
): Promise<Change[] | UnknownChanges> {
  const files: ListedFile[] = [];
  for (let page = 1; Math.max(files.length, fileCount) < MAX_FILES_IN_PULL_REQUEST; page++) {
    const { body, hasNextPage } = await api.get("the pull request's files", (rest, repository) =>
      rest.pulls.listFiles.endpoint({ ...repository, pull_number: number, per_page: FILES_PER_PAGE, page }),
    );
    if (!isFileList(body) || (hasNextPage && body.length === 0)) return unexpectedAnswer();
    files.push(...body);
    if (hasNextPage || files.length >= MAX_FILES_IN_PULL_REQUEST) continue;
    if (files.length >= fileCount) return files.flatMap(changesOf);
    return unknownChanges(`GitHub's API lists ${files.length} of the pull request's ${fileCount} files`, FETCH_HISTORY);
  }
  return atLimit('3,000 files of a pull request');
}

/** Every file of a commit as a change. Undefined where the list is cut short, which it is above 100,000 entries. */
export async function allFilesFromApi(commit: string, api: GitHubApi): Promise<Change[] | undefined> {
  const { body } = await api.get("the repository's files", (rest, repository) =>
    rest.git.getTree.endpoint({ ...repository, tree_sha: commit, recursive: 'true' }),
  );
  const { tree, truncated } = (body ?? {}) as { tree?: { path: string; type: string }[]; truncated?: unknown };
  if (truncated || !Array.isArray(tree)) return undefined;
  return tree
    .filter(({ type }) => type !== 'tree')
    .map(({ path, type }) => ({ path, isDeleted: false, isSubmodule: type === 'commit' }));
}

function isFileList(value: unknown): value is ListedFile[] {
  return Array.isArray(value) && value.every((file) => typeof file?.filename === 'string');
}

function changesOf({ filename, status, previous_filename: oldName, patch }: ListedFile): Change[] {
  // The API gives no file mode, so a submodule shows only by its patch.
  const isSubmodule = typeof patch === 'string' && /^@@.*\n[-+]Subproject commit [\da-f]{40}/.test(patch);
  const change = { path: filename, isDeleted: status === 'removed', isSubmodule };
  const isRenamed = status === 'renamed' && typeof oldName === 'string';
  return isRenamed ? [{ path: oldName, isDeleted: true, isSubmodule }, change] : [change];
}

function atLimit(limit: string): UnknownChanges {
  return unknownChanges(`GitHub's API lists at most ${limit}, and that limit is reached`, FETCH_HISTORY);
}

function unexpectedAnswer(): UnknownChanges {
  return unknownChanges("GitHub's API answered without a list of files", FETCH_HISTORY);
}
