import type { PlanError } from '../model/errors.ts';
import { planError, type Warn } from '../model/problems.ts';
import { type List, list, type Mapping, mapping, type Value } from '../model/value.ts';
import type { SearchBudget } from './budget.ts';
import { countCombinations, firstCombinations } from './combinations.ts';
import { folded } from './compare.ts';
import { coveringRows } from './cover/index.ts';
import { type Axis, type Cover, readDefinition } from './definition.ts';
import { type Member, type Rule, Rules } from './filters.ts';
import { meets, type Row, Space } from './space.ts';

const MAX_JOBS = 256;

const WAYS_OUT: Readonly<Record<Cover, string>> = {
  all: 'Add cover: pairs to it, for few jobs in which every two values still meet, or cover: each for fewer still.',
  pairs: 'Use cover: each in place of cover: pairs, or shorten the two longest axes.',
  each: 'Shorten the longest axis or include, or split the matrix in two.',
};

/** The jobs of a matrix. Their values are the plan's own nodes, so that they keep their places and masks. */
export function expandMatrix(matrix: Value, steps: SearchBudget, warn: Warn): List {
  const { axes, include, exclude, cover } = readDefinition(matrix);
  const space = new Space(
    axes.map(({ values }) => values.length),
    steps,
  );
  const rules = new Rules(axes, space, warn);
  for (const item of exclude) rules.exclude(item);

  // An include extends the combinations that it matches, and is a job of its own only where there are none.
  const extensions: Rule[] = [];
  const ownJobs: Mapping[] = [];
  for (const item of include) {
    const rule = rules.read(item);
    if (space.sample && space.nearest(space.sample, rule.filter)) extensions.push(rule);
    else ownJobs.push(mapping(item, new Map([...rule.onAxes, ...rule.others])));
  }

  const tooMany = (count: string): PlanError => {
    const advice = ownJobs.length > MAX_JOBS ? 'Split it in two, since cover thins out only axes.' : WAYS_OUT[cover];
    return planError('limit', `The matrix has ${count} jobs, over GitHub's limit of ${MAX_JOBS}. ${advice}`, matrix);
  };
  const kept = extensions.map(({ filter }) => filter);
  const rows = cover === 'all' ? firstCombinations(space, MAX_JOBS + 1) : coveringRows(space, cover, kept, MAX_JOBS);
  if (!Array.isArray(rows))
    throw tooMany(rows.atLeast ? `at least ${rows.atLeast + ownJobs.length}` : `more than ${MAX_JOBS}`);
  if (rows.length + ownJobs.length > MAX_JOBS) {
    const count = cover === 'all' && rows.length > MAX_JOBS ? countCombinations(space) : BigInt(rows.length);
    throw tooMany(count === undefined ? `more than ${MAX_JOBS}` : String(count + BigInt(ownJobs.length)));
  }

  const values = axes.flatMap((axis) => axis.values);
  const jobOf = (row: Row): Mapping => {
    const members = row.map((value, axis): Member => [(axes[axis] as Axis).name, values[value] as Value]);
    return mapping(matrix, new Map([...members, ...addedTo(row, extensions, steps)]));
  };
  return list([...rows.map(jobOf), ...ownJobs], matrix);
}

/** Where two includes add one key, it has the first one's spelling and the last one's value. */
function addedTo(row: Row, extensions: readonly Rule[], steps: SearchBudget): Iterable<Member> {
  const added = new Map<string, Member>();
  for (const { filter, others } of extensions) {
    const members = meets(row, filter) ? others : [];
    steps.spend(4 * filter.length + 40 * members.length);
    for (const [key, value] of members) added.set(folded(key), [added.get(folded(key))?.[0] ?? key, value]);
  }
  return added.values();
}
