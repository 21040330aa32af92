import { numberValue } from '../../model/number.ts';
import { childOf, pointerKeys } from '../../model/path.ts';
import { toPlain } from '../../model/plain.ts';
import type { Value } from '../../model/value.ts';

/**
 * A number's text as a double.
 * `Number` is the fast path, and `numberValue` reads the rest, such as `1_000` and `.inf`.
 */
export function toDouble(text: string): number {
  return Number(text) || Number(numberValue(text));
}

/** The value at a path of keys. A key that is missing is skipped, so an error always has a nearby line to point at. */
export function nearestValueAt(root: Value, keys: readonly string[]): Value {
  return keys.reduce((value, key) => childOf(value, key) ?? value, root);
}

/**
 * What Ajv tells a custom keyword about the data being validated. `rootData` is not always the plan,
 * since the same keywords run when Ajv validates the schema against its meta-schema.
 */
export interface ValidationContext {
  readonly rootData: unknown;
  readonly instancePath: string;
}

/** A plan as plain JavaScript data for Ajv, which knows only doubles, with a way back to the exact integers. */
export class PlanData {
  readonly plain: unknown;
  /** A second copy with bigints for integers. It is made only if some number is beyond 2^53, where doubles round. */
  readonly #exact: unknown;

  constructor(plan: Value) {
    let losesDigits = false;
    this.plain = toPlain(plan, (text) => {
      const double = toDouble(text);
      losesDigits ||= Math.abs(double) > Number.MAX_SAFE_INTEGER;
      return double;
    });
    this.#exact = losesDigits ? toPlain(plan, numberValue) : undefined;
  }

  /** Given the part of `plain` that Ajv is validating, returns the same part with its large integers unrounded. */
  withExactIntegers(part: unknown, context: ValidationContext | undefined): unknown {
    if (this.#exact === undefined || !context || context.rootData !== this.plain) return part;
    return pointerKeys(context.instancePath).reduce(
      (parent: unknown, key) => (parent as Record<string, unknown>)[key],
      this.#exact,
    );
  }
}
