// Splits a list into lists of nearly equal weight, by the greedy rule "longest processing time first" (LPT).
// Its heaviest list weighs at most 4/3 of the best that is possible.
import { quoted } from '../../model/problems.ts';
import { type Call, convert, type FunctionTable, variadic } from '../call.ts';
import { TemplateError } from '../error.ts';
import { show } from '../fmt/print.ts';
import { describeType, type GoMap, type GoValue, isNil, isNumber, unwrap } from '../values.ts';

/** Covers sorting the items and keeping the heap. */
const STEPS_PER_ITEM = 4;

interface Shard {
  readonly index: number;
  weight: number;
  size: number;
}

export const shardFunctions: FunctionTable = {
  shard: variadic(['any', 'list'], 'any', ([count, items, weights = null, ...more], call) => {
    if (more.length > 0) throw new TemplateError(`it takes 2 or 3 arguments, but got ${3 + more.length}.`);
    call.budget.spend(items.length * STEPS_PER_ITEM);
    // Weights often come from an optional file that the first run has yet to write.
    const known: GoMap = isNil(weights) ? new Map() : convert('map', weights, call);
    const shardCount = Math.min(shardCountOf(count), items.length);
    const shards = Array.from({ length: shardCount }, (): GoValue[] => []);
    assignShards(weightsOf(items, known, call), shardCount).forEach((shard, index) => {
      shards[shard]?.push(items[index] as GoValue);
    });
    return shards;
  }),
};

/** A number, or text such as `12.5` from a variable or a text file. NaN for anything else. */
function numberOf(value: GoValue): number {
  return isNumber(value) || (typeof value === 'string' && /^\d+(?:\.\d+)?$/.test(value)) ? Number(value) : Number.NaN;
}

function shardCountOf(given: GoValue): number {
  const value = unwrap(given);
  const count = numberOf(value);
  if (Number.isInteger(count) && count >= 1) return count;
  const got = isNumber(value) ? value : describeType(given);
  throw new TemplateError(`the number of shards comes first, and must be a whole number from 1 up, but got ${got}.`);
}

/** The weight of each item. One that has none gets the median of those that have one. */
function weightsOf(items: readonly GoValue[], known: GoMap, { budget, warn }: Call): number[] {
  if (known.size === 0) return items.map(() => 1);
  const weights = items.map((item) => {
    const name = show(item, budget);
    const weight = unwrap(known.get(name) ?? null);
    if (weight === null) return undefined;
    const number = numberOf(weight);
    if (number >= 0 && Number.isFinite(number)) return number;
    throw new TemplateError(`the weight of ${quoted(name)} must be a number from 0 up.`);
  });
  const found = weights.filter((weight) => weight !== undefined);
  if (found.length === 0 && items.length > 0) {
    warn?.(
      'shard: no item has a weight, so all count alike. The keys of the weights must be spelled as the items are.',
    );
  }
  const fallback = found.length === 0 ? 1 : median(found);
  return weights.map((weight) => weight ?? fallback);
}

function median(numbers: readonly number[]): number {
  const sorted = Float64Array.from(numbers).sort();
  const middle = (sorted.length - 1) / 2;
  return ((sorted[Math.floor(middle)] as number) + (sorted[Math.ceil(middle)] as number)) / 2;
}

/** For each weight, the index of its shard. The heaviest goes first, to the lightest shard. */
function assignShards(weights: readonly number[], count: number): number[] {
  // A binary min-heap. Empty shards in the order of their indexes already form one.
  const heap = Array.from({ length: count }, (_, index): Shard => ({ index, weight: 0, size: 0 }));
  const assigned: number[] = new Array(weights.length);
  for (const [item, weight] of [...weights.entries()].sort(([, a], [, b]) => b - a)) {
    const lightest = heap[0] as Shard;
    assigned[item] = lightest.index;
    lightest.weight += weight;
    lightest.size++;
    siftDown(heap);
  }
  return assigned;
}

/** Among equal weights the shard with fewer items comes first, so that items of weight 0 leave none empty. */
function isLighter(a: Shard, b: Shard): boolean {
  return (a.weight - b.weight || a.size - b.size || a.index - b.index) < 0;
}

/** Restores the heap after its first shard has grown. */
function siftDown(heap: Shard[]): void {
  const grown = heap[0] as Shard;
  let at = 0;
  for (let child = 1; child < heap.length; child = 2 * at + 1) {
    const right = heap[child + 1];
    if (right && isLighter(right, heap[child] as Shard)) child++;
    if (!isLighter(heap[child] as Shard, grown)) break;
    heap[at] = heap[child] as Shard;
    at = child;
  }
  heap[at] = grown;
}
