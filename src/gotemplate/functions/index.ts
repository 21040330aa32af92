import type { FunctionTable } from '../call.ts';
import { collectionFunctions } from './collections.ts';
import { indexingFunctions } from './indexing.ts';
import { jsonFunctions } from './json.ts';
import { letterCaseFunctions } from './letter-case.ts';
import { logicFunctions } from './logic.ts';
import { numberFunctions } from './numbers.ts';
import { printingFunctions } from './printing.ts';
import { stringFunctions } from './strings.ts';
import { templateCallFunctions } from './templates.ts';

/** Go's built-in functions and the common ones of Sprig and Helm. The rest are in rare.ts. */
export const standardFunctions: FunctionTable = {
  ...collectionFunctions,
  ...indexingFunctions,
  ...jsonFunctions,
  ...letterCaseFunctions,
  ...logicFunctions,
  ...numberFunctions,
  ...printingFunctions,
  ...stringFunctions,
  ...templateCallFunctions,
};
