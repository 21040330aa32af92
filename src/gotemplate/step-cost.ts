import type { FunctionTable } from './call.ts';

/**
 * Wraps each function of a table so that every call first charges `steps` to the budget. It is for functions that are
 * slow even on small arguments.
 */
export function withStepCost(steps: number, table: FunctionTable): FunctionTable {
  const wrapped: Record<string, FunctionTable[string]> = {};
  for (const [name, callee] of Object.entries(table)) {
    wrapped[name] = {
      ...callee,
      run(args, call) {
        call.budget.spend(steps);
        return callee.run(args, call);
      },
    };
  }
  return wrapped;
}
