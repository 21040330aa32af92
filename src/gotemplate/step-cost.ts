import type { FunctionTable } from './call.ts';

/** Makes each function of a table count for so many steps, for work that is slow whatever its arguments. */
export function withStepCost(steps: number, table: FunctionTable): FunctionTable {
  const costly: Record<string, FunctionTable[string]> = {};
  for (const [name, callee] of Object.entries(table)) {
    costly[name] = {
      ...callee,
      run(args, call) {
        call.budget.spend(steps);
        return callee.run(args, call);
      },
    };
  }
  return costly;
}
