import { hasSectionBeside, Sections } from '../merge/sections.ts';
import type { Value } from '../model/value.ts';
import type { LocatedSources } from '../source/locate.ts';

/** The profiles that a load has met. */
export interface FoundProfiles {
  readonly exact: readonly string[];
  /** Those of the fallback spellings, which match in any letter case. */
  readonly anyCase: readonly string[];
}

/**
 * A profile has two main spellings: `name-PROFILE.*` and a section under `profiles`. Its fallback spellings
 * count only if no source has a main one.
 */
export class Profiles {
  readonly sections: Sections;
  readonly #wanted: readonly string[];
  readonly #files: LocatedSources['profileFiles'];
  readonly #findTabled: (() => Promise<ReadonlySet<string>>) | undefined;
  #tabled: ReadonlySet<string> | undefined;

  /** `findTabled` looks ahead for sections under `profiles`. Without it, no fallback counts. */
  constructor(
    wanted: readonly string[],
    files: LocatedSources['profileFiles'],
    findTabled?: () => Promise<ReadonlySet<string>>,
  ) {
    this.sections = new Sections(wanted);
    this.#wanted = [...new Set(wanted)];
    this.#files = files;
    this.#findTabled = findTabled;
  }

  get found(): FoundProfiles {
    const { tabled, spring, beside } = this.sections;
    return {
      exact: [...(this.#files?.dashed ?? []), ...tabled, ...spring],
      anyCase: [...(this.#files?.dotted ?? []), ...beside],
    };
  }

  async fallsBack(profile: string): Promise<boolean> {
    const isMain = profile === 'default' || this.#files?.dashed.has(profile) || this.sections.tabled.has(profile);
    if (isMain || !this.#findTabled) return false;
    this.#tabled ??= await this.#findTabled();
    return !this.#tabled.has(profile);
  }

  /** The wanted profiles whose sections beside `defaults` count in these documents. */
  async fallbacksIn(documents: readonly Value[]): Promise<string[]> {
    const fallbacks: string[] = [];
    for (const profile of this.#wanted) {
      if (hasSectionBeside(documents, profile) && (await this.fallsBack(profile))) fallbacks.push(profile);
    }
    return fallbacks;
  }
}
