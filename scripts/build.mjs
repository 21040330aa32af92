// Builds dist/: the three doors, the chunks that load on demand, the type declarations and the licence notices.
import { chmodSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'rolldown';
import { writeDeclarations } from './build/declarations.mjs';
import { lazyImports, PACKAGE_CHUNKS, packageEntries } from './build/lazy-packages.mjs';
import { writeNotices } from './build/notices.mjs';
import { trimmedPackages } from './build/trimmed-packages.mjs';

/** Everything is CommonJS, since Node's loader for ES modules takes longer to start. */
function bundle(input, plugins, output) {
  return build({
    input,
    plugins: [...plugins, trimmedPackages],
    preserveEntrySignatures: 'allow-extension',
    checks: { bundlerTimings: false },
    platform: 'node',
    moduleTypes: { '.hbs': 'text' },
    transform: { target: 'node20' },
    output: {
      format: 'cjs',
      dir: 'dist',
      entryFileNames: '[name].cjs',
      chunkFileNames: 'chunks/[name].cjs',
      dynamicImportInCjs: false,
      comments: false,
      strict: true,
      topLevelVar: true,
      generatedCode: { symbols: false },
      // One other character would make V8 hold and scan the whole file as UTF-16.
      charset: 'ascii',
      // Names stay, for stack traces and profiles.
      minify: { mangle: false },
      ...output,
    },
  });
}

rmSync('dist', { recursive: true, force: true });
const ownCode = [lazyImports];
const postBanner = ({ name }) => (name === 'cli' ? '#!/usr/bin/env node' : '');
const results = await Promise.all([
  // The Action shares no chunk with the other doors, so a plain run reads one file.
  bundle({ action: 'src/action.ts' }, ownCode, {
    chunkFileNames: 'action/[name].cjs',
    minify: true,
  }),
  bundle({ cli: 'src/cli.ts', library: 'src/index.ts' }, ownCode, { postBanner }),
  ...Object.keys(PACKAGE_CHUNKS).map((name) =>
    bundle({ [`packages/${name}`]: `package:${name}` }, [packageEntries], { minify: true, exports: 'named' }),
  ),
]);
const chunks = results.flatMap(({ output }) => output);

const { exports } = chunks.find(({ name }) => name === 'library');
writeFileSync(
  'dist/index.js',
  `import library from './library.cjs';\nexport const { ${exports.join(', ')} } = library;\n`,
);
chmodSync('dist/cli.cjs', 0o755);
writeNotices(chunks, 'dist/THIRD-PARTY-NOTICES.txt');
writeDeclarations('dist/types');
