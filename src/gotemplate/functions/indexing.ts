// Go's built-in `len`, `index` and `slice`. On a string they count UTF-8 bytes.
import { cited } from '../../model/problems.ts';
import { byteLength, sliceTextBytes, toBytes } from '../bytes.ts';
import { type Call, convert, type FunctionTable, fixed, variadic } from '../call.ts';
import { TemplateError } from '../error.ts';
import { stringOf } from '../taint.ts';
import { describeType, type GoValue, isList, isMap, Missing, unwrap, WrittenNumber } from '../values.ts';

/** Converts an index to a number, and throws unless it is from 0 to `max`, inclusive. */
function checkedIndex(index: GoValue, max: number, call: Call): number {
  const at = convert('int', index, call);
  if (at < 0 || at > max) throw new TemplateError(`the index ${cited(String(at))} is out of range.`);
  return at;
}

function indexOnce(collection: GoValue, index: GoValue, call: Call): GoValue {
  const value = unwrap(collection);
  if (isList(value)) return value[checkedIndex(index, value.length - 1, call)] ?? null;
  if (typeof value === 'string') {
    const bytes = toBytes(convert('string', value, call));
    return BigInt(bytes[checkedIndex(index, bytes.length - 1, call)] as number);
  }
  if (!isMap(value)) throw new TemplateError(`can't index ${describeType(collection)}. For a path with gaps, use dig.`);
  const key = index instanceof WrittenNumber ? index.text : unwrap(index);
  if (typeof key !== 'string') throw new TemplateError(`the keys of a map are strings, not ${describeType(index)}.`);
  return value.has(key) ? (value.get(key) ?? null) : new Missing(`The key ${JSON.stringify(key)}`, key, value);
}

function slice(collection: GoValue, indexes: readonly GoValue[], call: Call): GoValue {
  if (typeof collection === 'bigint' || typeof collection === 'number') {
    throw new TemplateError("can't slice a number.");
  }
  const value = isList(collection) ? collection : convert('text', collection, call);
  const length = isList(value) ? value.length : byteLength(stringOf(value));
  if (indexes.length > (isList(value) ? 3 : 2)) throw new TemplateError('too many indexes.');
  // A third index is the capacity, as in Go's `list[1:2:3]`. It is checked, but does not affect the result.
  const [start = 0, end = length, capacity = length] = indexes.map((index) => checkedIndex(index, length, call));
  if (start > end || end > capacity) throw new TemplateError('the indexes are out of order.');
  if (!isList(value)) return sliceTextBytes(value, start, end);
  call.budget.spendOnCopy(end - start);
  return value.slice(start, end);
}

function lengthOf(collection: GoValue, call: Call): number {
  if (isList(collection)) return collection.length;
  if (isMap(collection)) return collection.size;
  if (typeof unwrap(collection) === 'string') return byteLength(convert('string', collection, call));
  throw new TemplateError(`${describeType(collection)} has no length.`);
}

export const indexingFunctions: FunctionTable = {
  len: fixed(['any'], ([collection], call) => BigInt(lengthOf(collection, call))),
  index: variadic(['any'], 'any', ([collection, ...indexes], call) => {
    if (unwrap(collection) === null && indexes.length === 0) throw new TemplateError("can't index nil.");
    return indexes.reduce((value: GoValue, index) => indexOnce(value, index, call), collection);
  }),
  slice: variadic(['any'], 'any', ([collection, ...indexes], call) => slice(collection, indexes, call)),
};
