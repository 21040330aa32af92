import { defineConfig } from 'vitest/config';

// Unlike the main configuration, this one doesn't build. The workflows run dist/ as it is, as they would on GitHub.
export default defineConfig({
  test: {
    include: ['test/workflows/*.test.js'],
    maxWorkers: '100%',
    // Only a hang should reach this; no test measures speed.
    testTimeout: 120_000,
  },
});
