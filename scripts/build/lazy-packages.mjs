/** The packages that load only when a run first uses one of these names, by the chunk that holds them. */
export const PACKAGE_CHUNKS = {
  chalk: { chalk: ['Chalk'] },
  expressions: {
    '@actions/expressions': ['Lexer', 'Parser'],
    '@actions/expressions/ast': [
      'Binary',
      'ContextAccess',
      'FunctionCall',
      'Grouping',
      'IndexAccess',
      'Literal',
      'Logical',
      'Unary',
    ],
  },
  github: { '@actions/github/lib/utils': ['GitHub'] },
  glob: { tinyglobby: ['globSync'] },
  handlebars: { handlebars: ['create'] },
  json: { '@humanwhocodes/momoa': ['parse'] },
  pino: { pino: ['pino'] },
  properties: { 'dot-properties': ['parseLines'] },
  regex: { re2js: ['RE2JS'] },
  schema: {
    ajv: ['Ajv', '_'],
    'ajv/dist/2019.js': ['Ajv2019'],
    'ajv/dist/2020.js': ['Ajv2020'],
    'ajv-draft-04': ['default'],
    'ajv-formats/dist/formats.js': ['fullFormats'],
  },
  toml: { 'smol-toml': ['parse', 'TomlError'] },
  'yaml-lexer': { yaml: ['CST', 'Lexer'] },
  'yaml-parser': { yaml: ['Composer', 'Parser', 'isAlias', 'isMap', 'isScalar'] },
};

/** For each module, the file that each of its names comes from. */
const LAZY = new Map([
  ['node:crypto', ['createHash', 'randomBytes', 'randomInt', 'randomUUID'].map((name) => [name, 'node:crypto'])],
]);
for (const [chunk, modules] of Object.entries(PACKAGE_CHUNKS)) {
  for (const [module, names] of Object.entries(modules)) {
    LAZY.set(module, [...(LAZY.get(module) ?? []), ...names.map((name) => [name, `packages/${chunk}.cjs`])]);
  }
}

/** Makes `package:NAME` the entry of a chunk. */
export const packageEntries = {
  name: 'package-entries',
  resolveId: (id) => (id.startsWith('package:') ? `\0${id}` : null),
  load(id) {
    const modules = Object.entries(PACKAGE_CHUNKS[id.replace('\0package:', '')] ?? {});
    return modules.map(([module, names]) => `export { ${names.join(', ')} } from '${module}';`).join('\n') || null;
  },
};

/**
 * Replaces each of those imports by getters, so the source imports plainly and even a synchronous
 * caller loads late.
 */
export const lazyImports = {
  name: 'lazy-imports',
  resolveId(id, importer) {
    if (importer?.startsWith('\0lazy:')) return { id, external: true };
    return LAZY.has(id) ? { id: `\0lazy:${encodeURIComponent(id)}.cjs`, moduleSideEffects: false } : null;
  },
  load(id) {
    if (!id.startsWith('\0lazy:')) return null;
    const names = LAZY.get(decodeURIComponent(id.slice('\0lazy:'.length, -'.cjs'.length)));
    const getters = names.map(
      ([name, file]) => `get ${name}() { return (loaded.${name} ??= require('${file}').${name}); }`,
    );
    return `const loaded = {}; module.exports = { ${getters.join(', ')} };`;
  },
  renderChunk: (code, { fileName }) =>
    code.replace(/require\(["'](?=packages\/)/g, fileName.includes('/') ? '$&../' : '$&./'),
};
