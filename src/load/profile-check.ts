import { planError, quotedKey } from '../model/problems.ts';
import { didYouMean } from '../model/suggest.ts';
import { byCodePoint } from '../model/text.ts';
import type { FoundProfiles } from './profiles.ts';

/** Throws if a requested profile exists in none of the loads. There is one load, or two for `diff`. */
export function checkProfiles(requested: readonly string[], loads: readonly FoundProfiles[]): void {
  const exact = ['default', ...loads.flatMap((found) => found.exact)];
  const anyCase = loads.flatMap((found) => found.anyCase);
  const unknown = requested.find(
    (profile) => !exact.includes(profile) && !anyCase.some((name) => name.toLowerCase() === profile.toLowerCase()),
  );
  if (unknown === undefined) return;
  const known = [...new Set([...exact, ...anyCase])].sort(byCodePoint);
  throw planError(
    'source',
    `No file or section has the profile ${quotedKey(unknown)}. These exist: ${known.join(', ')}.${didYouMean(unknown, known)}`,
  );
}
