// Name collisions: different keys that flatten to the same name, such as `db.host` and `db_host`.
import { describePlace } from '../model/place.ts';
import { planError, quotedKey } from '../model/problems.ts';
import type { Entry } from './flatten.ts';

/**
 * Removes entries that repeat an earlier one's name and text, and throws if two have the same name but different texts.
 * `nameKind` is how the error refers to the name, such as "the output" or "the variable".
 */
export function oneForEachName(
  entries: readonly Entry[],
  nameOf: (entry: Entry) => string,
  ignoreCase: boolean,
  nameKind: string,
): Entry[] {
  const seen = new Map<string, Entry>();
  for (const entry of entries) {
    const name = nameOf(entry);
    const comparedName = ignoreCase ? name.toUpperCase() : name;
    const first = seen.get(comparedName);
    if (!first) {
      seen.set(comparedName, entry);
    } else if (first.text !== entry.text) {
      const note = nameOf(first) === name ? '' : ', since these names ignore case';
      const clash = `${describeEntry(first)} and ${describeEntry(entry)} would both be ${nameKind} ${quotedKey(name)}${note}`;
      const advice = 'Rename one, or choose another separator or key_style.';
      throw planError('name', `${clash}, and their values differ. ${advice}`, entry.value);
    }
  }
  return [...seen.values()];
}

/** One entry for each name, for destinations in which names are case-sensitive, such as the printed list. */
export function distinctEntries(entries: readonly Entry[]): Entry[] {
  return oneForEachName(entries, ({ name }) => name, false, 'the name');
}

/** An entry's path and origin for a message: `"db.host" (app.yaml:3)`. */
export function describeEntry({ parentPath, key, value }: Entry): string {
  return `${quotedKey(parentPath + key)} (${describePlace(value)})`;
}
