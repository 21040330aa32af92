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
  warnOfUnusedFlags(run);
  const revisionDisk = new RevisionDisk(GitRepository.around(run.cwd, run.env), revision);
  const opened = new Map<string, Location>();
  const found: FoundProfiles[] = [];
  const changes = new Changes(run);
  const buildOptionsFor = (disk: Disk, otherSide: Disk): BuildOptions => ({
    // Merging changes values in place, so each side needs its own copy.
    assignments: assignments.map(({ keys, value }) => ({ keys, value: copyValue(value) })),
    locateOptions: { disk, counterpart: otherSide, opened },
    repositoryOptions: { disk, changes },
    onProfiles: (profiles) => found.push(profiles),
  });

  const after = await buildPlan(run, buildOptionsFor(localDisk, revisionDisk));
  const before = await buildRevisionPlan(revision, buildOptionsFor(revisionDisk, localDisk), run);
  revisionDisk.throwSuppressedError();
  checkProfiles(run.options.profiles, found);
  return describeChanges(before, after, run.options, run.secrets, colourize);
}

/** Flags such as `--json` only warn, so that the flags of a workflow step can be reused. `--logfile` still works. */
function warnOfUnusedFlags({ options, warn }: Pick<Run, 'options' | 'warn'>): void {
  for (const [name, { writes }] of WRITING_INPUTS) {
    if (writes?.to === 'log' || !isSet(options, name)) continue;
    warn({ code: 'option', message: `${flagName(name)} has no effect, since diff writes nothing.` });
  }
}

/** The revision's plan is not validated against the schema, since the change under review may be the fix for it. */
async function buildRevisionPlan(revision: string, buildOptions: BuildOptions, workingTreeRun: Run): Promise<Mapping> {
  const run = new Run({ ...workingTreeRun.options, schema: '' }, workingTreeRun);
  try {
    return await buildPlan(run, buildOptions);
  } catch (error) {
    if (!(error instanceof PlanError)) throw error;
    const { problems } = run.redactedError(error);
    const side = ` (In the plan at ${revision}.)`;
    throw new PlanError(problems.map((problem) => ({ ...problem, message: problem.message + side })));
  } finally {
    workingTreeRun.secrets.include(run.secrets);
  }
}
