// Decides from the inputs and the workflow's event which two revisions `changed` compares.

import type { Run } from '../../run/run.ts';
import { type EventPayload, readEventPayload } from '../../source/event.ts';

export type Comparison =
  /** From the merge base of `changed_base` and `HEAD` to the working tree. */
  | { readonly kind: 'workingTree'; readonly base: string }
  /** From the merge base of the two commits to the head. */
  | {
      readonly kind: 'pullRequest';
      readonly base: string;
      readonly head: string;
      readonly number: number | undefined;
      /** How many files the event says that it changes. */
      readonly fileCount: number | undefined;
    }
  /** From the merge base with the default branch, whose name is `base`, to the head. */
  | { readonly kind: 'branch'; readonly base: string; readonly head: string }
  /** From one commit to another. In a `push` the first must be an ancestor, which in a `mergeGroup` it always is. */
  | { readonly kind: 'push' | 'mergeGroup'; readonly base: string; readonly head: string };

/** There is no list of changes, so everything counts as changed. */
export interface UnknownChanges {
  readonly kind: 'unknown';
  /** A clause that can follow "since". */
  readonly reason: string;
  /** Present where there should have been a list. It tells how to get one, and makes the message a warning. */
  readonly advice?: string;
}

export function unknownChanges(reason: string, advice?: string): UnknownChanges {
  return { kind: 'unknown', reason, advice };
}

type ComparisonRun = Pick<Run, 'options' | 'env' | 'cwd' | 'warn'>;

/** Git and GitHub write an id of zeros for "no commit", as in `before` of a branch's first push. */
const NO_COMMIT = /^0{7,}$/;

export function comparisonFor(run: ComparisonRun): Comparison | UnknownChanges {
  const { changedBase: base } = run.options;
  if (NO_COMMIT.test(base)) return unknownChanges('changed_base is all zeros, which stands for no commit');
  if (base !== '') return { kind: 'workingTree', base };
  const event = run.env.GITHUB_EVENT_NAME;
  if (!event) return unknownChanges('there is no event and no changed_base');
  if (event === 'push') return comparisonOfPush(readEventPayload(run), run);
  if (event === 'merge_group') {
    const group = readEventPayload(run).merge_group;
    const [base, head] = [commitId(group?.base_sha), commitId(group?.head_sha)];
    return base && head ? { kind: 'mergeGroup', base, head } : incompleteEvent();
  }
  if (event === 'pull_request' || event === 'pull_request_target') {
    const pull = readEventPayload(run).pull_request;
    const [base, head] = [commitId(pull?.base?.sha), commitId(pull?.head?.sha)];
    const [number, fileCount] = [wholeNumber(pull?.number), wholeNumber(pull?.changed_files)];
    return base && head ? { kind: 'pullRequest', base, head, number, fileCount } : incompleteEvent();
  }
  return unknownChanges(`the event ${event} has no base to compare with`);
}

function comparisonOfPush(push: EventPayload, { env }: ComparisonRun): Comparison | UnknownChanges {
  const ref = typeof push.ref === 'string' ? push.ref : (env.GITHUB_REF ?? '');
  const defaultBranch = push.repository?.default_branch;
  if (ref.startsWith('refs/tags/')) return unknownChanges('a tag has no base to compare with');
  if (NO_COMMIT.test(String(push.after))) return unknownChanges('the push deleted its branch');
  const head = commitId(push.after);
  if (!head || ref === '' || typeof defaultBranch !== 'string') return incompleteEvent();
  // `before` would leave out the branch's earlier commits, whose runs may have failed or been cancelled.
  if (ref !== `refs/heads/${defaultBranch}`) return { kind: 'branch', base: defaultBranch, head };
  if (NO_COMMIT.test(String(push.before))) return unknownChanges('this is the first push to the default branch');
  if (push.forced === true) return rewrittenHistory();
  const base = commitId(push.before);
  return base ? { kind: 'push', base, head } : incompleteEvent();
}

export function rewrittenHistory(): UnknownChanges {
  return unknownChanges('the push was forced, so the earlier commit is no ancestor of the new one');
}

function incompleteEvent(): UnknownChanges {
  return unknownChanges("the event's payload lacks its commits or the default branch", 'Set changed_base.');
}

function commitId(value: unknown): string | undefined {
  return typeof value === 'string' && /^[\da-f]{7,64}$/i.test(value) && !NO_COMMIT.test(value) ? value : undefined;
}

function wholeNumber(value: unknown): number | undefined {
  return Number.isSafeInteger(value) ? (value as number) : undefined;
}

/** Such as `from the merge base with main to 1a2b3c4`. */
export function describeComparison(comparison: Comparison): string {
  const { kind, base } = comparison;
  const shortened = (revision: string): string => revision.replace(/^([\da-f]{7})[\da-f]{33,}$/, '$1');
  const from = kind === 'push' || kind === 'mergeGroup' ? shortened(base) : `the merge base with ${shortened(base)}`;
  return `from ${from} to ${comparison.kind === 'workingTree' ? 'the working tree' : shortened(comparison.head)}`;
}
