import { fileURLToPath } from 'node:url';
import { configDefaults, defineConfig } from 'vitest/config';

const root = fileURLToPath(new URL('.', import.meta.url)).replaceAll('\\', '/');

export default defineConfig({
  // Each rerun in watch mode rewrites dist/, which must not start another rerun.
  server: { watch: { ignored: [`${root}dist/**`] } },
  test: {
    include: ['test/**/*.test.js'],
    // These need act. They have a configuration of their own, which `npm run test:workflows` uses.
    exclude: [...configDefaults.exclude, 'test/workflows/**'],
    globalSetup: 'test/support/global-setup.js',
    // The tests don't import the source files, so watch mode has to be told that they depend on them.
    forceRerunTriggers: [...configDefaults.forceRerunTriggers, `${root}{src,templates,scripts}/**`],
    // Vitest leaves one core unused by default, which is half of a small CI machine.
    maxWorkers: '100%',
    // A fresh worker for each file adds about 0.15 s a file. Tests must therefore leave globals and modules unchanged.
    isolate: false,
    // The expected results of the date functions were recorded from Go in this time zone.
    env: { TZ: 'UTC' },
    // Only a hang should reach this; no test measures speed.
    testTimeout: 120_000,
    // Vite must not transform the build: Node loads it as it does for users.
    server: { deps: { external: [/\/dist\//] } },
  },
});
