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

/** Go's nil slice, which is an empty list to everything but JSON. */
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
  /** As `%T` names it. */
  abstract readonly typeName: string;
  /** As `%v` prints it. */
  abstract text(): string;
  /** What JSON and YAML hold of it. */
  abstract encoded(): GoValue;
  /** Its methods by name. A field is a method without parameters. */
  abstract members(): Readonly<Record<string, TemplateFunction>>;

  /** For a type that is an integer underneath, such as a duration, the integer that it computes as. */
  integer(): bigint | undefined {
    return undefined;
  }
}

/** A number that computes by its value and prints as it was written. */
export class WrittenNumber {
  readonly value: bigint | number;
  readonly text: string;

  constructor(value: bigint | number, text: string) {
    this.value = value;
    this.text = text;
  }
}

/** A float of the template, with its spelling for the functions that tell `3.10` from `3.1`. */
export class FloatConstant {
  readonly value: number;
  readonly spelling: string;

  constructor(value: number, spelling: string) {
    this.value = value;
    this.spelling = spelling;
  }
}

/** The text that takes the place of a nil, whatever the `printf` verb. */
export class NilText extends TaintedText {
  constructor(text: string) {
    super(text, originsOf(text));
  }
}

/** The result of looking up a key that isn't there. It acts as nil, and remembers what was asked for. */
export class Missing {
  readonly name: string;
  readonly key: string;
  readonly within: GoMap | undefined;

  constructor(name: string, key: string, within?: GoMap) {
    this.name = name;
    this.key = key;
    this.within = within;
  }
}

/** A map whose values are made on first use, so that large data costs only what a template reads. */
export class MapView {
  /** Set for a struct, where an unknown field is an error and not a missing value. */
  readonly structName: string | undefined;
  #members: ReadonlyMap<string, unknown>;
  #changed: Map<string, unknown> | undefined;
  readonly #make: (key: string) => GoValue;
  readonly #made: Map<string, GoValue> = new Map();

  constructor(members: ReadonlyMap<string, unknown>, make: (key: string) => GoValue, structName?: string) {
    this.#members = members;
    this.#make = make;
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
    if (this.has(key) && !this.#made.has(key)) this.#made.set(key, this.#make(key));
    return this.#made.get(key);
  }

  set(key: string, value: GoValue): void {
    this.#ownMembers().set(key, undefined);
    this.#made.set(key, value);
  }

  delete(key: string): void {
    this.#ownMembers().delete(key);
    this.#made.delete(key);
  }

  /** A change goes to a copy, so the data behind the view stays as it is. */
  #ownMembers(): Map<string, unknown> {
    this.#changed ??= new Map(this.#members);
    this.#members = this.#changed;
    return this.#changed;
  }
}

/** A value without its wrapper. */
export type UnwrappedValue = Exclude<GoValue, WrittenNumber | FloatConstant | TaintedText | Missing>;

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

/** Go visits and prints maps in key order. */
export function sortedEntries(map: GoMap): [string, GoValue][] {
  return entriesOf(map).sort(([a], [b]) => byCodePoint(a, b));
}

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

/** The type in words, for messages. */
export function describeType(value: GoValue): string {
  if (value instanceof Missing) return `a missing value (${cited(value.name)})`;
  if (value === null) return 'null';
  if (isList(value)) return 'a list';
  if (isMap(value)) return 'a map';
  const name = typeName(value);
  return name === 'int' ? 'an int' : `a ${name}`;
}

/** Converts JavaScript data. Whole numbers become ints. */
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
