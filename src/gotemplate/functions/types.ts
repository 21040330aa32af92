import { type FunctionTable, fixed } from '../call.ts';
import { type GoValue, typeName, WrittenNumber } from '../values.ts';
import { toInteger } from './numbers.ts';

/** What `int64` gives. Only the functions here tell it from an int. */
class Int64 extends WrittenNumber {}

/** For each type that isn't a kind of its own. */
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

/** In Go a sum is an int64 and a length an int. Here they are one type, which answers to both names. */
function answersTo(wanted: string, name: string): boolean {
  return wanted === name || (wanted === 'int64' && name === 'int');
}

export const typeFunctions: FunctionTable = {
  int64: fixed(['any'], ([value]) => {
    const integer = toInteger(value);
    return new Int64(integer, String(integer));
  }),
  typeOf: fixed(['any'], ([value]) => typeOf(value)),
  kindOf: fixed(['any'], ([value]) => kindOf(value)),
  typeIs: fixed(['string', 'any'], ([type, value]) => answersTo(type, typeOf(value))),
  typeIsLike: fixed(
    ['string', 'any'],
    ([type, value]) => answersTo(type, typeOf(value)) || `*${type}` === typeOf(value),
  ),
  kindIs: fixed(['string', 'any'], ([kind, value]) => answersTo(kind, kindOf(value))),
};
