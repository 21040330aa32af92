/** The packages that load only when a run first uses one of these names, by the chunk that holds them. */
export const PACKAGE_CHUNKS = {
  chalk: { chalk: ['Chalk'] },
  expressions: {
    '@actions/expressions': ['Evaluator', 'Lexer', 'Parser', 'data'],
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
};

const LAZY = new Map([
  // @actions/core imports it under this name, and needs it only to write a command.
  ['os', { file: 'node:os', names: ['EOL'] }],
  ['node:crypto', { file: 'node:crypto', names: ['createHash', 'randomBytes', 'randomInt', 'randomUUID'] }],
  ...Object.entries(PACKAGE_CHUNKS).flatMap(([chunk, modules]) =>
    Object.entries(modules).map(([module, names]) => [module, { file: `packages/${chunk}.cjs`, names }]),
  ),
]);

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
    const { file, names } = LAZY.get(decodeURIComponent(id.slice('\0lazy:'.length, -'.cjs'.length)));
    const getters = names.map((name) => `get ${name}() { return (loaded ??= require('${file}')).${name}; }`);
    return `let loaded; module.exports = { ${getters.join(', ')} };`;
  },
  renderChunk: (code, { fileName }) =>
    code.replace(/require\(["'](?=packages\/)/g, fileName.includes('/') ? '$&../' : '$&./'),
};
