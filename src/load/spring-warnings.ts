// Warns where Spring Boot would get other values than the plan has: it would load other files, load them in another
// order, or read a key differently.
import { dirname } from 'node:path';
import { warnOfKeySpellings } from '../merge/relaxed-binding.ts';
import { lookup } from '../model/path.ts';
import { quoted, type Warn } from '../model/problems.ts';
import { isScalar, type Mapping, type Value } from '../model/value.ts';
import { parseFileName } from '../source/file-name.ts';
import type { SourceFile } from '../source/locate.ts';
import { isSpringFileName } from '../source/spring-names.ts';

export interface LoadedSources {
  readonly requestedProfiles: readonly string[];
  /** The profiles that have a file or document. Known only if some profile is requested. */
  readonly existingProfiles: readonly string[];
  /** In the order in which they were merged. */
  readonly files: readonly SourceFile[];
}

/** The file name in an item of `spring.config.import`, such as `optional:classpath:db/pool.yml`. */
const IMPORTED_FILE = /(?:^|[:/\\])([^:/\\]+\.(?:ya?ml|properties))(?:$|\?)/;

export function warnOfSpringDifferences(plan: Mapping, loaded: LoadedSources, warn: Warn): void {
  if (!loaded.files.some(({ baseName }) => isSpringFileName(baseName))) return;
  warnOfProfileKeys(plan, loaded, warn);
  warnOfImports(plan, loaded, warn);
  warnOfFileOrder(loaded, warn);
  const springFiles = loaded.files.filter(
    ({ baseName }) => isSpringFileName(baseName) || parseFileName(baseName).format === 'properties',
  );
  warnOfKeySpellings(plan, new Set(springFiles.map(({ name }) => name)), warn);
}

/** Spring activates the profiles that keys such as `spring.profiles.active` name. Here only the input does. */
function warnOfProfileKeys(plan: Mapping, loaded: LoadedSources, warn: Warn): void {
  const { requestedProfiles: requested, existingProfiles } = loaded;
  const isLeftOut = (profile: string): boolean =>
    requested.length === 0 ? profile !== 'default' : !requested.includes(profile) && existingProfiles.includes(profile);
  // As on Spring's command line, the input `profiles` replaces `active` and `default`.
  const names = requested.length === 0 ? ['active', 'default', 'include', 'group.default'] : ['include'];
  for (const name of [...names, ...requested.map((profile) => `group.${profile}`)]) {
    const key = `spring.profiles.${name}`;
    const found = findItem(plan, key, isLeftOut);
    if (!found) continue;
    const alternative = requested.length === 0 ? ', or set profiles to default for none' : '';
    const message = `Spring would also load the profile ${quoted(found.item)}, but ${key} is an ordinary key here. Add the profile to the input profiles${alternative}.`;
    warn({ code: 'source', message, place: found.value });
  }
}

function warnOfImports(plan: Mapping, { files }: LoadedSources, warn: Warn): void {
  const fileNames = new Set(files.map(({ baseName }) => baseName));
  const imported = findItem(plan, 'spring.config.import', (item) => {
    const fileName = IMPORTED_FILE.exec(item)?.[1];
    return fileName !== undefined && !fileNames.has(fileName);
  });
  if (!imported) return;
  const message = `Spring would also load ${quoted(imported.item)}, but spring.config.import is an ordinary key here. Add that file to files, with optional: in front if it may be absent.`;
  warn({ code: 'source', message, place: imported.value });
}

/**
 * With `files: application.yml, application.properties`, the file `application-qa.yml` follows the first, and so the
 * second overrides it. Spring loads all profile files last.
 */
function warnOfFileOrder({ files, requestedProfiles }: LoadedSources, warn: Warn): void {
  const seen = new Map<string, string>();
  const identity = ({ name, keys }: SourceFile, stem: string): string => JSON.stringify([keys, dirname(name), stem]);
  for (const file of files.filter(({ baseName }) => isSpringFileName(baseName))) {
    const { stem } = parseFileName(file.baseName);
    const profileFile = requestedProfiles
      .map((profile) => seen.get(identity(file, `${stem}-${profile}`)))
      .find(Boolean);
    // A glob that has this order gets a warning of its own, but lists no base file before the profile's.
    if (profileFile && seen.has(identity(file, stem))) {
      const message = `${file.baseName} is loaded after ${profileFile}, and overrides it. In Spring the profile wins. For that, list ${profileFile} in files after ${file.baseName}.`;
      warn({ code: 'source', message });
    }
    seen.set(identity(file, stem), file.baseName);
  }
}

/** The first item that passes the test, in a key that holds a list, comma-separated text, or `key[0]`, `key[1]`… */
function findItem(
  plan: Mapping,
  key: string,
  test: (item: string) => boolean,
): { item: string; value: Value } | undefined {
  const whole = lookup(plan, key);
  const values = whole?.kind === 'list' ? [...whole.items] : whole ? [whole] : [];
  for (let index = 0, next = lookup(plan, `${key}[0]`); next; next = lookup(plan, `${key}[${++index}]`))
    values.push(next);
  for (const value of values.filter(isScalar)) {
    const items = value.text.split(',').map((item) => item.trim());
    const item = items.find((text) => text !== '' && test(text));
    if (item !== undefined) return { item, value };
  }
  return undefined;
}
