// Keywords that replace Ajv's. Its own divide in binary, compare every two items of a list, and call a key
// named `valueOf` or `toString` as a function.
import type { FuncKeywordDefinition } from 'ajv';
import type { PlanData, Where } from './data.ts';

/** The first two equal items of each list that failed. In an error of our own, Ajv would copy all earlier errors. */
export const duplicates: WeakMap<object, readonly [number, number]> = new WeakMap();

/** Gives equal data an equal number. Each list and map is read once, however deep it lies. */
class Identities {
  readonly #byText: Map<string, number> = new Map();
  readonly #known: Map<unknown, number> = new Map();

  of(data: unknown): number {
    const isCollection = typeof data === 'object' && data !== null;
    const known = isCollection ? this.#known.get(data) : undefined;
    if (known !== undefined) return known;
    const text = isCollection ? this.#collectionText(data) : scalarText(data);
    const identity = this.#byText.get(text) ?? this.#byText.size;
    this.#byText.set(text, identity);
    if (isCollection) this.#known.set(data, identity);
    return identity;
  }

  #collectionText(data: object): string {
    if (Array.isArray(data)) return `[${data.map((item) => this.of(item)).join()}`;
    const pairs = Object.entries(data).map(([key, child]) => `${this.of(key)}:${this.of(child)}`);
    return `{${pairs.sort().join()}`;
  }
}

function scalarText(data: unknown): string {
  if (typeof data === 'string') return `"${data}`;
  // A large double prints with an exponent, which the equal bigint doesn't.
  return String(Number.isInteger(data) && !Number.isSafeInteger(data) ? BigInt(data as number) : data);
}

export function exactKeywords(plan: PlanData): (FuncKeywordDefinition & { keyword: string })[] {
  const identities = new Identities();
  const isAmong = (allowed: readonly unknown[]): ((data: unknown) => boolean) => {
    const known = new Set(allowed.map((value) => identities.of(value)));
    const hasCollections = allowed.some((value) => typeof value === 'object' && value !== null);
    const scalars = new Set(allowed);
    return (data) => scalars.has(data) || (hasCollections && known.has(identities.of(data)));
  };
  const isUnique = (items: unknown[], where: Where | undefined): boolean => {
    const firstAt = new Map<number, number>();
    return (plan.exactly(items, where) as unknown[]).every((item, index) => {
      const identity = identities.of(item);
      const first = firstAt.get(identity);
      if (first === undefined) firstAt.set(identity, index);
      else duplicates.set(items, [first, index]);
      return first === undefined;
    });
  };

  return [
    { keyword: 'const', errors: false, compile: (allowed: unknown) => isAmong([allowed]) },
    { keyword: 'enum', schemaType: 'array', errors: false, compile: isAmong },
    {
      keyword: 'uniqueItems',
      type: 'array',
      schemaType: 'boolean',
      errors: false,
      validate: (wanted: boolean, items: unknown[], _: unknown, where?: Where) => !wanted || isUnique(items, where),
    },
    {
      keyword: 'multipleOf',
      type: 'number',
      schemaType: 'number',
      errors: false,
      validate: (step: number, value: number, _: unknown, where?: Where) =>
        isMultiple(plan.exactly(value, where) as number | bigint, step),
    },
  ];
}

function isMultiple(value: number | bigint, step: number): boolean {
  // This also lets 1 be a multiple of a third that is written with all of a double's digits.
  const isSafe = typeof value === 'number' || Number.isSafeInteger(Number(value));
  if (isSafe && Number.isSafeInteger(Number(value) / step)) return true;
  const [dividend, divisor] = [decimalOf(value), decimalOf(step)];
  if (!dividend || !divisor?.digits) return false;
  const scaled = ({ digits, exponent }: Decimal): bigint =>
    digits * 10n ** BigInt(exponent - Math.min(dividend.exponent, divisor.exponent));
  return scaled(dividend) % scaled(divisor) === 0n;
}

interface Decimal {
  readonly digits: bigint;
  readonly exponent: number;
}

/** Undefined for infinity and NaN. */
function decimalOf(value: number | bigint): Decimal | undefined {
  const [, whole, fraction = '', exponent = '0'] = /^-?(\d+)(?:\.(\d+))?(?:e(.+))?$/.exec(String(value)) ?? [];
  return whole ? { digits: BigInt(whole + fraction), exponent: Number(exponent) - fraction.length } : undefined;
}
