import { planError, quotedKey } from '../model/problems.ts';
import { didYouMean } from '../model/suggest.ts';
import { byCodePoint } from '../model/text.ts';
import type { FoundProfiles } from './profiles.ts';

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
