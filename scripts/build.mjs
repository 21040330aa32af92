// Builds dist/: the three doors, a chunk for each heavy package, the type declarations and the licence notices.
import { chmodSync, rmSync } from 'node:fs';
import { build } from 'esbuild';
import { writeDeclarations } from './build/declarations.mjs';
import { writeNotices } from './build/notices.mjs';
import { CHUNKS, lazyImports, trimmedPackages } from './build/plugins.mjs';

const common = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  minifyWhitespace: true,
  minifySyntax: true,
  legalComments: 'none',
  metafile: true,
  logLevel: 'warning',
  loader: { '.hbs': 'text' },
};

// The doors are CommonJS where they can be, since Node's module loader for ESM takes longer to start.
const doors = [
  { entryPoints: ['src/action.ts'], outfile: 'dist/action.cjs' },
  { entryPoints: ['src/cli.ts'], outfile: 'dist/cli.cjs', banner: { js: '#!/usr/bin/env node' } },
  {
    entryPoints: ['src/index.ts'],
    outfile: 'dist/index.js',
    format: 'esm',
    banner: { js: 'import{createRequire}from"node:module";const require=createRequire(import.meta.url);' },
  },
].map((door) => ({ ...common, ...door, plugins: [lazyImports, trimmedPackages] }));

const chunks = Object.entries(CHUNKS).map(([name, modules]) => {
  const lines = Object.entries(modules).map(([module, names]) => `export { ${names.join(', ')} } from '${module}';`);
  const stdin = { contents: lines.join('\n'), resolveDir: '.' };
  const define = { 'import.meta.url': '__filename' };
  return { ...common, stdin, define, outfile: `dist/chunks/${name}.cjs`, minify: true, plugins: [trimmedPackages] };
});

rmSync('dist', { recursive: true, force: true });
const results = await Promise.all([...doors, ...chunks].map(build));
chmodSync('dist/cli.cjs', 0o755);
writeNotices(
  results.map(({ metafile }) => metafile),
  'dist/THIRD-PARTY-NOTICES.txt',
);
writeDeclarations('dist/types');
