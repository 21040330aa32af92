import { describePlace } from '../model/place.ts';
import { planError, quotedKey } from '../model/problems.ts';
import type { Entry } from './flatten.ts';

/**
 * One entry for each name: of two keys with one name the first stays if their texts are equal, and
 * otherwise this throws. `what` says what kind of name it is.
 */
export function oneForEachName(
  entries: readonly Entry[],
  nameOf: (entry: Entry) => string,
  ignoreCase: boolean,
  what: string,
): Entry[] {
  const seen = new Map<string, Entry>();
  for (const entry of entries) {
    const name = nameOf(entry);
    const identity = ignoreCase ? name.toUpperCase() : name;
    const first = seen.get(identity);
    if (!first) {
      seen.set(identity, entry);
    } else if (first.text !== entry.text) {
      const note = nameOf(first) === name ? '' : ', since these names ignore case';
      const clash = `${describeEntry(first)} and ${describeEntry(entry)} would both be ${what} ${quotedKey(name)}${note}`;
      const advice = 'Rename one, or choose another separator or key_style.';
      throw planError('name', `${clash}, and their values differ. ${advice}`, entry.value);
    }
  }
  return [...seen.values()];
}

/** For flat names that go where case matters. */
export function distinctEntries(entries: readonly Entry[]): Entry[] {
  return oneForEachName(entries, ({ name }) => name, false, 'the name');
}

export function describeEntry({ parentPath, key, value }: Entry): string {
  return `${quotedKey(parentPath + key)} (${describePlace(value)})`;
}
