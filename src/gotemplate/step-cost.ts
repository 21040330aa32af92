import type { FunctionTable } from './call.ts';
import { isText, stringOf } from './taint.ts';

/**
 * Each call costs `steps`, plus the length of its text arguments. It is for functions that are slow even on small
 * arguments, or that parse an argument of any type, which isn't charged for as a `string` parameter is.
 */
export function withStepCost(steps: number, table: FunctionTable): FunctionTable {
  const wrapped: Record<string, FunctionTable[string]> = {};
  for (const [name, callee] of Object.entries(table)) {
    wrapped[name] = {
      ...callee,
      run(args, call) {
        call.budget.spend(steps);
        for (const arg of call.rawArgs) if (isText(arg)) call.budget.spendOnText(stringOf(arg).length);
        return callee.run(args, call);
      },
    };
  }
  return wrapped;
}
