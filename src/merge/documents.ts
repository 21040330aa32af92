import { lastAtOrBefore, type Place } from '../model/place.ts';
import { planError } from '../model/problems.ts';
import { describeKind, type Mapping, mapping, type Value } from '../model/value.ts';

/** The documents that have content. Each must be a mapping. */
export function asLayers(documents: readonly Value[], what: string = 'The top level'): Mapping[] {
  return documents.flatMap((document) => {
    if (document.kind === 'null') return [];
    if (document.kind === 'map') return document;
    throw planError(
      'syntax',
      `${what} must be a mapping of keys to values, but is ${describeKind(document)}.`,
      document,
    );
  });
}

/** One layer with the documents under `doc0`, `doc1` and so on. */
export function indexDocuments(documents: readonly Value[]): Value[] {
  const entries = documents.map((document, index) => [`doc${index}`, document] as const);
  return documents
    .slice(0, 1)
    .map((first) => mapping(first, new Map(entries.filter(([, { kind }]) => kind !== 'null'))));
}

export interface Sections {
  readonly layers: readonly Mapping[];
  readonly profiles: readonly string[];
  /** False for a place in the section of a profile that wasn't asked for. */
  readonly isUsed: (place: Place) => boolean;
}

/** Splits each layer that has only `defaults` and `profiles` into its defaults and the wanted profiles. */
export function selectSections(documents: readonly Mapping[], wanted: readonly string[]): Sections {
  if (wanted.length === 0) return { layers: documents, profiles: [], isUsed: () => true };
  const profiles: string[] = [];
  const usedFrom = new Map<number, boolean>([[0, true]]);
  const layers = documents.flatMap((document) => {
    const keys = [...document.entries.keys()];
    usedFrom.set(document.offset, true);
    if (keys.length === 0 || !keys.every((key) => /^(?:defaults|profiles)$/i.test(key))) return document;
    const named = (name: string): Mapping[] =>
      asLayers(
        keys.filter((key) => key.toLowerCase() === name).map((key) => document.entries.get(key) as Value),
        `The section ${name}`,
      );
    const [defaults, tables] = [named('defaults'), named('profiles')];
    for (const section of defaults) usedFrom.set(section.offset, true);
    for (const [name, section] of tables.flatMap((table) => [...table.entries])) {
      profiles.push(name);
      usedFrom.set(section.offset, wanted.includes(name) || Boolean(usedFrom.get(section.offset)));
    }
    const chosen = [...new Set(wanted)].flatMap((name) => tables.flatMap((table) => table.entries.get(name) ?? []));
    return [...defaults, ...asLayers(chosen, 'A profile')];
  });
  const starts = [...usedFrom.keys()].sort((a, b) => a - b);
  return {
    layers,
    profiles,
    isUsed: ({ offset }) => usedFrom.get(starts[lastAtOrBefore(starts, offset)] as number) ?? true,
  };
}
