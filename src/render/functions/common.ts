// The build gives this module a chunk of its own, which loads when a template first needs it.
import { dumpYaml } from '../../format/dump/yaml.ts';
import { yamlFormat } from '../../format/yaml/index.ts';
import { type FunctionTable, fixed } from '../../gotemplate/call.ts';
import { standardFunctions } from '../../gotemplate/functions/index.ts';
import { raw } from '../../gotemplate/taint.ts';
import { readAs, toTree } from '../template/tree-values.ts';

/** What most plans need of Sprig and Helm. */
export function commonFunctions(): FunctionTable {
  return {
    ...standardFunctions,
    toYaml: fixed(['any'], ([value], { budget }) => raw(dumpYaml(toTree(value, budget)).slice(0, -1))),
    fromYaml: fixed(['text'], ([text], { budget }) => readAs(yamlFormat, text, budget)),
  };
}
