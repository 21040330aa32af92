import { flatten } from './flatten/flatten.ts';
import { envName } from './flatten/names.ts';
import { parseAsWritten, readSource } from './layer.ts';
import { applyOverrides } from './merge/overrides.ts';
import { References } from './merge/references.ts';
import { limitError } from './model/limits.ts';
import { suggestPath } from './model/path.ts';
import { isStackOverflow, planError, quoted } from './model/problems.ts';
import { didYouMean } from './model/suggest.ts';
import { byCodePoint } from './model/text.ts';
import type { Mapping } from './model/value.ts';
import { Reporter } from './render/reporter.ts';
import type { Run } from './run/run.ts';
import { forEachSource } from './source/locate.ts';
import { type Observer, Stack } from './stack.ts';

export interface Extras {
  /** Layers to merge after `values`. */
  readonly layers?: readonly Mapping[];
  readonly observe?: Observer;
}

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
    return plan;
  } catch (error) {
    throw isStackOverflow(error) ? limitError('depth') : error;
  }
}

/** Merges the sources, then `values` and any extra layers. */
export async function stackSources(
  sources: readonly string[],
  run: Run,
  { layers = [], observe }: Extras,
): Promise<Stack> {
  const { profiles, values } = run.options;
  const stack = new Stack(run, observe);
  const asFiles = await forEachSource(sources, profiles, run, (location) => stack.addSource(location));
  checkProfiles(profiles, [...asFiles, ...stack.profiles]);
  if (values) stack.addInline(values);
  for (const layer of layers) stack.addLayer(layer);
  return stack;
}

function checkProfiles(wanted: readonly string[], found: readonly string[]): void {
  const known = [...new Set(['default', ...found])].sort(byCodePoint);
  const unknown = wanted.find((profile) => !known.includes(profile));
  if (unknown === undefined) return;
  throw planError(
    'source',
    `No file or section has the profile ${quoted(unknown)}. These exist: ${known.join(', ')}.${didYouMean(unknown, known)}`,
  );
}

/** References that follow `on_missing`. The caller flushes the reporter. */
export function referencesIn(merged: Mapping, reporter: Reporter): References {
  return new References(merged, (reference) =>
    reporter.missing(
      `$(${reference.path})`,
      reference,
      () => suggestPath(merged, reference.path) || ' Write $$( for a literal $(.',
    ),
  );
}

function resolveReferences(merged: Mapping, run: Run): Mapping {
  const reporter = new Reporter(run);
  const plan = referencesIn(merged, reporter).resolveAll();
  reporter.flush();
  return plan;
}

function overrideFromVariables(plan: Mapping, run: Run): void {
  const entries = flatten(plan, run.options);
  applyOverrides(
    entries.map((entry) => ({ ...entry, envName: envName(entry.joined, run.options.envPrefix) })),
    run,
  );
}

function collectMasks(plan: Mapping, run: Run): void {
  for (const pattern of run.secrets.collectFinal(plan)) {
    run.warn({
      code: 'option',
      message: `mask ${quoted(pattern)} matches no key, so it hides nothing.${suggestPath(plan, pattern)}`,
    });
  }
}

async function validate(plan: Mapping, run: Run): Promise<void> {
  const { checkSchema } = await import('./merge/schema.ts');
  await forEachSource([run.options.schema], [], run, async (location) => {
    const source = await readSource(location, run);
    for (const schema of source ? parseAsWritten(source, run, new Reporter(run)).documents : []) {
      if (schema.kind !== 'null') checkSchema(plan, schema);
    }
  });
}
