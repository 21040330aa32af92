import { childOf } from '../model/path.ts';
import type { Place } from '../model/place.ts';
import { quotedKey, type Warn } from '../model/problems.ts';
import type { Value } from '../model/value.ts';

const INDEXED = /^(.*?)((?:\[\d+\])+)$/s;

/** Reads `a[0]` as the keys `a` and `0` where the plan has a list there. Anywhere else it is one key. */
export function splitIndexes(keys: readonly string[], plan: Value, place: Place, warn: Warn): string[] {
  let current: Value | undefined = plan;
  return keys.flatMap((key) => {
    const [, name = key, indexes = ''] = INDEXED.exec(key) ?? [];
    const whole: Value | undefined = current && childOf(current, key);
    const steps = [...(name === '' ? [] : [name]), ...(indexes.match(/\d+/g) ?? [])];
    const holder = descend(current, steps.slice(0, -1));
    const isItem = indexes !== '' && !whole && holder?.kind === 'list';
    if (indexes !== '' && !whole && !isItem) {
      const message = `No list is there for ${quotedKey(key)} to reach into, so it is taken as one key. To make a list, set it whole, as in a=[x].`;
      warn({ code: 'merge', message, place });
    }
    current = isItem ? descend(current, steps) : whole;
    return isItem ? steps : key;
  });
}

/** The value at a path of exactly these keys. */
export function descend(root: Value | undefined, keys: readonly string[]): Value | undefined {
  return keys.reduce((parent, key) => parent && childOf(parent, key), root);
}
