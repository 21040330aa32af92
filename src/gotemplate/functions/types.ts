// Sprig's reflection functions, which report Go's type names and `reflect.Kind` names.
import { type FunctionTable, fixed } from '../call.ts';
import { type GoValue, typeName, WrittenNumber } from '../values.ts';
import { toInteger } from './numbers.ts';

/** The result of `int64`. It behaves as any other int, except that `typeOf` and `kindOf` report `int64`. */
class Int64 extends WrittenNumber {}

/** The `reflect.Kind` of each type whose kind has another name than the type. */
const KINDS: ReadonlyMap<string, string> = new Map([
  ['<nil>', 'invalid'],
  ['[]interface {}', 'slice'],
  ['map[string]interface {}', 'map'],
  ['time.Time', 'struct'],
  ['time.Duration', 'int64'],
  ['time.Month', 'int'],
  ['time.Weekday', 'int'],
]);

function typeOf(value: GoValue): string {
  return value instanceof Int64 ? 'int64' : typeName(value);
}

function kindOf(value: GoValue): string {
  const type = typeOf(value);
  return type.startsWith('*') ? 'ptr' : (KINDS.get(type) ?? type);
}

/** In Go, `add` returns an int64 and `len` an int. Here both are ints, so an int also matches the name `int64`. */
function matchesTypeName(wanted: string, name: string): boolean {
  return wanted === name || (wanted === 'int64' && name === 'int');
}

export const typeFunctions: FunctionTable = {
  int64: fixed(['any'], ([value]) => {
    const integer = toInteger(value);
    return new Int64(integer, String(integer));
  }),
  typeOf: fixed(['any'], ([value]) => typeOf(value)),
  kindOf: fixed(['any'], ([value]) => kindOf(value)),
  typeIs: fixed(['string', 'any'], ([type, value]) => matchesTypeName(type, typeOf(value))),
  typeIsLike: fixed(
    ['string', 'any'],
    ([type, value]) => matchesTypeName(type, typeOf(value)) || `*${type}` === typeOf(value),
  ),
  kindIs: fixed(['string', 'any'], ([kind, value]) => matchesTypeName(kind, kindOf(value))),
};
