import { hasSectionBeside, Sections } from '../merge/sections.ts';
import { planError, quotedKey } from '../model/problems.ts';
import { didYouMean } from '../model/suggest.ts';
import { byCodePoint } from '../model/text.ts';
import type { Value } from '../model/value.ts';
import type { Located } from '../source/locate.ts';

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
  readonly #files: Located['profileFiles'];
  readonly #findTabled: (() => Promise<ReadonlySet<string>>) | undefined;
  #tabled: ReadonlySet<string> | undefined;

  /** `findTabled` looks ahead for sections under `profiles`. Without it, no fallback counts. */
  constructor(
    wanted: readonly string[],
    files: Located['profileFiles'],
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

/** Throws for a wanted profile that none of the loads has met. */
export function checkProfiles(wanted: readonly string[], loads: readonly FoundProfiles[]): void {
  const exact = ['default', ...loads.flatMap((found) => found.exact)];
  const anyCase = loads.flatMap((found) => found.anyCase);
  const unknown = wanted.find(
    (profile) => !exact.includes(profile) && !anyCase.some((name) => name.toLowerCase() === profile.toLowerCase()),
  );
  if (unknown === undefined) return;
  const known = [...new Set([...exact, ...anyCase])].sort(byCodePoint);
  throw planError(
    'source',
    `No file or section has the profile ${quotedKey(unknown)}. These exist: ${known.join(', ')}.${didYouMean(unknown, known)}`,
  );
}
