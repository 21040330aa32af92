import type { FunctionTable } from '../../gotemplate/call.ts';
import { standardFunctions } from '../../gotemplate/functions/index.ts';
import { yamlFunctions } from './yaml.ts';

/** The functions that load with the template engine. */
export const commonFunctions: FunctionTable = { ...standardFunctions, ...yamlFunctions };
