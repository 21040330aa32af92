import { resolve } from 'node:path';

/** Modules of our own that load only when a run first calls one of these functions. */
const LATE_MODULES = new Map([
  [resolve('src/format/yaml/compose.ts'), ['composedStream']],
  [resolve('src/render/rare-functions.ts'), ['rareFunctions']],
]);

const PREFIX = '\0late:';
const IMPORT_NOW = /IMPORT_NOW\(Promise\.resolve\(\)\.then\(\(\) => (require\("[^"]+"\))\)\)/g;

/**
 * Puts a stand-in before each of those functions, so the source imports plainly and a synchronous caller
 * loads late. The stand-in holds an `import()`, for which the bundler makes a chunk that shares our classes
 * with the rest. Its promise is then taken away.
 */
export const lateModules = {
  name: 'late-modules',
  resolveId(id, importer) {
    if (!importer || !id.startsWith('.')) return null;
    const path = resolve(importer, '..', id);
    return LATE_MODULES.has(path) ? PREFIX + [...LATE_MODULES.keys()].indexOf(path) : null;
  },
  load(id) {
    if (!id.startsWith(PREFIX)) return null;
    const [path, names] = [...LATE_MODULES][id.slice(PREFIX.length)];
    const loaded = `IMPORT_NOW(import(${JSON.stringify(path)}))`;
    return names.map((name) => `export const ${name} = (...args) => ${loaded}.${name}(...args);`).join('\n');
  },
  renderChunk(code) {
    const direct = code.replace(IMPORT_NOW, '$1');
    if (direct.includes('IMPORT_NOW')) this.error('The bundler has changed how it writes import(). Adapt IMPORT_NOW.');
    return direct;
  },
};
