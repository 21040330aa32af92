// Builds dist/: the entry points, the chunks that load on demand, the type declarations and the licence notices.
import { chmodSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { build } from 'rolldown';
import { writeDeclarations } from './build/declarations.mjs';
import { lazyImports, PACKAGE_CHUNKS, packageEntries } from './build/lazy-packages.mjs';
import { writeNotices } from './build/notices.mjs';
import { checkTrimmedModulesWereFound, trimmedPackages } from './build/trimmed-packages.mjs';

/** V8 scans all of dist/action.cjs at the start of every run. Code that few runs need belongs behind an `import()`. */
const MAX_ACTION_BYTES = 180_000;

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
const postBanner = ({ name }) => (name === 'cli' ? '#!/usr/bin/env node' : '');
const results = await Promise.all([
  // The Action shares no chunk with the other entry points, so a plain run reads one file.
  bundle({ action: 'src/action.ts' }, [lazyImports], {
    chunkFileNames: 'action/[name].cjs',
    minify: true,
  }),
  bundle(
    { cli: 'src/cli.ts', library: 'src/index.ts', check: 'src/actions/check.ts', diff: 'src/actions/diff.ts' },
    [lazyImports],
    { postBanner },
  ),
  ...Object.keys(PACKAGE_CHUNKS).map((name) =>
    bundle({ [`packages/${name}`]: `package:${name}` }, [packageEntries], { minify: true, exports: 'named' }),
  ),
]);
const chunks = results.flatMap(({ output }) => output);

const actionBytes = statSync('dist/action.cjs').size;
if (actionBytes > MAX_ACTION_BYTES) {
  throw new Error(
    `dist/action.cjs has ${actionBytes} bytes, over its budget of ${MAX_ACTION_BYTES}. Load the new code with import(), or list a new package in scripts/build/lazy-packages.mjs.`,
  );
}
checkTrimmedModulesWereFound();

const { exports } = chunks.find(({ name }) => name === 'library');
writeFileSync(
  'dist/index.js',
  `import library from './library.cjs';\nexport const { ${exports.join(', ')} } = library;\n`,
);
chmodSync('dist/cli.cjs', 0o755);
writeNotices(chunks, 'dist/THIRD-PARTY-NOTICES.txt');
writeDeclarations('dist/types');
