import type { Assignment, BuildOptions } from '../../load/merge-sources.ts';
import { buildPlan } from '../../load/plan.ts';
import { checkProfiles } from '../../load/profile-check.ts';
import type { FoundProfiles } from '../../load/profiles.ts';
import { PlanError } from '../../model/errors.ts';
import { copyValue, type Mapping } from '../../model/value.ts';
import { flagName, isSet, WRITING_INPUTS } from '../../options/table.ts';
import { Changes } from '../../repository/changes/index.ts';
import { GitRepository } from '../../repository/git.ts';
import { Run } from '../../run/run.ts';
import { type Disk, localDisk } from '../../source/disk.ts';
import type { Location } from '../../source/location.ts';
import type { Colourize } from '../../write/console/colour.ts';
import { describeChanges } from './compare.ts';
import { RevisionDisk } from './revision-disk.ts';

/** What the working tree changes in the plan since a revision. Warnings are those of the working tree. */
export async function diffPlans(
  revision: string,
  assignments: readonly Assignment[],
  run: Run,
  colourize: Colourize,
): Promise<string> {
  warnOfWriting(run);
  const past = new RevisionDisk(GitRepository.around(run.cwd, run.env), revision);
  const opened = new Map<string, Location>();
  const found: FoundProfiles[] = [];
  const changes = new Changes(run);
  const extrasFor = (disk: Disk, counterpart: Disk): BuildOptions => ({
    // A plan takes over the values that it is given.
    assignments: assignments.map(({ keys, value }) => ({ keys, value: copyValue(value) })),
    locateOptions: { disk, counterpart, opened },
    repositoryOptions: { disk, changes },
    onProfiles: (profiles) => found.push(profiles),
  });

  const after = await buildPlan(run, extrasFor(localDisk, past));
  const before = await buildEarlier(revision, extrasFor(past, localDisk), run);
  past.throwAnyFailure();
  checkProfiles(run.options.profiles, found);
  return describeChanges(before, after, run.options, run.secrets, colourize);
}

/** A step's flags can be passed as they are. The log is written all the same, as for any other command. */
function warnOfWriting({ options, warn }: Pick<Run, 'options' | 'warn'>): void {
  for (const [name, { writes }] of WRITING_INPUTS) {
    if (writes?.to === 'log' || !isSet(options, name)) continue;
    warn({ code: 'option', message: `${flagName(name)} has no effect, since diff writes nothing.` });
  }
}

/** The schema is left out: it changes no value, and a change may be what mends a plan that didn't meet it. */
async function buildEarlier(revision: string, extras: BuildOptions, later: Run): Promise<Mapping> {
  const run = new Run({ ...later.options, schema: '' }, later);
  try {
    return await buildPlan(run, extras);
  } catch (error) {
    if (!(error instanceof PlanError)) throw error;
    const { problems } = run.redactedError(error);
    const side = ` (In the plan at ${revision}.)`;
    throw new PlanError(problems.map((problem) => ({ ...problem, message: problem.message + side })));
  } finally {
    later.secrets.include(run.secrets);
  }
}
