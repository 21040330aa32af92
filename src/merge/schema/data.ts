import { numberValue } from '../../model/number.ts';
import { childOf, pointerKeys } from '../../model/path.ts';
import { toPlain } from '../../model/plain.ts';
import type { Value } from '../../model/value.ts';

export function toDouble(text: string): number {
  return Number(text) || Number(numberValue(text));
}

/** The value at these keys, or the last one on the way there. */
export function valueAt(root: Value, keys: readonly string[]): Value {
  return keys.reduce((value, key) => childOf(value, key) ?? value, root);
}

/** Where the validator is. It also checks the schema itself, against its draft. */
export interface Where {
  readonly rootData: unknown;
  readonly instancePath: string;
}

/** A plan as the validator takes it. */
export class PlanData {
  readonly plain: unknown;
  /** The same with bigints, if a double would round some integer. */
  readonly #exact: unknown;

  constructor(plan: Value) {
    let rounds = false;
    this.plain = toPlain(plan, (text) => {
      const double = toDouble(text);
      rounds ||= Math.abs(double) > Number.MAX_SAFE_INTEGER;
      return double;
    });
    this.#exact = rounds ? toPlain(plan, numberValue) : undefined;
  }

  /** A part of `plain` with all its digits. */
  exactly(part: unknown, where: Where | undefined): unknown {
    if (this.#exact === undefined || !where || where.rootData !== this.plain) return part;
    return pointerKeys(where.instancePath).reduce(
      (parent: unknown, key) => (parent as Record<string, unknown>)[key],
      this.#exact,
    );
  }
}
