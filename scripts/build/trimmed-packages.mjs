// Keeps out of the bundle the parts of packages that cost start-up time or change the process. No package's code is
// rewritten: an import is resolved to another of the package's published files, or to an empty module.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';

/** Packages for which another published build is bundled in place of the main file. */
const OTHER_BUILDS = new Map([
  // The main file of Handlebars registers `require` extensions.
  ['handlebars', 'node_modules/handlebars/dist/cjs/handlebars.js'],
  // The build of yaml for Node reads process.env for every token, and prints them all if LOG_TOKENS is set.
  ['yaml', 'node_modules/yaml/browser/index.js'],
]);

/**
 * Imports of @actions/github that get an empty module. On import they read the event file, may print, and install a global
 * HTTP dispatcher. Octokit only builds our requests and never sends one, so it needs neither a context nor a transport.
 */
const STUBBED_IN_GITHUB = ['./context.js', 'undici', '@actions/http-client'];
const STUB_ID = '\0stub';
const STUB =
  'export class Context {} export class HttpClient { getAgent() {} getAgentDispatcher() {} } export let fetch;';

const CORE = '@actions/core';

/** The names above that no bundle has imported so far. */
const notYetFound = new Set([...OTHER_BUILDS.keys(), ...STUBBED_IN_GITHUB, CORE]);

export const trimmedPackages = {
  name: 'trimmed-packages',
  async resolveId(id, importer = '') {
    const isImportedBy = (name) => importer.replaceAll('\\', '/').includes(`node_modules/${name}/`);
    if (OTHER_BUILDS.has(id) && existsSync(OTHER_BUILDS.get(id))) {
      notYetFound.delete(id);
      return resolve(OTHER_BUILDS.get(id));
    }
    if (isImportedBy('@actions/github') && STUBBED_IN_GITHUB.includes(id)) {
      notYetFound.delete(id);
      return STUB_ID;
    }
    if (!isImportedBy(CORE)) return null;
    // Marking its imports as free of side effects lets tree shaking drop OIDC, exec and undici, which we never call.
    notYetFound.delete(CORE);
    return { ...(await this.resolve(id, importer)), moduleSideEffects: false };
  },
  load: (id) => (id === STUB_ID ? STUB : null),
};

/** Call it after all bundles are built. An upgrade that renames one of these modules would bring it back unnoticed. */
export function checkTrimmedModulesWereFound() {
  if (notYetFound.size === 0) return;
  const names = [...notYetFound].join(', ');
  throw new Error(
    `scripts/build/trimmed-packages.mjs names modules that no longer exist or are not imported: ${names}.`,
  );
}
