import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.js'],
    globalSetup: 'test/support/global-setup.js',
    // Vitest leaves one core unused by default, which is half of a small CI machine.
    maxWorkers: '100%',
    // The expected results of the date functions were recorded from Go in this time zone.
    env: { TZ: 'UTC' },
    // Only a hang should reach this; no test measures speed.
    testTimeout: 120_000,
    // Vite must not transform the build: Node loads it as it does for users.
    server: { deps: { external: [/\/dist\//] } },
  },
});
