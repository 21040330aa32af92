import type { Functions, FunctionTable } from '../../gotemplate/call.ts';
import { environmentFunctions } from '../../gotemplate/functions/environment.ts';
import { standardFunctions } from '../../gotemplate/functions/index.ts';
import { restOfSprig } from '../../gotemplate/functions/rare.ts';
import { shardFunctions } from '../../gotemplate/functions/shard.ts';
import { sortVersionFunctions } from '../../gotemplate/functions/sort-versions.ts';
import type { Repository } from '../../repository/index.ts';
import { formatFunctions } from './formats.ts';
import { repositoryFunctions } from './repository.ts';

/** The functions whose result depends on nothing outside the template and its data. */
const selfContained: FunctionTable = {
  ...standardFunctions,
  ...restOfSprig,
  ...formatFunctions,
  ...shardFunctions,
  ...sortVersionFunctions,
};

/** What `renderGoTemplate` offers. */
export const functionsWithoutEnvironment: Functions = new Map(Object.entries(selfContained));

/** Every function that a plan's template can call, in either language. Those of `read_repo` refuse to run. */
export const templateFunctions: Functions = functionsFor(undefined);

/** The same functions, with those of `read_repo` reading this repository. */
export function functionsFor(repository: Repository | undefined): Functions {
  return new Map(Object.entries({ ...selfContained, ...environmentFunctions, ...repositoryFunctions(repository) }));
}
