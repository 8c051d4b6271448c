import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // Generous, because many tests start the real command or a browser. No test measures time.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
