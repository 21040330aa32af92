import { limitError } from '../model/limits.ts';
import { suggestPath } from '../model/path.ts';
import { isStackOverflow, quotedKey } from '../model/problems.ts';
import type { Mapping } from '../model/value.ts';
import type { Run } from '../run/run.ts';
import { type BuildOptions, mergeSources } from './merge-sources.ts';
import { overrideFromVariables, resolveReferences, validate } from './post-merge.ts';

/** The way of the data: each source is read, rendered, parsed and merged; then references, overrides and the schema. */
export async function buildPlan(run: Run, extras: BuildOptions = {}): Promise<Mapping> {
  const { options } = run;
  const { observe } = extras;
  try {
    const { merged } = await mergeSources(options.files, run, extras);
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

function collectMasks(plan: Mapping, run: Pick<Run, 'secrets' | 'warn'>): void {
  for (const pattern of run.secrets.collectFinal(plan)) {
    run.warn({
      code: 'option',
      message: `mask ${quotedKey(pattern)} matches no key, so it hides nothing.${suggestPath(plan, pattern)}`,
    });
  }
}
