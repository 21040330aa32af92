import { resolve } from 'node:path';

const UNUSED = '\0unused';

/** Leaves out the parts of packages that cost time or touch the process. */
export const trimmedPackages = {
  name: 'trimmed-packages',
  async resolveId(id, importer = '') {
    // The main file of Handlebars registers require extensions.
    if (id === 'handlebars') return resolve('node_modules/handlebars/dist/cjs/handlebars.js');
    // The build of yaml for Node reads process.env for every token, and prints them all if LOG_TOKENS is set.
    if (id === 'yaml') return { id: resolve('node_modules/yaml/browser/index.js'), moduleSideEffects: false };
    // This keeps its parser out of the chunk that needs only its lexer.
    if (/node_modules[\\/]yaml[\\/]/.test(importer))
      return { ...(await this.resolve(id, importer)), moduleSideEffects: false };
    // Unless what it imports is free of side effects, @actions/core brings OIDC, exec and undici along.
    if (/@actions[\\/]core/.test(importer)) return { ...(await this.resolve(id, importer)), moduleSideEffects: false };
    // On import, @actions/github reads the event file, may print, and has undici install a global dispatcher.
    // Octokit only shapes requests here, so it needs neither a context nor a transport.
    const isUnused =
      /@actions[\\/]github/.test(importer) && ['./context.js', 'undici', '@actions/http-client'].includes(id);
    return isUnused ? UNUSED : null;
  },
  load(id) {
    if (id !== UNUSED) return null;
    return 'export class Context {} export class HttpClient { getAgent() {} getAgentDispatcher() {} } export let fetch;';
  },
};
