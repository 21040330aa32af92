// What some inputs ask for once all sources are merged.
import { flatten } from '../flatten/flatten.ts';
import { envName } from '../flatten/names.ts';
import { applyOverrides } from '../merge/overrides.ts';
import { References } from '../merge/references.ts';
import type { Mapping, Value } from '../model/value.ts';
import { Reporter } from '../render/reporter.ts';
import type { Run } from '../run/run.ts';
import { forEachSource } from '../source/locate.ts';
import { parseAsWritten, readSource } from './layer.ts';
import { referencesIn } from './merge-sources.ts';

export function resolveReferences(merged: Mapping, run: Run): Mapping {
  const reporter = new Reporter(run);
  const { secrets } = run;
  const copied = new Set<Value>();
  const onRead = (target: Value): unknown => secrets.isMasked(target) && copied.add(target);
  const plan = referencesIn(merged, reporter, { onRead }).resolveAll();
  // What was overridden may refer to nothing, which is no mistake.
  const { preview } = new References(merged, () => true);
  for (const value of copied) secrets.addCopied(value, preview);
  secrets.addResolved(preview);
  secrets.collect(plan);
  reporter.flush();
  return plan;
}

export function overrideFromVariables(plan: Mapping, run: Pick<Run, 'options' | 'variables'>): void {
  const entries = flatten(plan, run.options);
  applyOverrides(
    entries.map((entry) => ({ ...entry, envName: envName(entry.joined, run.options.envPrefix) })),
    run,
  );
}

export async function validate(plan: Mapping, run: Run): Promise<void> {
  const { checkSchema } = await import('../merge/schema/index.ts');
  await forEachSource([run.options.schema], [], run, async (location) => {
    const source = await readSource(location, run);
    for (const schema of source ? parseAsWritten(source, run, new Reporter(run)).documents : []) {
      if (schema.kind !== 'null') checkSchema(plan, schema);
    }
  });
}
