// Name collisions: different keys that flatten to the same name, such as `db.host` and `db_host`.
import { describePlace } from '../model/place.ts';
import { type Finding, quotedKey, throwFinding } from '../model/problems.ts';
import { foldCase } from '../model/text.ts';
import type { Entry } from './flatten.ts';

/**
 * Removes entries that repeat an earlier one's name. If their texts differ too, that is a collision, which throws
 * unless `onCollision` is given. `nameKind` is how the message refers to the name, such as "the output" or "the
 * variable".
 */
export function oneForEachName(
  entries: readonly Entry[],
  nameOf: (entry: Entry) => string,
  ignoreCase: boolean,
  nameKind: string,
  onCollision: (finding: Finding) => void = throwFinding,
): Entry[] {
  const seen = new Map<string, Entry>();
  for (const entry of entries) {
    const name = nameOf(entry);
    const comparedName = ignoreCase ? foldCase(name) : name;
    const first = seen.get(comparedName);
    if (!first) {
      seen.set(comparedName, entry);
    } else if (first.text !== entry.text) {
      const note = nameOf(first) === name ? '' : ', since these names ignore case';
      const both = `${describeEntry(first)} and ${describeEntry(entry)}`;
      const clash = `${both} would both be ${nameKind} ${quotedKey(name)}${note}, and their values differ.`;
      const advice = 'Rename one, or choose another separator or key_style.';
      onCollision({ code: 'name', message: `${clash} ${advice}`, place: entry.value });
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
