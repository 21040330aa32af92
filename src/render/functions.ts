import { dumpYaml } from '../format/dump/yaml.ts';
import { yamlFormat } from '../format/yaml/index.ts';
import { type Functions, type FunctionTable, fixed, type TemplateFunction } from '../gotemplate/call.ts';
import { environmentFunctions } from '../gotemplate/functions/environment.ts';
import { standardFunctions } from '../gotemplate/functions/index.ts';
import { raw } from '../gotemplate/kinds.ts';
import { rareFunctions } from './rare-functions.ts';
import { readAs, toTree } from './tree-values.ts';

const commonFunctions: FunctionTable = {
  ...standardFunctions,
  toYaml: fixed(['any'], ([value], { budget }) => raw(dumpYaml(toTree(value, budget)).slice(0, -1))),
  fromYaml: fixed(['text'], ([text], { budget }) => readAs(yamlFormat, text, budget)),
};

/** Asking for any name that the table lacks loads the rare functions. */
function withRareFunctions(table: FunctionTable): Functions {
  const common = new Map(Object.entries(table));
  let loaded: ReadonlyMap<string, TemplateFunction> | undefined;
  const all = (): Functions => (loaded ??= new Map([...common, ...Object.entries(rareFunctions())]));
  return {
    has: (name) => common.has(name) || all().has(name),
    get: (name) => common.get(name) ?? all().get(name),
    keys: () => all().keys(),
  };
}

/** Every function that a plan's template can call, in either language. */
export const templateFunctions: Functions = withRareFunctions({ ...commonFunctions, ...environmentFunctions });

export const functionsWithoutEnvironment: Functions = withRareFunctions(commonFunctions);
