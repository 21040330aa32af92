// A profile can be spelled in several ways. This decides, across all sources, which spellings count.
//
//   Primary:   a file `app-qa.yaml`, or a section under the key `profiles`
//   Fallback:  a file `app.qa.yaml` or `.env.qa`, or a top-level section `qa` next to `defaults` or `default`
//
// The fallbacks can also be ordinary files and keys, so they count only for a profile with no primary spelling.
import { hasTopLevelSection, ProfileSections } from '../merge/profile-sections.ts';
import type { Value } from '../model/value.ts';
import type { LocatedSources } from '../source/locate.ts';

/** The names of the profiles that exist in the sources of one load. */
export interface FoundProfiles {
  /** These match only in the same letter case. */
  readonly exact: readonly string[];
  /** Those with a fallback spelling, which match in any letter case. */
  readonly anyCase: readonly string[];
}

export class Profiles {
  readonly sections: ProfileSections;
  readonly #requested: readonly string[];
  readonly #files: LocatedSources['profileFiles'];
  readonly #lookAhead: (() => Promise<ReadonlySet<string>>) | undefined;
  #lookAheadResult: ReadonlySet<string> | undefined;

  /** `lookAhead` finds the sections under `profiles` in all files, later ones too. Without it, no fallback counts. */
  constructor(
    requested: readonly string[],
    files: LocatedSources['profileFiles'],
    lookAhead?: () => Promise<ReadonlySet<string>>,
  ) {
    this.sections = new ProfileSections(requested);
    this.#requested = [...new Set(requested)];
    this.#files = files;
    this.#lookAhead = lookAhead;
  }

  get found(): FoundProfiles {
    const { underProfilesKey, inSpringConditions, atTopLevel } = this.sections;
    return {
      exact: [...(this.#files?.dashed ?? []), ...underProfilesKey, ...inSpringConditions],
      anyCase: [...(this.#files?.dotted ?? []), ...atTopLevel],
    };
  }

  /** Whether the fallback spellings of this profile count. */
  async usesFallbacks(profile: string): Promise<boolean> {
    const hasPrimary =
      profile === 'default' || this.#files?.dashed.has(profile) || this.sections.underProfilesKey.has(profile);
    if (hasPrimary || !this.#lookAhead) return false;
    this.#lookAheadResult ??= await this.#lookAhead();
    return !this.#lookAheadResult.has(profile);
  }

  /** The requested profiles for which these documents have a top-level section that counts. */
  async fallbacksIn(documents: readonly Value[]): Promise<string[]> {
    const fallbacks: string[] = [];
    for (const profile of this.#requested) {
      if (hasTopLevelSection(documents, profile) && (await this.usesFallbacks(profile))) fallbacks.push(profile);
    }
    return fallbacks;
  }
}
