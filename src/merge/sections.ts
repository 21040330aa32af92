// Profiles that stand inside a file.
import { lastAtOrBefore, type Place } from '../model/place.ts';
import type { Warn } from '../model/problems.ts';
import { type Mapping, mapping, type Value } from '../model/value.ts';
import { asLayers } from './documents.ts';
import { takeActivation, warnOfOldCondition } from './spring.ts';

interface Choice {
  readonly isYaml: boolean;
  /** The wanted profiles for which a section beside `defaults` counts. */
  readonly fallbacks: readonly string[];
}

export interface Selection {
  readonly layers: readonly Value[];
  /** False for a place in a section or document that wasn't asked for. */
  readonly isUsed: (place: Place) => boolean;
}

/** Picks the wanted parts of each file, and notes which profiles exist there. */
export class Sections {
  /** The profiles that exist under a key `profiles`. */
  readonly tabled: Set<string> = new Set();
  /** The profiles that Spring documents name. */
  readonly spring: Set<string> = new Set();
  /** The keys of sections beside `defaults`. */
  readonly beside: Set<string> = new Set();
  readonly #wanted: readonly string[];
  /** The keys of the sections in files that have been split, in lower case. */
  readonly #splitOff: Set<string> = new Set();

  constructor(wanted: readonly string[]) {
    this.#wanted = [...new Set(wanted)];
  }

  select(documents: readonly Value[], { isYaml, fallbacks }: Choice, warn: Warn): Selection {
    const usedFrom = new Map<number, boolean>([[0, true]]);
    const layers = documents.flatMap((document): Value | Value[] => {
      const isSpring = document.kind === 'map' && hasSpringKey(document);
      if (isSpring && documents.length > 1) warnOfOldCondition(document, warn);
      const isActive = !isYaml || !isSpring || this.#isActive(document);
      usedFrom.set(document.offset, isActive);
      if (!isActive) return [];
      if (document.kind !== 'map' || this.#wanted.length === 0) return document;
      const split = this.#splitTable(document) ?? this.#splitBeside(document, fallbacks);
      if (!split) return document;
      for (const { offset } of split.sections) usedFrom.set(offset, false);
      for (const { offset } of [...split.chosen, ...(split.common?.entries.values() ?? [])]) usedFrom.set(offset, true);
      return [split.common ?? [], asLayers(split.chosen, 'A profile')].flat();
    });
    if (this.#wanted.length === 0 && documents[0] && layers.length === 0) {
      const message = 'All of this file is for Spring profiles, so nothing is loaded from it. Name one in profiles.';
      warn({ code: 'source', message, place: documents[0] });
    }
    const starts = [...usedFrom.keys()].sort((a, b) => a - b);
    return { layers, isUsed: ({ offset }) => usedFrom.get(starts[lastAtOrBefore(starts, offset)] as number) ?? true };
  }

  #isActive(document: Mapping): boolean {
    const activation = takeActivation(document, this.#wanted);
    for (const name of activation?.names ?? []) this.spring.add(name);
    return activation?.isActive ?? true;
  }

  /** For a document that has only `defaults` and `profiles`. */
  #splitTable({ entries }: Mapping): Split | undefined {
    const keys = [...entries.keys()];
    if (keys.length === 0 || !keys.every((key) => /^(?:defaults|profiles)$/i.test(key))) return undefined;
    const named = (name: string): Mapping[] =>
      asLayers(
        keys.filter((key) => sameName(key, name)).map((key) => entries.get(key) as Value),
        `The section ${name}`,
      );
    const tables = named('profiles');
    const sections = tables.flatMap((table) => [...table.entries]);
    for (const [name] of sections) this.tabled.add(name);
    const chosen = this.#wanted.flatMap((name) => tables.flatMap((table) => table.entries.get(name) ?? []));
    return { sections: sections.map(([, section]) => section), chosen: [...named('defaults'), ...chosen] };
  }

  /**
   * `defaults` is an ordinary key too. A document is split only if it has a section for a wanted profile,
   * or if all its sections are known as profiles from a file that had one.
   */
  #splitBeside(document: Mapping, fallbacks: readonly string[]): Split | undefined {
    const sections = sectionsBeside(document);
    for (const [key] of sections) this.beside.add(key);
    const chosen = fallbacks.flatMap((profile) => sections.filter(([key]) => sameName(key, profile)));
    const areKnown = sections.length > 0 && sections.every(([key]) => this.#splitOff.has(key.toLowerCase()));
    if (chosen.length === 0 && !areKnown) return undefined;
    for (const [key] of sections) this.#splitOff.add(key.toLowerCase());
    const entries = [...document.entries];
    const defaults = entries.filter(([key]) => sameName(key, 'defaults'));
    return {
      common: mapping(document, new Map(entries.filter(([, value]) => !isSection(value)))),
      sections: sections.map(([, section]) => section),
      chosen: [...defaults, ...chosen].map(([, section]) => section),
    };
  }
}

interface Split {
  /** What belongs to no section, and so to every profile. */
  readonly common?: Mapping;
  readonly sections: readonly Value[];
  /** The defaults and the wanted sections, in the order to merge them. */
  readonly chosen: readonly Value[];
}

/** Whether a document has a section beside `defaults` for a profile. */
export function hasSectionBeside(documents: readonly Value[], profile: string): boolean {
  return documents.some((document) => sectionsBeside(document).some(([key]) => sameName(key, profile)));
}

function sectionsBeside(document: Value): [string, Value][] {
  if (document.kind !== 'map') return [];
  const sections = [...document.entries].filter(([, value]) => isSection(value));
  if (!sections.some(([key]) => sameName(key, 'defaults'))) return [];
  return sections.filter(([key]) => !/^(?:defaults|profiles)$/i.test(key));
}

function hasSpringKey({ entries }: Mapping): boolean {
  for (const key of entries.keys()) if (sameName(key.slice(0, 6), 'spring')) return true;
  return false;
}

function isSection({ kind }: Value): boolean {
  return kind === 'map' || kind === 'null';
}

function sameName(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}
