import { dirname, join } from 'node:path';

/** The packages that load only when a run first uses one of these names, by the chunk that holds them. */
export const CHUNKS = {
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
  regex: { re2js: ['RE2JS'] },
  schema: {
    ajv: ['Ajv'],
    'ajv/dist/2019.js': ['Ajv2019'],
    'ajv/dist/2020.js': ['Ajv2020'],
    'ajv-formats/dist/formats.js': ['fullFormats'],
  },
  toml: { 'toml-eslint-parser': ['parseTOML'] },
};

const LAZY = new Map([
  ['node:crypto', { file: 'node:crypto', names: ['createHash'] }],
  ...Object.entries(CHUNKS).flatMap(([chunk, modules]) =>
    Object.entries(modules).map(([module, names]) => [module, { file: `./chunks/${chunk}.cjs`, names }]),
  ),
]);

/** Replaces each of those imports by getters, so the source imports plainly and even a synchronous caller loads late. */
export const lazyImports = {
  name: 'lazy-imports',
  setup(build) {
    build.onResolve({ filter: /./ }, ({ path, namespace }) => {
      if (namespace === 'lazy') return { path, external: true };
      return LAZY.has(path) ? { path, namespace: 'lazy', sideEffects: false } : undefined;
    });
    build.onLoad({ filter: /./, namespace: 'lazy' }, ({ path }) => {
      const { file, names } = LAZY.get(path);
      const getters = names.map((name) => `get ${name}() { return (loaded ??= require('${file}')).${name}; }`);
      return { contents: `let loaded; module.exports = { ${getters.join(', ')} };` };
    });
  },
};

const packageFile = (path) => join(process.cwd(), 'node_modules', path);

/** Leaves out the parts of packages that cost time or touch the process, and that nothing here uses. */
export const trimmedPackages = {
  name: 'trimmed-packages',
  setup(build) {
    // The Node build of yaml reads process.env for every token.
    build.onResolve({ filter: /^yaml$/ }, () => ({
      path: packageFile('yaml/browser/dist/index.js'),
      sideEffects: false,
    }));
    // The main file of Handlebars registers require extensions.
    build.onResolve({ filter: /^handlebars$/ }, () => ({ path: packageFile('handlebars/dist/cjs/handlebars.js') }));
    // Unless its modules are free of side effects, @actions/core brings OIDC, exec and undici along.
    build.onResolve(
      { filter: /^(\.\/|@actions\/(exec|http-client))/ },
      async ({ path, importer, kind, pluginData }) => {
        if (pluginData || !/@actions[\\/]core/.test(importer)) return undefined;
        return {
          ...(await build.resolve(path, { resolveDir: dirname(importer), kind, pluginData: true })),
          sideEffects: false,
        };
      },
    );
    // On import, @actions/github reads the event file, may print, and has undici install a global dispatcher.
    // Octokit only shapes requests here, so it needs neither a context nor a transport.
    build.onResolve({ filter: /^(\.\/context\.js|undici|@actions\/http-client)$/ }, ({ importer }) =>
      /@actions[\\/]github/.test(importer) ? { path: 'unused', namespace: 'unused' } : undefined,
    );
    build.onLoad({ filter: /./, namespace: 'unused' }, () => ({
      contents:
        'export class Context {} export class HttpClient { getAgent() {} getAgentDispatcher() {} } export let fetch;',
    }));
  },
};
