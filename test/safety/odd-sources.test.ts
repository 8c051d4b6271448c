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

test.each(['site.config.ts', 'theme/theme.json', 'theme/VM_global_library.vm', 'theme/partials/a.vm'])(
  'a link to nothing at %s is an error, not an absent file',
  async (name) => {
    const files = { 'content/a.md': '', 'theme/layouts/page.vm': '#parse("partials/a.vm")', 'theme/partials/a.vm': '' };
    const s = site({ ...files, 'theme/partials/b.vm': '', [name]: null });
    symlinkSync('gone', s.path(name));
    await s.reports(false, new RegExp(`^error ${name}: This symbolic link points at "gone"`));
  },
);
