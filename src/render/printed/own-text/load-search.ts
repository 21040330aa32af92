// Finds out which actions keep a file from parsing, and how to read them instead. Pasting the `@` of
// `a: {{ "@" }}scope/name` gives invalid YAML, so that action gets the override `asData`, and no other action changes.
//
// A parser reports one error at a time, so reparsing the file for each such action would take quadratic time. Each
// action is therefore first tried in a small excerpt. Only errors that no excerpt shows cost a parse of the whole file.

import type { Value } from '../../../model/value.ts';
import { type Action, type Override, type Overrides, withOverride } from './overrides.ts';
import { type Attempt, overridesWithin, type Reparser, type Scope } from './reparse.ts';

/**
 * How many lines with actions, from an error upwards, are tried one by one. A cause further away is found by bisection.
 */
const NEARBY_LINES = 4;
/** On a line with more actions than this, bisection is quicker than trying each. */
const MAX_TRIED_ONE_BY_ONE = 16;

/** An override, and the actions to try it on. */
type Change = readonly [actions: readonly Action[], override: Override];

/** The overrides with which the file parses, or else those with which the parser gets furthest. */
export function findLoadableOverrides(reparser: Reparser): Attempt {
  const { file } = reparser;
  const unchanged = reparser.attempt(file, new Map());
  if (unchanged.documents) {
    if (isMapping(unchanged)) return unchanged;
    // With the key in `{{ "build #1" }}: x` pasted, a one-line file parses, but as a string.
    return smallestChange(reparser, file, unchanged.overrides, [[file.actions, 'asData']], isMapping) ?? unchanged;
  }

  const local = overridesFromExcerpts(reparser);
  const best = advanceWhilePossible(
    local.size > 0 ? reparser.attempt(file, local) : unchanged,
    (last) => advanceNearError(reparser, file, last) ?? advanceAnywhere(reparser, last),
  );
  if (best.documents || best.overrides.size === 0) return best;
  // The search is greedy, so an early choice may have led into a dead end. Start again, and accept only a full parse.
  const parses = ({ documents }: Attempt): boolean => documents !== undefined;
  return smallestChange(reparser, file, unchanged.overrides, changesFor(file.actions), parses) ?? best;
}

function isMapping({ documents }: Attempt): boolean {
  return documents?.every(({ kind }: Value) => kind === 'map' || kind === 'null') ?? false;
}

/** Searches the excerpt around each action's first print, and keeps the overrides that make an excerpt parse. */
function overridesFromExcerpts(reparser: Reparser): Overrides {
  const found = new Map<number, Override>();
  const checked = new Set<number>();
  for (const action of reparser.file.actions) {
    if (checked.has(action.offset)) continue;
    const [excerpt] = reparser.excerptsOf(action);
    if (!excerpt) continue;
    const start = reparser.attempt(excerpt, overridesWithin(excerpt, found));
    const { documents, overrides } = advanceWhilePossible(start, (last) => advanceNearError(reparser, excerpt, last));
    if (documents) for (const [offset, override] of overrides) found.set(offset, override);
    // The other actions of this line would mostly get the same excerpt.
    if (documents || excerpt.actions.length > 1) {
      for (const { offset } of excerpt.actions.filter(({ line }) => line === action.line)) checked.add(offset);
    }
  }
  return found;
}

/** Hill climbing: takes steps until the scope parses, or no step gets the parser further. */
function advanceWhilePossible(start: Attempt, step: (last: Attempt) => Attempt | undefined): Attempt {
  let best = start;
  while (!best.documents) {
    const next = step(best);
    if (!next) break;
    best = next;
  }
  return best;
}

/** What can be tried on the actions, from the closest to Go's reading to the furthest. */
function changesFor(actions: readonly Action[]): Change[] {
  const pasted = actions.filter(({ isPasted }) => isPasted);
  return [
    [actions.filter(({ isAmbiguous }) => isAmbiguous), 'pasted'],
    [pasted.filter(({ hasLineBreak }) => hasLineBreak), 'outerLineBreaks'],
    [pasted, 'asData'],
  ];
}

/** Overrides actions on or just above the line of the error, so that the parser gets past it. */
function advanceNearError(reparser: Reparser, scope: Scope, { overrides, errorLine }: Attempt): Attempt | undefined {
  const suspects = scope.actions.filter(({ offset, line }) => !overrides.has(offset) && line <= errorLine);
  for (const number of [...new Set(suspects.map(({ line }) => line))].slice(-NEARBY_LINES).reverse()) {
    const onLine = suspects.filter(({ line }) => line === number);
    const changes = changesFor(onLine);
    if (onLine.length > MAX_TRIED_ONE_BY_ONE) {
      const attempt = smallestChange(reparser, scope, overrides, changes, (next) => next.errorLine > errorLine);
      if (attempt) return attempt;
      continue;
    }
    const [pasted] = changes.at(-1) as Change;
    // Before all of a line's actions become data, each is tried alone.
    if (pasted.length > 1) changes.splice(-1, 0, ...pasted.map((action): Change => [[action], 'asData']));
    for (const [actions, override] of changes) {
      if (actions.length === 0) continue;
      const attempt = reparser.attempt(scope, withOverride(overrides, actions, override));
      if (attempt.errorLine > errorLine) return attempt;
    }
  }
  return undefined;
}

/** For a cause that is far from its error, such as a printed quote that only a much later line closes. */
function advanceAnywhere(reparser: Reparser, { overrides, errorLine }: Attempt): Attempt | undefined {
  const suspects = reparser.file.actions.filter(({ offset }) => !overrides.has(offset));
  return smallestChange(
    reparser,
    reparser.file,
    overrides,
    changesFor(suspects),
    (attempt) => attempt.errorLine > errorLine,
  );
}

/**
 * Takes the first change that gives an acceptable attempt, and reduces it to the actions that are needed for that. This
 * is the QuickXplain algorithm, a bisection that finds k actions among n in about 2k·log(n/k) attempts.
 */
function smallestChange(
  reparser: Reparser,
  scope: Scope,
  base: Overrides,
  changes: readonly Change[],
  isAcceptable: (attempt: Attempt) => boolean,
): Attempt | undefined {
  for (const [actions, override] of changes) {
    let smallest: Attempt | undefined;
    const suffices = (subset: readonly Action[]): boolean => {
      const attempt = reparser.attempt(scope, withOverride(base, subset, override));
      if (!isAcceptable(attempt)) return false;
      if (!smallest || attempt.overrides.size <= smallest.overrides.size) smallest = attempt;
      return true;
    };
    /** The candidates that are needed in addition to `kept`. All of them together are known to suffice. */
    const needed = (kept: readonly Action[], candidates: readonly Action[], testKept: boolean): readonly Action[] => {
      if (testKept && suffices(kept)) return [];
      if (candidates.length === 1) return candidates;
      const half = Math.ceil(candidates.length / 2);
      const [left, right] = [candidates.slice(0, half), candidates.slice(half)];
      const fromRight = needed([...kept, ...left], right, true);
      return [...needed([...kept, ...fromRight], left, fromRight.length > 0), ...fromRight];
    };
    if (actions.length === 0 || !suffices(actions)) continue;
    if (actions.length > 1) suffices(needed([], actions, false));
    return smallest;
  }
  return undefined;
}
