import type { Functions, FunctionTable, TemplateFunction } from '../../gotemplate/call.ts';
import { environmentFunctions } from '../../gotemplate/functions/environment.ts';
import { indexingFunctions } from '../../gotemplate/functions/indexing.ts';
import { logicFunctions } from '../../gotemplate/functions/logic.ts';
import { printingFunctions } from '../../gotemplate/functions/printing.ts';
import { commonFunctions } from './common.ts';
import { rareFunctions } from './rare.ts';

/** Go's own functions and their nearest kin, which load with the engine. */
const basicFunctions: FunctionTable = { ...indexingFunctions, ...logicFunctions, ...printingFunctions };

/** A name that the table lacks loads the common functions, and then the rare ones. */
function withLateFunctions(table: FunctionTable): Functions {
  const known = new Map(Object.entries(table));
  const waiting = [commonFunctions, rareFunctions];
  const loadNext = (): boolean => {
    const load = waiting.shift();
    for (const [name, callee] of Object.entries(load?.() ?? {})) known.set(name, callee);
    return load !== undefined;
  };
  const get = (name: string): TemplateFunction | undefined => known.get(name) ?? (loadNext() ? get(name) : undefined);
  const keys = (): MapIterator<string> => (loadNext() ? keys() : known.keys());
  return { get, keys, has: (name) => get(name) !== undefined };
}

/** Every function that a plan's template can call, in either language. */
export const templateFunctions: Functions = withLateFunctions({ ...basicFunctions, ...environmentFunctions });

export const functionsWithoutEnvironment: Functions = withLateFunctions(basicFunctions);
