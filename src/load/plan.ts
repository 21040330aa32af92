import { flatten } from '../flatten/flatten.ts';
import { envName } from '../flatten/names.ts';
import { applyOverrides } from '../merge/overrides.ts';
import { References } from '../merge/references.ts';
import { limitError } from '../model/limits.ts';
import { suggestPath } from '../model/path.ts';
import { isStackOverflow, quotedKey } from '../model/problems.ts';
import type { Mapping, Value } from '../model/value.ts';
import { Reporter } from '../render/reporter.ts';
import type { Run } from '../run/run.ts';
import { forEachSource } from '../source/locate.ts';
import { parseAsWritten, readSource } from './layer.ts';
import { type Extras, referencesIn, stackSources } from './stack.ts';

/** The way of the data: each source is read, rendered, parsed and merged; then references, overrides and the schema. */
export async function buildPlan(run: Run, extras: Extras = {}): Promise<Mapping> {
  const { options } = run;
  const { observe } = extras;
  try {
    const { merged } = await stackSources(options.files, run, extras);
    const plan = options.interpolate.includes('refs') ? resolveReferences(merged, run) : merged;
    observe?.(plan);
    if (options.envOverride !== 'none') overrideFromVariables(plan, run);
    collectMasks(plan, run);
    observe?.(plan);
    if (options.schema) await validate(plan, run);
    if (options.matrix.length > 0) {
      const { expandMatrices } = await import('../matrix/index.ts');
      run.matrices = expandMatrices(plan, options.matrix, run.warn);
    }
    return plan;
  } catch (error) {
    throw isStackOverflow(error) ? limitError('depth') : error;
  }
}

function resolveReferences(merged: Mapping, run: Run): Mapping {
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

function overrideFromVariables(plan: Mapping, run: Pick<Run, 'options' | 'variables'>): void {
  const entries = flatten(plan, run.options);
  applyOverrides(
    entries.map((entry) => ({ ...entry, envName: envName(entry.joined, run.options.envPrefix) })),
    run,
  );
}

function collectMasks(plan: Mapping, run: Pick<Run, 'secrets' | 'warn'>): void {
  for (const pattern of run.secrets.collectFinal(plan)) {
    run.warn({
      code: 'option',
      message: `mask ${quotedKey(pattern)} matches no key, so it hides nothing.${suggestPath(plan, pattern)}`,
    });
  }
}

async function validate(plan: Mapping, run: Run): Promise<void> {
  const { checkSchema } = await import('../merge/schema/index.ts');
  await forEachSource([run.options.schema], [], run, async (location) => {
    const source = await readSource(location, run);
    for (const schema of source ? parseAsWritten(source, run, new Reporter(run)).documents : []) {
      if (schema.kind !== 'null') checkSchema(plan, schema);
    }
  });
}
