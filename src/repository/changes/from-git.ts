import type { Change } from './change-list.ts';
import type { Clone } from './clone.ts';
import { type Comparison, rewrittenHistory, type UnknownChanges } from './comparison.ts';

/** The changes by the clone's own history. Undefined where it lacks a commit or the way between them. */
export function changesFromGit(comparison: Comparison, clone: Clone): Change[] | UnknownChanges | undefined {
  if (comparison.kind === 'mergeGroup') return clone.changesBetween(comparison.base, comparison.head);
  const base = baseCommit(comparison, clone);
  const mergeBase = base && clone.mergeBase(base, comparison.kind === 'workingTree' ? 'HEAD' : comparison.head);
  if (!mergeBase) return undefined;
  if (comparison.kind === 'workingTree') return clone.changesSince(mergeBase);
  if (comparison.kind === 'push' && !mergeBase.startsWith(base)) return rewrittenHistory();
  return clone.changesBetween(mergeBase, comparison.head);
}

/** actions/checkout makes a local branch only of the one that it checks out, so `main` is mostly `origin/main`. */
export function baseCommit({ kind, base }: Comparison, clone: Clone): string | undefined {
  if (kind === 'branch') return clone.tipOf(base);
  if (kind !== 'workingTree') return base;
  return clone.commitOf(base) ?? clone.commitOf(`refs/remotes/origin/${base.replace(/^refs\/heads\//, '')}`);
}
