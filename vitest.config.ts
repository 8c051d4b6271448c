import { readdirSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

const files = readdirSync('test', { recursive: true, encoding: 'utf8' })
  .filter((name) => name.endsWith('.test.ts'))
  .map((name) => `test/${name.replaceAll('\\', '/')}`);
/** Loading src/ takes longer than most test files do, so they share its modules. A file that replaces a module cannot. */
const replacesModules = (file: string) => /vi\.(?:mock|doMock|resetModules)\(/.test(readFileSync(file, 'utf8'));
/** Projects run in the order of their names, and the longest file should start first. */
const isolated = ['test/project/fresh-clone.test.ts', ...files.filter(replacesModules)];

export default defineConfig({
  test: {
    // Generous, because many tests start the real command or a browser. No test measures time.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Many tests wait for a server, a watcher or npm, so one worker for each core would leave the cores idle.
    maxWorkers: availableParallelism() + 1,
    restoreMocks: true,
    unstubEnvs: true,
    unstubGlobals: true,
    projects: [
      { extends: true, test: { name: 'isolated', include: isolated } },
      { extends: true, test: { name: 'shared', include: files, exclude: isolated, isolate: false } },
      // Whole sites must come out the same whichever Markdown parser reads them.
      {
        extends: true,
        test: {
          name: 'shared-remark',
          include: ['test/site/*.test.ts'],
          isolate: false,
          env: { TEST_PARSER: 'remark' },
        },
      },
    ],
  },
});
