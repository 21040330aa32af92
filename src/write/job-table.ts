import { compactJson } from '../format/dump/json.ts';
import { childOf } from '../model/path.ts';
import { childrenOf, isScalar, type List, type Value } from '../model/value.ts';
import { HIDDEN } from '../run/secret-texts.ts';
import type { Secrets } from '../run/secrets.ts';

// Jobs with more distinct keys than this have few in common, so most cells of a table would be empty.
const MAX_COLUMNS = 200;

/**
 * A matrix's jobs with secrets redacted: a row of keys, then a row for each job. Undefined if there is no key or too
 * many.
 */
export function jobTable(jobs: List, secrets: Secrets): string[][] | undefined {
  const members = jobs.items.flatMap((job) => [...childrenOf(job)]);
  const keys = new Set(members.map(([key]) => key));
  const secretKeys = new Set(members.filter(([, value]) => secrets.hasSecretName(value)).map(([key]) => key));
  if (keys.size === 0 || keys.size > MAX_COLUMNS) return undefined;
  const shown = (value: Value | undefined): string => {
    if (!value) return '';
    return secrets.isMasked(value) ? HIDDEN : secrets.redact(isScalar(value) ? value.text : compactJson(value));
  };
  const rows = jobs.items.map((job) => {
    return Array.from(keys, (key) => shown(childOf(job, key)));
  });
  return [Array.from(keys, (key) => (secretKeys.has(key) ? HIDDEN : secrets.redact(key))), ...rows];
}
