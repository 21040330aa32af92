// Replacements for four of Ajv's built-in keywords. Its `multipleOf` divides in floating point, so 19.99 is no multiple
// of 0.01. Its `uniqueItems` takes quadratic time. And the deep equality behind that, `const` and `enum` calls a key
// named `valueOf` or `toString` as a method, which crashes on a plan that has such a key.
import type { FuncKeywordDefinition } from 'ajv';
import type { PlanData, ValidationContext } from './plan-data.ts';

/**
 * For each list that failed `uniqueItems`, the indexes of its first two equal items. They are kept here and not in a
 * custom error object, because Ajv copies its whole list of errors each time a keyword returns one.
 */
export const duplicateIndexes: WeakMap<object, readonly [number, number]> = new WeakMap();

/**
 * Hash consing: gives the same integer id to values that are deeply equal, so that comparing them is comparing ids.
 * A list or map is described by the ids of its children, and cached, so each is visited only once.
 */
class ValueInterner {
  readonly #idByText: Map<string, number> = new Map();
  readonly #known: Map<unknown, number> = new Map();

  of(data: unknown): number {
    const isCollection = typeof data === 'object' && data !== null;
    const known = isCollection ? this.#known.get(data) : undefined;
    if (known !== undefined) return known;
    const text = isCollection ? this.#collectionText(data) : scalarText(data);
    const id = this.#idByText.get(text) ?? this.#idByText.size;
    this.#idByText.set(text, id);
    if (isCollection) this.#known.set(data, id);
    return id;
  }

  #collectionText(data: object): string {
    if (Array.isArray(data)) return `[${data.map((item) => this.of(item)).join()}`;
    const pairs = Object.entries(data).map(([key, child]) => `${this.of(key)}:${this.of(child)}`);
    return `{${pairs.sort().join()}`;
  }
}

function scalarText(data: unknown): string {
  if (typeof data === 'string') return `"${data}`;
  // The double 1e21 prints as `1e+21` and the equal bigint with all its digits, so print both as bigints.
  return String(Number.isInteger(data) && !Number.isSafeInteger(data) ? BigInt(data as number) : data);
}

/** The definitions of `const`, `enum`, `uniqueItems` and `multipleOf` for validating this plan. */
export function exactKeywords(plan: PlanData): (FuncKeywordDefinition & { keyword: string })[] {
  const interner = new ValueInterner();
  const isOneOf = (allowed: readonly unknown[]): ((data: unknown) => boolean) => {
    const known = new Set(allowed.map((value) => interner.of(value)));
    const hasCollections = allowed.some((value) => typeof value === 'object' && value !== null);
    const scalars = new Set(allowed);
    return (data) => scalars.has(data) || (hasCollections && known.has(interner.of(data)));
  };
  const isUnique = (items: unknown[], context: ValidationContext | undefined): boolean => {
    const firstAt = new Map<number, number>();
    return (plan.withExactIntegers(items, context) as unknown[]).every((item, index) => {
      const id = interner.of(item);
      const first = firstAt.get(id);
      if (first === undefined) firstAt.set(id, index);
      else duplicateIndexes.set(items, [first, index]);
      return first === undefined;
    });
  };

  return [
    { keyword: 'const', errors: false, compile: (allowed: unknown) => isOneOf([allowed]) },
    { keyword: 'enum', schemaType: 'array', errors: false, compile: isOneOf },
    {
      keyword: 'uniqueItems',
      type: 'array',
      schemaType: 'boolean',
      errors: false,
      validate: (isEnabled: boolean, items: unknown[], _: unknown, context?: ValidationContext) =>
        !isEnabled || isUnique(items, context),
    },
    {
      keyword: 'multipleOf',
      type: 'number',
      schemaType: 'number',
      errors: false,
      validate: (step: number, value: number, _: unknown, context?: ValidationContext) =>
        isMultiple(plan.withExactIntegers(value, context) as number | bigint, step),
    },
  ];
}

function isMultiple(value: number | bigint, step: number): boolean {
  // Floating-point division is the fast path. It also accepts 1 as a multiple of 0.3333333333333333, as authors intend.
  const isSafe = typeof value === 'number' || Number.isSafeInteger(Number(value));
  if (isSafe && Number.isSafeInteger(Number(value) / step)) return true;
  // Otherwise divide exactly, with both numbers scaled to integers: 19.99 and 0.01 become 1999 and 1.
  const [dividend, divisor] = [decimalOf(value), decimalOf(step)];
  if (!dividend || !divisor?.digits) return false;
  const scaled = ({ digits, exponent }: Decimal): bigint =>
    digits * 10n ** BigInt(exponent - Math.min(dividend.exponent, divisor.exponent));
  return scaled(dividend) % scaled(divisor) === 0n;
}

/** The number `digits` × 10^`exponent`. */
interface Decimal {
  readonly digits: bigint;
  readonly exponent: number;
}

/** Undefined for infinity and NaN. */
function decimalOf(value: number | bigint): Decimal | undefined {
  const [, whole, fraction = '', exponent = '0'] = /^-?(\d+)(?:\.(\d+))?(?:e(.+))?$/.exec(String(value)) ?? [];
  return whole ? { digits: BigInt(whole + fraction), exponent: Number(exponent) - fraction.length } : undefined;
}
