// List indexes in the path of `--set`, as in `--set hosts[0].name=x`.
import { childOf } from '../model/path.ts';
import type { Place } from '../model/place.ts';
import { quotedKey, type Warn } from '../model/problems.ts';
import type { Value } from '../model/value.ts';

/** Splits `a[0][1]` into the name and its indexes. */
const INDEXED_KEY = /^(.*?)((?:\[\d+\])+)$/s;

/** Turns the key `a[0]` into the keys `a` and `0` if the plan has a list at `a`. Otherwise it stays one key. */
export function splitIndexes(keys: readonly string[], plan: Value, place: Place, warn: Warn): string[] {
  let current: Value | undefined = plan;
  return keys.flatMap((key) => {
    const [, name = key, indexes = ''] = INDEXED_KEY.exec(key) ?? [];
    const underWholeKey: Value | undefined = current && childOf(current, key);
    const steps = [...(name === '' ? [] : [name]), ...(indexes.match(/\d+/g) ?? [])];
    const parent = valueAt(current, steps.slice(0, -1));
    const isItem = indexes !== '' && !underWholeKey && parent?.kind === 'list';
    if (indexes !== '' && !underWholeKey && !isItem) {
      const message = `No list is there for ${quotedKey(key)} to reach into, so it is taken as one key. To make a list, set it whole, as in a=[x].`;
      warn({ code: 'merge', message, place });
    }
    current = isItem ? valueAt(current, steps) : underWholeKey;
    return isItem ? steps : key;
  });
}

/** The value at a path of exactly these keys. Unlike `lookup`, it tries no other spelling. */
export function valueAt(root: Value | undefined, keys: readonly string[]): Value | undefined {
  return keys.reduce((parent, key) => parent && childOf(parent, key), root);
}
