import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { check } from '../../src/index.js';
import { config, page, site } from '../support/site.js';
import type { Files } from '../support/temp-folder.js';

async function lost(files: Files, old: string) {
  const made = site({ 'content/notes/glaze-notes.md': page('title: Glaze notes'), ...files });
  const { diagnostics } = await check({ dir: made.dir, against: made.path(old) });
  return diagnostics.map(({ code, message, hint }) => `${code} ${message} ${hint}`);
}

const sitemap = (...urls: string[]) => `<urlset>${urls.map((url) => `<url><loc>${url}</loc></url>`).join('')}</urlset>`;

test('a moved page is found by its name or its title, and the hint is a line for the config', async () => {
  const old = {
    'old/posts/glaze-notes/index.html': '',
    'old/p/7.html': '<title>Glaze notes | Site</title>',
    'old/notes/page/2/index.html': '',
  };
  expect(await lost(old, 'old')).toEqual([
    expect.stringMatching(/^lost-address .*\/notes\/page\/2\/[^]*\n'\/notes\/page\/2\/': '\/notes\/',$/),
    expect.stringMatching(/\n'\/p\/7\.html': '\/notes\/glaze-notes\/',$/),
    expect.stringMatching(/\n'\/posts\/glaze-notes\/': '\/notes\/glaze-notes\/',$/),
  ]);
});

test('a redirect or an alias answers, and styles and scripts do not count', async () => {
  const files = {
    'site.config.ts': config({ redirects: { '/a/': '/notes/' } }),
    'content/b.md': page('aliases: [/c.html]'),
    ...Object.fromEntries(
      ['a/index.html', 'c.html', 'x.css', 'js/x.js', '.manifest'].map((name) => [`old/${name}`, '']),
    ),
  };
  expect(await lost(files, 'old')).toEqual([]);
});

test('a lost file or another letter case is reported', async () => {
  expect(await lost({ 'old/Notes/index.html': '', 'old/cv.pdf': '', 'static/files/cv.pdf': '' }, 'old')).toEqual([
    expect.stringContaining("'/Notes/': '/notes/',"),
    expect.stringMatching(/\/cv\.pdf no longer.*\/files\/cv\.pdf.*on your host/),
  ]);
});

test('a sitemap is read under the base path, and each address on one line is reported', async () => {
  const urls = ['/pots/notes', '/pots/caf%C3%A9/', '/pots/a&amp;b/', '/notes/'].map(
    (path) => `https://old.example${path}`,
  );
  const files = {
    'site.config.ts': config({ url: 'https://example.org/pots/' }),
    'content/café.md': 'A',
    'map.xml': sitemap(...urls),
  };
  expect(await lost(files, 'map.xml')).toEqual([
    expect.stringContaining("'/a&b/': '/',"),
    expect.stringContaining('outside the base path'),
  ]);
});

test('an index of sitemaps leads to the files beside it', async () => {
  const index = '<sitemapindex><sitemap><loc>https://example.org/en/map.xml.gz</loc></sitemap></sitemapindex>';
  const files = { 'old/map.xml': index, 'old/en/map.xml.gz': gzipSync(sitemap('https://example.org/gone/')) };
  expect(await lost(files, 'old/map.xml')).toEqual([expect.stringContaining('/gone/ no longer answers')]);
  expect(await lost({ 'map.xml': index }, 'map.xml')).toEqual([expect.stringContaining('is not beside it')]);
});

test.each([
  ['nothing', 'There is no file or folder'],
  ['content', 'holds no built page'],
  ['site.config.ts', 'is no sitemap'],
])('%s is refused, so that the check cannot pass by mistake', async (old, message) => {
  expect(await lost({}, old)).toEqual([expect.stringContaining(message)]);
});
