import { expect, test } from 'vitest';
import { config, page, site } from '../support/site.js';

const at = (permalink) => page(`permalink: ${permalink}`);

test('each pair of folders that differ only by case warns once, with both sources', async () => {
  const s = site({
    'static/Docs/Deep/a.pdf': '',
    'static/Docs/b.pdf': '',
    'content/docs/deep/start.md': '',
    'content/b.md': at('/x/Été/b/'),
    'content/c.md': at('/x/été/c/'),
    'content/d.md': at('/x/été/d/'),
  });
  await s.reports(
    true,
    /^warning content\/c\.md:2: The folders \/x\/Été\/ and \/x\/été\/ differ only by case: content\/b\.md and content\/c\.md/,
    /^warning static\/Docs\/Deep\/a\.pdf: .*\/docs\/ and \/Docs\/ .*content\/docs\/deep\/start\.md and static/,
  );
  expect(s.has('/Docs/b.pdf')).toBe(true);
});

test("against a theme's folder or a generated one, the warning is at the site's file", async () => {
  await site({
    'site.config.ts': config({ images: true }),
    'theme/assets/a.css': '',
    'static/Assets/b.css': '',
    'static/Resized/c.txt': '',
  }).reports(
    true,
    /^warning static\/Assets\/b\.css: .*theme\/assets\/a\.css/,
    /static\/Resized\/c\.txt and the resized/,
  );
});

test('one name in two cases under different parents is no pair', async () => {
  await site({ 'static/a/Img/x.txt': '', 'static/b/img/x.txt': '' }).reports(true);
});
