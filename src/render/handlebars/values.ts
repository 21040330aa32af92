// Conversions between Go values, which the functions take, and the plain JavaScript values that Handlebars works on.
import type { TemplateFunction } from '../../gotemplate/call.ts';
import { undefinedNameError } from '../../gotemplate/error.ts';
import { TaintedText } from '../../gotemplate/taint.ts';
import {
  FloatConstant,
  fromPlain,
  type GoMap,
  GoObject,
  type GoValue,
  isList,
  isMap,
  MapView,
  Missing,
  unwrap,
  WrittenNumber,
} from '../../gotemplate/values.ts';
import { checkDepth } from '../../model/limits.ts';
import { cited } from '../../model/problems.ts';
import { didYouMean } from '../../model/suggest.ts';

const originals: WeakMap<object, GoValue> = new WeakMap();
const converted: WeakMap<object, object> = new WeakMap();

/**
 * A number such as `3.10`, which JavaScript would print differently, stays wrapped. So does text with taint
 * information.
 */
export function toHandlebars(value: GoValue, depth: number = 0): unknown {
  checkDepth(depth);
  if (value instanceof Missing) return undefined;
  if (value instanceof FloatConstant) return value.value;
  if (value instanceof WrittenNumber && String(Number(value.value)) === value.text) return Number(value.value);
  if (typeof value === 'bigint' && Number.isSafeInteger(Number(value))) return Number(value);
  if (!isList(value) && !isMap(value)) return value;
  const plain =
    converted.get(value) ?? (isList(value) ? value.map((item) => toHandlebars(item, depth + 1)) : viewOf(value));
  converted.set(value, plain);
  originals.set(plain, value);
  return plain;
}

export function fromHandlebars(value: unknown): GoValue {
  if (typeof value === 'number') return new WrittenNumber(unwrap(fromPlain(value)) as bigint | number, String(value));
  if (
    value instanceof WrittenNumber ||
    value instanceof TaintedText ||
    value instanceof GoObject ||
    value instanceof Missing
  )
    return value;
  if (typeof value !== 'object' || value === null) return fromPlain(value);
  // Anything else is Handlebars' own, such as the empty context.
  return originals.get(value) ?? null;
}

/** A proxy keeps the order of keys such as `10` and `2`, which an object would sort. */
function viewOf(map: GoMap): object {
  return new Proxy(Object.create(null), {
    ownKeys: () => [...map.keys()],
    get(_, key) {
      // Handlebars compares contexts with !=, which turns them into text.
      if (key === Symbol.toPrimitive) return () => '[map]';
      return typeof key === 'string' && map.has(key) ? toHandlebars(map.get(key) ?? null) : undefined;
    },
    getOwnPropertyDescriptor: (_, key) =>
      typeof key === 'string' && map.has(key) ? { enumerable: true, configurable: true } : undefined,
  });
}

/** A time or a version as an object whose properties are its methods without parameters, so that `{{Major}}` works. */
export function viewOfObject(object: GoObject, read: (name: string, member: TemplateFunction) => unknown): object {
  const view = Object.create(null);
  for (const [name, member] of Object.entries(object.members())) {
    if (member.parameters.length === 0) Object.defineProperty(view, name, { get: () => read(name, member) });
  }
  // Handlebars compares contexts with !=, which turns them into text.
  view[Symbol.toPrimitive] = () => object.text();
  originals.set(view, object);
  return view;
}

/** The missing value for a path such as `Env.NOPE`. An unknown field of `Github` is an error, as in Go templates. */
export function missingAt(written: string, root: GoValue): Missing {
  let value = root;
  for (const key of written.replace(/^@root[./]/, '').split('.')) {
    if (!isMap(value)) break;
    if (value.has(key)) {
      value = value.get(key) ?? null;
    } else if (value !== root && value instanceof MapView && value.structName) {
      throw undefinedNameError(`${cited(written)} is not a field.${didYouMean(key, value.keys())}`);
    } else {
      return new Missing(written, key, value);
    }
  }
  return new Missing(written, '');
}
