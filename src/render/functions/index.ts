import type { Functions, FunctionTable } from '../../gotemplate/call.ts';
import { environmentFunctions } from '../../gotemplate/functions/environment.ts';
import { standardFunctions } from '../../gotemplate/functions/index.ts';
import { restOfSprig } from '../../gotemplate/functions/rare.ts';
import { formatFunctions } from './formats.ts';

/** The functions whose result depends on nothing outside the template and its data. */
const selfContained: FunctionTable = { ...standardFunctions, ...restOfSprig, ...formatFunctions };

/** What `renderGoTemplate` offers. */
export const functionsWithoutEnvironment: Functions = new Map(Object.entries(selfContained));

/** Every function that a plan's template can call, in either language. */
export const templateFunctions: Functions = new Map(Object.entries({ ...selfContained, ...environmentFunctions }));
