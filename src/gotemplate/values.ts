// How Go's values are represented in JavaScript, with Go's rules for truth, type names and map order.
import { checkDepth } from '../model/limits.ts';
import { cited } from '../model/problems.ts';
import { byCodePoint } from '../model/text.ts';
import type { TemplateFunction } from './call.ts';
import { TemplateError } from './error.ts';
import { originsOf, TaintedText } from './taint.ts';

/** A `bigint` is Go's int, a `number` its float64, and `null` its nil. */
export type GoValue =
  | null
  | boolean
  | string
  | bigint
  | number
  | Complex
  | GoObject
  | WrittenNumber
  | FloatConstant
  | TaintedText
  | Missing
  | readonly GoValue[]
  | GoMap;

export type GoMap = Map<string, GoValue> | MapView;

export const MAX_INT64: bigint = 2n ** 63n - 1n;
export const MIN_INT64: bigint = -(2n ** 63n);

/** Go's nil slice, recognised by identity. It behaves as an empty list, except that JSON encodes it as `null`. */
export const NIL_LIST: readonly GoValue[] = [];

export class Complex {
  readonly real: number;
  readonly imaginary: number;

  constructor(real: number, imaginary: number) {
    this.real = real;
    this.imaginary = imaginary;
  }
}

/** A value of a named Go type, such as a time or a version. */
export abstract class GoObject {
  /** The type's name as `%T` prints it, such as `time.Time`. */
  abstract readonly typeName: string;
  /** The value as `%v` prints it, which is the result of Go's `String` method. */
  abstract text(): string;
  /** The value that stands for the object in JSON or YAML output. */
  abstract encoded(): GoValue;
  /** The methods that a template can call, by name. A field is modelled as a method without parameters. */
  abstract members(): Readonly<Record<string, TemplateFunction>>;

  /** The underlying integer of a type such as `time.Duration`, which arithmetic and comparisons use. */
  integer(): bigint | undefined {
    return undefined;
  }
}

/** A number with its source text. Arithmetic uses `value` and printing uses `text`, so `3.10` prints as `3.10`. */
export class WrittenNumber {
  readonly value: bigint | number;
  readonly text: string;

  constructor(value: bigint | number, text: string) {
    this.value = value;
    this.text = text;
  }
}

/**
 * A float literal of the template. It prints as Go would (`3.10` as `3.1`), but keeps its spelling so that list
 * functions such as `has` can tell the version `3.10` from `3.1`.
 */
export class FloatConstant {
  readonly value: number;
  readonly spelling: string;

  constructor(value: number, spelling: string) {
    this.value = value;
    this.spelling = spelling;
  }
}

/** The replacement text for a nil argument. `printf` prints it unchanged under any verb but `%q`, even `%d`. */
export class NilText extends TaintedText {
  constructor(text: string) {
    super(text, originsOf(text));
  }
}

/** The result of looking up a key that does not exist. It behaves as nil, and keeps the details for a message. */
export class Missing {
  /** How a message refers to the lookup, such as `.Data.db.host`. */
  readonly expression: string;
  readonly key: string;
  /** The map that lacks the key, whose keys are the candidates for a "did you mean" hint. */
  readonly parent: GoMap | undefined;

  constructor(name: string, key: string, within?: GoMap) {
    this.expression = name;
    this.key = key;
    this.parent = within;
  }
}

/**
 * A lazy, copy-on-write view of a map. It takes its keys from `members`, and calls `convertValue` for a key when that
 * is first read, so large data costs only as much as a template uses.
 */
export class MapView {
  /** Set if the map models a Go struct, in which an unknown field is an error and not a missing value. */
  readonly structName: string | undefined;
  #members: ReadonlyMap<string, unknown>;
  #copy: Map<string, unknown> | undefined;
  readonly #convertValue: (key: string) => GoValue;
  readonly #converted: Map<string, GoValue> = new Map();

  constructor(members: ReadonlyMap<string, unknown>, convertValue: (key: string) => GoValue, structName?: string) {
    this.#members = members;
    this.#convertValue = convertValue;
    this.structName = structName;
  }

  get size(): number {
    return this.#members.size;
  }

  has(key: string): boolean {
    return this.#members.has(key);
  }

  keys(): Iterable<string> {
    return this.#members.keys();
  }

