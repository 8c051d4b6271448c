import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { config, PROJECT, site } from '../support/site.js';
import { plain } from './support.js';

test("an author's <picture>, srcset and #fragment survive", async () => {
  const png = await plain(40, 20).png().toBuffer();
  const s = site({
    'site.config.ts': config({ url: 'https://example.org/base/', images: true }),
    'theme/layouts/page.vm': '$page.content',
    'content/a.png': png,
    'content/b.png': png,
    'content/own.md': '<picture>\n  <source media="print" srcset="b.png">\n  <img src="a.png" alt="">\n</picture>',
    'content/set.md': '<img src="a.png" srcset="a.png 1x, /b.png 2x" alt="&quot;">',
    'content/dark.md': '![](a.png#only-dark)',
  });
  symlinkSync(join(PROJECT, 'node_modules'), s.path('node_modules'));
  await s.build();
  expect(s.out('/own/').trim()).toBe(
    '<picture>\n  <source media="print" srcset="/base/b.png">\n  <img src="/base/a.png" alt="">\n</picture>',
  );
  expect(s.out('/set/')).toMatch(
    /^<img [^>]*width="40"[^>]* srcset="\/base\/a.png 1x, \/base\/b.png 2x" alt="&quot;">/,
  );
  expect(s.out('/dark/')).toMatch(/<img src="\/base\/resized\/a-[^"]*#only-dark"/);
});
