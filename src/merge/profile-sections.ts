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
import { takeActivation, warnOfLegacyCondition } from './spring-conditions.ts';

interface SelectOptions {
  /** Spring reads conditions in YAML and .properties, and in no other format. */
  readonly readsConditions: boolean;
  /** The requested profiles for which a top-level section counts (see load/profiles.ts). */
  readonly fallbacks: readonly string[];
}

export interface Selection {
  /** What to merge, in order. */
  readonly layers: readonly Value[];
  /** The layers that had a Spring condition. */
  readonly conditional: ReadonlySet<Value>;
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

  select(documents: readonly Value[], { readsConditions, fallbacks }: SelectOptions, warn: Warn): Selection {
    const isUsedFromOffset = new Map<number, boolean>([[0, true]]);
    const conditional = new Set<Value>();
    const layers = documents.flatMap((document): Value | Value[] => {
      const isSpring = document.kind === 'map' && hasSpringKey(document);
      if (isSpring && documents.length > 1) warnOfLegacyCondition(document, warn);
      const activation = readsConditions && isSpring ? takeActivation(document, this.#requested, warn) : undefined;
      for (const profile of activation?.profiles ?? []) this.inSpringConditions.add(profile);
      if (activation) conditional.add(document);
      const isActive = activation?.isActive ?? true;
      isUsedFromOffset.set(document.offset, isActive);
      if (!isActive) return [];
      if (document.kind !== 'map' || this.#requested.length === 0) return document;
      const split = this.#splitProfilesKey(document) ?? this.#splitTopLevel(document, fallbacks);
      if (!split) return document;
      for (const { offset } of split.sections) isUsedFromOffset.set(offset, false);
      for (const { offset } of [...split.chosen, ...(split.common?.entries.values() ?? [])])
        isUsedFromOffset.set(offset, true);
      const merged = split.chosen.filter((section) => section !== split.inherited);
      return [split.common ?? [], asLayers(merged, 'A profile')].flat();
    });
    if (this.#requested.length === 0 && documents[0] && layers.length === 0 && this.inSpringConditions.size > 0) {
      const message = 'All of this file is for Spring profiles, so nothing is loaded from it. Name one in profiles.';
      warn({ code: 'source', message, place: documents[0] });
    }
    const starts = [...isUsedFromOffset.keys()].sort((a, b) => a - b);
    return {
      layers,
      conditional,
      isUsed: ({ offset }) => isUsedFromOffset.get(starts[lastAtOrBefore(starts, offset)] as number) ?? true,
    };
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
   * `defaults` may also be an ordinary key, as in a workflow file. So a document is split only if it has a section for
   * a requested profile, or if an earlier file that was split had all of its sections too.
   */
  #splitTopLevel(document: Mapping, fallbacks: readonly string[]): Split | undefined {
    const sections = topLevelSections(document);
    for (const [key] of sections) this.atTopLevel.add(key);
    const chosen = fallbacks.flatMap((profile) => sections.filter(([key]) => equalsIgnoringCase(key, profile)));
    const areKnown = sections.length > 0 && sections.every(([key]) => this.#knownSectionKeys.has(key.toLowerCase()));
    if (chosen.length === 0 && !areKnown) return undefined;
    for (const [key] of sections) this.#knownSectionKeys.add(key.toLowerCase());
    const entries = [...document.entries];
    const baseKey = baseSectionKey(entries);
    const defaults = entries.filter(([key]) => equalsIgnoringCase(key, baseKey));
    const base = defaults[0]?.[1];
    return {
      inherited: baseKey === 'default' && inherits(chosen[0]?.[1], base) ? base : undefined,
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
  /**
   * The section `default`, if the first requested one already includes it by `<<: *default`, as in Rails. It is then
   * not merged again, which would double its lists under `array_merge: concat`.
   */
  readonly inherited?: Value;
}

/** Whether a document has both `defaults` (or `default`) and a section with the profile's name at its top level. */
export function hasTopLevelSection(documents: readonly Value[], profile: string): boolean {
  return documents.some((document) => topLevelSections(document).some(([key]) => equalsIgnoringCase(key, profile)));
}

function topLevelSections(document: Value): [string, Value][] {
  if (document.kind !== 'map') return [];
  const sections = [...document.entries].filter(([, value]) => isSection(value));
  const baseKey = baseSectionKey(sections);
  if (!sections.some(([key]) => equalsIgnoringCase(key, baseKey))) return [];
  return sections.filter(([key]) => !equalsIgnoringCase(key, baseKey) && !equalsIgnoringCase(key, 'profiles'));
}

/** The section that all profiles start from is `defaults` or, where there is none, `default`. */
function baseSectionKey(entries: readonly [string, Value][]): string {
  return entries.some(([key, value]) => isSection(value) && equalsIgnoringCase(key, 'defaults'))
    ? 'defaults'
    : 'default';
}

/** Whether a section has entries of `base` through a YAML alias. Such a copy keeps the position of its original. */
function inherits(section: Value | undefined, base: Value | undefined): boolean {
  if (section?.kind !== 'map' || base?.kind !== 'map' || base.anchor === undefined) return false;
  return [...base.entries].some(([key, { offset }]) => section.entries.get(key)?.offset === offset);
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
