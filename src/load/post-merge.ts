// Two optional steps after the merge: the inputs `env_override` and `schema`.
import { flatten } from '../flatten/flatten.ts';
import { envName } from '../flatten/names.ts';
import { applyOverrides } from '../merge/overrides.ts';
import type { Mapping } from '../model/value.ts';
import { Reporter } from '../render/reporter.ts';
import type { Run } from '../run/run.ts';
import { forEachSource } from '../source/locate.ts';
import { parseAsWritten, readSource } from './layer.ts';

/** Replaces each value for which a variable with its env name exists: `db_host` overrides `db.host`. */
export function overrideFromVariables(plan: Mapping, run: Pick<Run, 'options' | 'variables'>): void {
  const entries = flatten(plan, run.options);
  applyOverrides(
    entries.map((entry) => ({ ...entry, envName: envName(entry.joined, run.options.envPrefix) })),
    run,
  );
}

/** Throws unless the plan meets the JSON Schema that the input `schema` names. */
export async function validate(plan: Mapping, run: Run): Promise<void> {
  const { checkSchema } = await import('../merge/schema/index.ts');
  await forEachSource([run.options.schema], [], run, async (location) => {
    const source = await readSource(location, run);
    for (const schema of source ? parseAsWritten(source, run, new Reporter(run)).documents : []) {
      if (schema.kind !== 'null') checkSchema(plan, schema);
    }
  });
}
