import sharp from 'sharp';
import { expect, test } from 'vitest';
import { config, page, readTree } from '../support/site.js';
import { served, serving } from './support.js';

const url = 'https://example.org/base/';

test('a resized picture is served, even before its page has been asked for', async () => {
  const create = { width: 1000, height: 500, channels: 3, background: 'teal' };
  const s = await served({
    'site.config.ts': config({ url, images: true }),
    'content/a/index.md': '![Teal](p.jpg)',
    'content/a/p.jpg': await sharp({ create }).jpeg().toBuffer(),
  });
  const [path] = /\/base\/resized\/\S+-480\.webp/.exec(await s.read('/base/a/'))!;
  const restarted = await serving({ dir: s.dir });
  const response = await restarted.get(path);
  expect(response.headers.get('content-type')).toBe('image/webp');
  expect((await sharp(await response.arrayBuffer()).metadata()).width).toBe(480);
  expect(await s.read('/base/resized/other.webp')).toMatch(/^404/);
});

test("the search index is a build's, and follows edits", async () => {
  const s = await served({
    'site.config.ts': config({ url, search: true }),
    'content/a.md': page('title: A', 'otter'),
  });
  await s.until('/base/pagefind/pagefind-entry.json', /"page_count":1/);
  s.write({ 'content/b.md': page('title: B', 'heron') });
  await s.until('/base/pagefind/pagefind-entry.json', /"page_count":2/);

  await s.build();
  for (const [name, bytes] of Object.entries(readTree(s.path('_site/pagefind')))) {
    const response = await s.get(`/base/pagefind/${name}`);
    expect(Buffer.from(await response.arrayBuffer()).toString('latin1') === bytes, name).toBe(true);
  }
});