  get(key: string): GoValue | undefined {
    if (this.has(key) && !this.#converted.has(key)) this.#converted.set(key, this.#convertValue(key));
    return this.#converted.get(key);
  }

  set(key: string, value: GoValue): void {
    this.#writableMembers().set(key, undefined);
    this.#converted.set(key, value);
  }

  delete(key: string): void {
    this.#writableMembers().delete(key);
    this.#converted.delete(key);
  }

  /** Copies the members before the first change, so that the underlying data is never modified. */
  #writableMembers(): Map<string, unknown> {
    this.#copy ??= new Map(this.#members);
    this.#members = this.#copy;
    return this.#copy;
  }
}

export type UnwrappedValue = Exclude<GoValue, WrittenNumber | FloatConstant | TaintedText | Missing>;

/**
 * Returns the plain Go value: without spelling or taint information, null for a missing value, and the integer for an
 * integer-based object such as a duration.
 */
export function unwrap(value: GoValue): UnwrappedValue {
  if (value instanceof WrittenNumber || value instanceof FloatConstant) return value.value;
  if (value instanceof TaintedText) return value.text;
  if (value instanceof GoObject) return value.integer() ?? value;
  return value instanceof Missing ? null : value;
}

export function isNil(value: GoValue): value is null | Missing {
  return value === null || value instanceof Missing;
}

export function isList(value: unknown): value is readonly GoValue[] {
  return Array.isArray(value);
}

export function isMap(value: unknown): value is GoMap {
  return value instanceof Map || value instanceof MapView;
}

export function isNumber(value: unknown): value is bigint | number {
  return typeof value === 'bigint' || typeof value === 'number';
}

export function entriesOf(map: GoMap): [string, GoValue][] {
  return Array.from(map.keys(), (key) => [key, map.get(key) ?? null]);
}

/** The entries sorted by key, which is the order in which Go's templates iterate over and print a map. */
export function sortedEntries(map: GoMap): [string, GoValue][] {
  return entriesOf(map).sort(([a], [b]) => byCodePoint(a, b));
}

/** Truth as `if` defines it: false, 0, nil and an empty string, list or map are false. */
export function isTrue(wrapped: GoValue): boolean {
  const value = unwrap(wrapped);
  if (isList(value)) return value.length > 0;
  if (isMap(value)) return value.size > 0;
  if (value instanceof Complex) return value.real !== 0 || value.imaginary !== 0;
  return typeof value === 'number' ? value !== 0 : Boolean(value);
}

/** The type as Go's `%T` names it. */
export function typeName(wrapped: GoValue): string {
  if (wrapped instanceof GoObject) return wrapped.typeName;
  const value = unwrap(wrapped);
  if (value === null) return '<nil>';
  if (typeof value === 'boolean') return 'bool';
  if (typeof value === 'string') return 'string';
  if (typeof value === 'bigint') return 'int';
  if (typeof value === 'number') return 'float64';
  if (value instanceof Complex) return 'complex128';
  return isList(value) ? '[]interface {}' : 'map[string]interface {}';
}

/** The type as an error message names it, such as "a list" or "an int". */
export function describeType(value: GoValue): string {
  if (value instanceof Missing) return `a missing value (${cited(value.expression)})`;
  if (value === null) return 'null';
  if (isList(value)) return 'a list';
  if (isMap(value)) return 'a map';
  const name = typeName(value);
  return name === 'int' ? 'an int' : `a ${name}`;
}

/** Converts JavaScript data to Go values. Whole numbers become ints, and dates become ISO 8601 strings. */
export function fromPlain(data: unknown, depth: number = 0): GoValue {
  checkDepth(depth);
  if (data === null || data === undefined) return null;
  if (typeof data === 'number') return Number.isInteger(data) && Math.abs(data) < 2 ** 63 ? BigInt(data) : data;
  if (typeof data === 'string' || typeof data === 'boolean' || typeof data === 'bigint') return data;
  if (Array.isArray(data)) return Array.from(data, (item) => fromPlain(item, depth + 1));
  if (data instanceof Date) return data.toJSON();
  if (typeof data !== 'object') throw new TemplateError(`The data holds a ${typeof data}, which a template can't use.`);
  const members = new Map<string, unknown>(data instanceof Map ? data : Object.entries(data));
  return new MapView(members, (key) => fromPlain(members.get(key), depth + 1));
}
