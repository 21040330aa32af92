// Resolves `$(dotted.path)` after the merge, and connects that to `on_missing` and to the tracking of secrets.
import { type OnMissing, type ReferenceOptions, References } from '../merge/references.ts';
import { suggestPath } from '../model/path.ts';
import { cited } from '../model/problems.ts';
import type { Mapping, Value } from '../model/value.ts';
import { Reporter } from '../render/reporter.ts';
import type { Run } from '../run/run.ts';

/** A copy of the merged plan with every reference resolved. */
export function resolveReferences(merged: Mapping, run: Run): Mapping {
  const reporter = new Reporter(run);
  const { secrets } = run;
  const maskedTargets = new Set<Value>();
  const onRead = (target: Value): unknown => secrets.isMasked(target) && maskedTargets.add(target);
  const plan = referencesIn(merged, reporter, { onRead }).resolveAll();
  // This resolver reports nothing, since it also sees overridden values, and their targets need not exist.
  const { tryResolve } = new References(merged, () => true);
  secrets.onReferencesResolved(plan, maskedTargets, tryResolve);
  reporter.flush();
  return plan;
}

/** A resolver that applies `on_missing` to a reference without a target. The caller flushes the reporter. */
export function referencesIn(merged: Mapping, reporter: Reporter, options?: ReferenceOptions): References {
  const onMissing: OnMissing = (reference) => {
    const { path } = reference;
    // `$(git rev-parse HEAD)` is command substitution in a script, and stays as written.
    if (/[\s(<|]/.test(path.trim())) return true;
    const written = cited(`$(${path})`);
    const advice = (): string => suggestPath(merged, path) || ' Write $$( for a literal $(.';
    if (!reference.mayBeCommand) return reporter.missing(written, reference, advice);
    reporter.warn(
      'missing',
      `${written} names no key, so it stays as written. Single quotes keep it as text.`,
      reference,
    );
    return true;
  };
  return new References(merged, onMissing, options);
}
