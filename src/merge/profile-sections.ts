// Selects the parts of a file that belong to the requested profiles. A file can hold profiles in three ways:
//
//   Under a key `profiles`     At the top level     As Spring documents
//     defaults: {a: 1}           defaults: {a: 1}     a: 1
//     profiles:                  qa: {a: 2}           ---
//       qa: {a: 2}                                    spring.config.activate.on-profile: qa
//                                                     a: 2
import { lastAtOrBefore, type Place } from '../model/place.ts';
import type { Warn } from '../model/problems.ts';
import { type Mapping, mapping, type Value } from '../model/value.ts';
import { asLayers } from './documents.ts';
import { takeActivation, warnOfOldCondition } from './spring-conditions.ts';

interface SelectOptions {
  readonly isYaml: boolean;
  /** The requested profiles for which a top-level section counts (see load/profiles.ts). */
  readonly fallbacks: readonly string[];
}

export interface Selection {
  /** What to merge, in order. */
  readonly layers: readonly Value[];
  /** False for a place in another profile's section or document, where a missing variable is no problem. */
  readonly isUsed: (place: Place) => boolean;
}

/** One instance sees all files of a load, and records the names of the profiles that exist in them. */
export class ProfileSections {
  readonly underProfilesKey: Set<string> = new Set();
  readonly inSpringConditions: Set<string> = new Set();
  readonly atTopLevel: Set<string> = new Set();
  readonly #requested: readonly string[];
  /** The top-level keys that an earlier file has shown to be profiles, in lower case. */
  readonly #knownSectionKeys: Set<string> = new Set();

  constructor(requested: readonly string[]) {
    this.#requested = [...new Set(requested)];
  }

  select(documents: readonly Value[], { isYaml, fallbacks }: SelectOptions, warn: Warn): Selection {
    const isUsedFromOffset = new Map<number, boolean>([[0, true]]);
    const layers = documents.flatMap((document): Value | Value[] => {
      const isSpring = document.kind === 'map' && hasSpringKey(document);
      if (isSpring && documents.length > 1) warnOfOldCondition(document, warn);
      const isActive = !isYaml || !isSpring || this.#isActive(document);
      isUsedFromOffset.set(document.offset, isActive);
      if (!isActive) return [];
      if (document.kind !== 'map' || this.#requested.length === 0) return document;
      const split = this.#splitProfilesKey(document) ?? this.#splitTopLevel(document, fallbacks);
      if (!split) return document;
      for (const { offset } of split.sections) isUsedFromOffset.set(offset, false);
      for (const { offset } of [...split.chosen, ...(split.common?.entries.values() ?? [])])
        isUsedFromOffset.set(offset, true);
      return [split.common ?? [], asLayers(split.chosen, 'A profile')].flat();
    });
    if (this.#requested.length === 0 && documents[0] && layers.length === 0) {
      const message = 'All of this file is for Spring profiles, so nothing is loaded from it. Name one in profiles.';
      warn({ code: 'source', message, place: documents[0] });
    }
    const starts = [...isUsedFromOffset.keys()].sort((a, b) => a - b);
    return {
      layers,
      isUsed: ({ offset }) => isUsedFromOffset.get(starts[lastAtOrBefore(starts, offset)] as number) ?? true,
    };
  }

  #isActive(document: Mapping): boolean {
    const activation = takeActivation(document, this.#requested);
    for (const name of activation?.names ?? []) this.inSpringConditions.add(name);
    return activation?.isActive ?? true;
  }

  /** Undefined unless the document's only keys are `defaults` and `profiles`. */
  #splitProfilesKey({ entries }: Mapping): Split | undefined {
    const keys = [...entries.keys()];
    if (keys.length === 0 || !keys.every((key) => /^(?:defaults|profiles)$/i.test(key))) return undefined;
    const named = (name: string): Mapping[] =>
      asLayers(
        keys.filter((key) => equalsIgnoringCase(key, name)).map((key) => entries.get(key) as Value),
        `The section ${name}`,
      );
    const profileMaps = named('profiles');
    const sections = profileMaps.flatMap((profileMap) => [...profileMap.entries]);
    for (const [name] of sections) this.underProfilesKey.add(name);
    const chosen = this.#requested.flatMap((name) =>
      profileMaps.flatMap((profileMap) => profileMap.entries.get(name) ?? []),
    );
    return { sections: sections.map(([, section]) => section), chosen: [...named('defaults'), ...chosen] };
  }

  /**
   * `defaults` may also be an ordinary key, as in a workflow file. So a document is split only if it has a section for a
   * requested profile, or if an earlier file that was split had all of its sections too.
   */
  #splitTopLevel(document: Mapping, fallbacks: readonly string[]): Split | undefined {
    const sections = topLevelSections(document);
    for (const [key] of sections) this.atTopLevel.add(key);
    const chosen = fallbacks.flatMap((profile) => sections.filter(([key]) => equalsIgnoringCase(key, profile)));
    const areKnown = sections.length > 0 && sections.every(([key]) => this.#knownSectionKeys.has(key.toLowerCase()));
    if (chosen.length === 0 && !areKnown) return undefined;
    for (const [key] of sections) this.#knownSectionKeys.add(key.toLowerCase());
    const entries = [...document.entries];
    const defaults = entries.filter(([key]) => equalsIgnoringCase(key, 'defaults'));
    return {
      common: mapping(document, new Map(entries.filter(([, value]) => !isSection(value)))),
      sections: sections.map(([, section]) => section),
      chosen: [...defaults, ...chosen].map(([, section]) => section),
    };
  }
}

/** A document divided into profiles. */
interface Split {
  /** The top-level entries that are no sections, such as `version: 1`. They apply to every profile. */
  readonly common?: Mapping;
  readonly sections: readonly Value[];
  /** The defaults and the requested sections, in the order to merge them. */
  readonly chosen: readonly Value[];
}

/** Whether a document has both `defaults` and a section with the profile's name at its top level. */
export function hasTopLevelSection(documents: readonly Value[], profile: string): boolean {
  return documents.some((document) => topLevelSections(document).some(([key]) => equalsIgnoringCase(key, profile)));
}

function topLevelSections(document: Value): [string, Value][] {
  if (document.kind !== 'map') return [];
  const sections = [...document.entries].filter(([, value]) => isSection(value));
  if (!sections.some(([key]) => equalsIgnoringCase(key, 'defaults'))) return [];
  return sections.filter(([key]) => !/^(?:defaults|profiles)$/i.test(key));
}

function hasSpringKey({ entries }: Mapping): boolean {
  for (const key of entries.keys()) if (equalsIgnoringCase(key.slice(0, 6), 'spring')) return true;
  return false;
}

function isSection({ kind }: Value): boolean {
  return kind === 'map' || kind === 'null';
}

function equalsIgnoringCase(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}
