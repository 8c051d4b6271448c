import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { expect, test, vi } from 'vitest';
import { page } from '../support/site.js';
import { served } from './support.js';

test('where the system has no watches left, it says so once and polls', async () => {
  vi.spyOn(fs, 'watch').mockImplementation(() => {
    throw Object.assign(new Error('System limit for number of file watchers reached'), { code: 'ENOSPC' });
  });
  // This is how the mock reaches a package that imports `watch` by name.
  syncBuiltinESMExports();

  const s = await served({ 'content/a.md': page('title: Old') });
  expect(s.told).toMatchObject([{ severity: 'warning', hint: expect.stringContaining('max_user_watches') }]);
  s.write({ 'content/a.md': page('title: Newer') });
  await s.until('/a/', '200 [Newer]');
});
