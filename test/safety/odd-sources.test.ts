import { mkdirSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { built, page, readTree, site } from '../support/site.js';

test('a link that would feed the output back into the site is refused', async () => {
  const s = await built({ 'content/a.md': 'a', 'static/x.txt': 'x' });
  const before = readTree(s.path('_site'));
  symlinkSync(s.path('_site'), s.path('static/old'), 'junction');
  await s.reports(false, /^error static\/old\/.*leads into the output folder/);
  expect(readTree(s.path('_site'))).toEqual(before);
});

test.runIf(process.platform === 'linux')('a folder whose name is not UTF-8 is an error, not left out', async () => {
  const s = site({ 'content/a.md': 'a', 'content/\uFFFD.txt': 'a name that is valid' });
  mkdirSync(Buffer.concat([Buffer.from(s.path('content/caf')), Buffer.from([0xe9])]));
  await s.reports(false, /^error content\/caf\uFFFD: This name is not valid UTF-8/);
});

test('a slug that is too long for a file name is named', async () => {
  const s = site({ 'content/a.md': page(`slug: ${'long'.repeat(64)}`) });
  await s.reports(false, /"(long)+…" has a part that is too long for a file name/);
});
