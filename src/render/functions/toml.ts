// Helm's functions that convert between values and TOML.
import { dumpToml } from '../../format/dump/toml.ts';
import { tomlFormat } from '../../format/json-toml/toml.ts';
import { type FunctionTable, fixed } from '../../gotemplate/call.ts';
import { childrenOf, type Mapping, type Value } from '../../model/value.ts';
import { readAs, toTree, withoutPlace } from '../template/tree-values.ts';

export const tomlFunctions: FunctionTable = {
  fromToml: fixed(['text'], ([text], { budget }) => readAs(tomlFormat, text, budget) ?? new Map()),
  toToml: fixed(['map'], ([map], { budget }) => {
    const table = toTree(map, budget) as Mapping;
    dropNullKeys(table);
    return withoutPlace(() => dumpToml(table));
  }),
};

/** TOML has no null, and Helm leaves such keys out. */
function dropNullKeys(value: Value): void {
  for (const [key, child] of childrenOf(value)) {
    if (child.kind === 'null' && value.kind === 'map') value.entries.delete(key);
    else dropNullKeys(child);
  }
}
