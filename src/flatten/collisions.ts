import { describePlace } from '../model/place.ts';
import { planError, quoted } from '../model/problems.ts';
import type { Entry } from './flatten.ts';

/** Throws where two keys would be written under one name. `what` says what kind of name it is. */
export function checkCollisions(
  entries: readonly Entry[],
  nameOf: (entry: Entry) => string,
  ignoreCase: boolean,
  what: string,
): void {
  const seen = new Map<string, Entry>();
  for (const entry of entries) {
    const name = nameOf(entry);
    const identity = ignoreCase ? name.toUpperCase() : name;
    const first = seen.get(identity);
    if (first) {
      const note = nameOf(first) === name ? '' : ', since these names ignore case';
      const message = `${describeEntry(first)} and ${describeEntry(entry)} would both be ${what} ${quoted(name)}${note}.`;
      throw planError('name', `${message} Rename one, or choose another separator or key_style.`, entry.value);
    }
    seen.set(identity, entry);
  }
}

/** For flat names that go where case matters. */
export function checkNamesDiffer(entries: readonly Entry[]): void {
  checkCollisions(entries, ({ name }) => name, false, 'the name');
}

export function describeEntry({ parentPath, key, value }: Entry): string {
  return `${quoted(parentPath + key)} (${describePlace(value)})`;
}
