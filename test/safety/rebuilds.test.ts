import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CLI, page, readTree, site } from '../support/site.js';

const FOREIGN = { '_site/CNAME': 'example.org', '_site/.git/HEAD': 'ref' };
const pageText = fc
  .record({ tags: fc.constantFrom('x', 'y', 'X, z'), draft: fc.boolean(), date: fc.constantFrom('2024-01-01', '') })
  .map((values) =>
    page(
      Object.entries(values)
        .map(([key, value]) => `${key}: ${value}`)
        .join('\n'),
    ),
  );
const sources = fc.dictionary(
  fc.constantFrom(
    'content/a.md',
    'content/s/b.md',
    'content/s/t/c.md',
    'content/s/pic.png',
    'static/a',
    'static/s/t',
    'static/x/y.txt',
  ),
  pageText,
);

test('a build over any earlier output equals a clean build, and a failed one changes nothing', async () => {
  let failures = 0;
  const property = fc.asyncProperty(fc.array(sources, { minLength: 2, maxLength: 4 }), async (states) => {
    const s = site(FOREIGN);
    for (const files of states) {
      for (const folder of ['content', 'static']) rmSync(s.path(folder), { recursive: true, force: true });
      s.write(files);
      const before = readTree(s.path('_site'));
      const clean = site({ ...FOREIGN, ...files });
      const [{ ok }, cleanResult] = [await s.attempt(), await clean.attempt()];
      expect(ok).toBe(cleanResult.ok);
      expect(readTree(s.path('_site'))).toEqual(ok ? readTree(clean.path('_site')) : before);
      if (!ok) failures++;
    }
  });
  await fc.assert(property, { seed: 3, numRuns: 20 });
  expect(failures).toBeGreaterThan(0);
});

test('the build after a killed one is whole', async () => {
  const pages = (round: number) =>
    Object.fromEntries(Array.from({ length: 300 }, (_, i) => [`content/p${i + round * 100}.md`, `Round ${round}`]));
  const s = site({ ...FOREIGN, ...pages(0) });
  const useRound = (round: number) => {
    s.remove('content');
    s.write(pages(round));
  };
  const entries = () => readdirSync(s.path('_site')).length;
  await s.build();

  let killed = 0;
  for (const [round, delay] of [0, 20, 60].entries()) {
    useRound(round + 1);
    const before = entries();
    const child = spawn(process.execPath, [CLI, 'build'], { cwd: s.dir, stdio: 'ignore' });
    const exit = once(child, 'exit');
    while (child.exitCode === null && entries() === before) await sleep(1);
    await sleep(delay);
    child.kill('SIGKILL');
    if ((await exit)[1] === 'SIGKILL') killed++;

    useRound(round + 5);
    await s.build();
    const clean = site({ ...FOREIGN, ...pages(round + 5) });
    await clean.build();
    expect(readTree(s.path('_site'))).toEqual(readTree(clean.path('_site')));
  }
  expect(killed).toBeGreaterThan(0);
});

test.each(['.', '..', 'content/out', 'static', 'theme/out', 'data/x'])(
  'the output folder "%s" is refused',
  async (outDir) => {
    const s = site({ 'content/a.md': 'a' });
    const before = readTree(s.dir);
    expect((await s.attempt({ outDir: s.path(outDir) })).problems).toEqual([expect.stringMatching(/^error .*output/)]);
    expect([readTree(s.dir), existsSync(s.path('static'))]).toEqual([before, false]);
  },
);
