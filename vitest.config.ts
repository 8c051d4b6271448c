import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    // Generous, because many tests start the real command or a browser. No test measures time.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    projects: [
      { extends: true, test: { name: 'all', include: ['test/**/*.test.ts'] } },
      // Whole sites must come out the same whichever Markdown parser reads them.
      { extends: true, test: { name: 'remark', include: ['test/site/*.test.ts'], env: { TEST_PARSER: 'remark' } } },
    ],
  },
});
