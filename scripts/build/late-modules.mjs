import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';

/**
 * Modules of our own that load only when a run first calls a function of theirs, by the chunk that holds them.
 * From outside its chunk, a class of theirs can only be used with `new`.
 */
const LATE_CHUNKS = {
  // V8 builds the set of each \p{…} in a pattern as it reads the file, so defuse and fmt/quote cost more than their size.
  defuse: ['write/defuse'],
  'common-functions': ['render/common-functions'],
  detect: ['format/detect', 'source/stray-bytes'],
  dumps: ['format/dump/json', 'format/dump/yaml'],
  env: ['write/exports'],
  fmt: ['gotemplate/fmt/float', 'gotemplate/fmt/quote', 'gotemplate/functions/equality'],
  hints: ['format/yaml/unknown-alias', 'load/foreign-braces', 'model/suggest'],
  layering: [
    'load/last-steps',
    'merge/dotted-parents',
    'merge/indexed-keys',
    'merge/list-identities',
    'merge/overrides',
    'merge/references',
  ],
  log: ['write/log-lines'],
  'own-text': ['render/printed/own-text', 'render/printed/read-back'],
  placeholders: ['doubts', 'expand', 'index', 'syntax'].map((name) => `render/placeholders/${name}`),
  print: ['write/job-table', 'write/print'],
  problems: ['run/screen', 'write/problem-text'],
  profiles: ['load/profile-check', 'merge/spring', 'source/profile-files'],
  'rare-functions': ['render/rare-functions'],
  scanner: ['format/scanned-tree', 'format/scanner'],
  selecting: ['flatten/select', 'format/front-matter', 'model/pattern'],
  tags: ['render/tags'],
  'yaml-lexer': ['format/yaml/lexer', 'format/yaml/structure', 'format/yaml/survey', 'format/yaml/tighten'],
  'yaml-parser': ['format/yaml/complaints', 'format/yaml/compose'],
};

const fileOf = (module) => resolve(`src/${module}.ts`);
const CHUNK_OF = new Map(
  Object.entries(LATE_CHUNKS).flatMap(([chunk, modules]) => modules.map((module) => [fileOf(module), chunk])),
);

const STAND_IN = '\0stand-in:';
const CHUNK = '\0late/';
const IMPORT_NOW =
  /IMPORT_NOW\(Promise\.resolve\(\)\.then\(\(\) => (require\("[^"]+"\))\)(?:\.then\(\(n\) => n(\.\w+)\))?\)/g;

/** The functions and classes that a file exports, each with whether it is a class. */
function callablesOf(file) {
  const declarations = readFileSync(file, 'utf8').matchAll(/^export (?:(class)|(?:async )?function\*?) (\w+)/gm);
  return new Map(Array.from(declarations, ([, keyword, name]) => [name, keyword === 'class']));
}

function standIn(file) {
  const chunk = JSON.stringify(CHUNK + CHUNK_OF.get(file));
  const calls = Array.from(
    callablesOf(file),
    ([name, isClass]) =>
      `export function ${name}(...args) { return ${isClass ? 'new ' : ''}(load().${name})(...args); }`,
  );
  const load = `let loaded; const load = () => (loaded ??= IMPORT_NOW(import(${chunk})));`;
  return [load, ...calls].join('\n');
}

/**
 * Puts a stand-in before each of those functions, so the source imports plainly and a synchronous caller
 * loads late. The stand-in holds an `import()`, for which the bundler makes a chunk that shares our classes
 * with the rest. Its promise is then taken away.
 */
export const lateModules = {
  name: 'late-modules',
  resolveId(id, importer) {
    if (id.startsWith(CHUNK)) return id;
    const file = importer && id.startsWith('.') ? resolve(importer, '..', id) : id;
    // A constant can't wait for a call, so a module that exports one loads as any other.
    if (!CHUNK_OF.has(file) || /^export (?:const|let|\{|\*)/m.test(readFileSync(file, 'utf8'))) return null;
    const isInside = importer.startsWith('\0') || CHUNK_OF.get(importer) === CHUNK_OF.get(file);
    return { id: isInside ? file : `${STAND_IN}${[...CHUNK_OF.keys()].indexOf(file)}`, moduleSideEffects: false };
  },
  load(id) {
    if (id.startsWith(STAND_IN)) return standIn([...CHUNK_OF.keys()][id.slice(STAND_IN.length)]);
    const files = id.startsWith(CHUNK) ? LATE_CHUNKS[id.slice(CHUNK.length)].map(fileOf) : [];
    return (
      files.map((file) => `export { ${[...callablesOf(file).keys()]} } from ${JSON.stringify(file)};`).join('\n') ||
      null
    );
  },
  renderChunk(code) {
    const direct = code.replace(IMPORT_NOW, '$1$2');
    if (direct.includes('IMPORT_NOW')) this.error('The bundler has changed how it writes import(). Adapt IMPORT_NOW.');
    return direct;
  },
};
