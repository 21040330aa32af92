import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.js'],
    // Go's answers were taken in this zone.
    env: { TZ: 'UTC' },
    // Only a hang should reach this; no test measures speed.
    testTimeout: 120_000,
    // Node loads the build itself, as it does for users.
    server: { deps: { external: [/\/dist\//] } },
  },
});
