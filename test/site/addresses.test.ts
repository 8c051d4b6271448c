import { expect, test } from 'vitest';
import { slugify } from '../../src/site/slug.js';
import { built, config, page, site } from '../support/site.js';

test.each([
  ['My Notes', 'my-notes'],
  ['Cafe\u0301 au lait!', 'café-au-lait'],
  ['陶器 の 話', '陶器-の-話'],
  ['हिन्दी', 'हिन्दी'],
  ['Release v1.2.0.', 'release-v1.2.0'],
  ["Don't_stop", 'dont_stop'],
  ['C++ & C#', 'c-plus-plus-c-sharp'],
  ['../..', '2e-2e-2f-2e-2e'],
  ['🎉', '1f389'],
])('the slug of %s is %s', (name, slug) => expect(slugify(name)).toBe(slug));

test('each kind of file gets its address, title and kind', async () => {
  const s = site({
    'content/a.markdown': '# Leading heading\n\ntext',
    'content/B Folder/index.md': 'bundle',
    'content/posts/2024-03-01-first-fire.md': '',
    'content/docs.md': page('title: Docs'),
    'content/docs/deep/x.html': '<p>x</p>',
    'content/y.vm': '',
    'content/404.md': '',
    'content/.hidden.md': '',
    'content/a.md~': '',
  });
  const { pages } = await s.build();
  expect(Object.fromEntries(pages.map(({ url, title }) => [url, title]))).toEqual({
    '/': 'T',
    '/404.html': '404',
    '/a/': 'Leading heading',
    '/b-folder/': 'B Folder',
    '/docs/': 'Docs',
    '/docs/deep/': 'Deep',
    '/docs/deep/x/': 'X',
    '/posts/': 'Posts',
    '/posts/first-fire/': 'First fire',
    '/y/': 'Y',
  });
  expect(s.out('/a/').trim()).toBe('[Leading heading]<p>text</p>');
  expect(s.out('/')).toBe('[First fire]');
});

test('slug, permalink and section patterns', async () => {
  const s = site({
    'site.config.ts': config({ permalinks: { posts: '/:year/:month/:day/:slug/', 'posts/notes': '/:section/:title' } }),
    'content/posts/a.md': page('date: 2024-03-01\nslug: My Slug'),
    'content/posts/old/2020-01-02-b.md': '',
    'content/posts/notes/c.md': page('title: Nice Title'),
    'content/posts/d.md': page('permalink: elsewhere'),
    'content/e.md': page('permalink: /e.html'),
    'content/shop/_index.md': page('slug: laden'),
    'content/shop/f.md': '',
  });
  const { pages } = await s.build();
  expect(pages.map(({ url }) => url)).toEqual(
    expect.arrayContaining([
      '/2024/03/01/my-slug/',
      '/2020/01/02/b/',
      '/posts/notes/nice-title/',
      '/elsewhere/',
      '/e.html',
      '/laden/f/',
    ]),
  );
});

test('a pattern that needs a date names the page without one', async () => {
  const s = site({ 'site.config.ts': config({ permalinks: { posts: '/:year/:slug/' } }), 'content/posts/a.md': '' });
  await s.reports(false, /^error content\/posts\/a\.md:1: This page has no date/);
});

test('an impossible date in a file name is an error', async () => {
  await site({ 'content/2024-02-30-a.md': '' }).reports(
    false,
    /^error content\/2024-02-30-a\.md: The date in this file's name/,
  );
});

test.each([
  'permalink: /../x/',
  'permalink: /%2e%2e/x/',
  'permalink: ..\\x',
  'permalink: "C:/x"',
  'permalink: https://example.org/x',
  'permalink: /.git/hooks/',
  'slug: ../../x',
  'aliases: [/a/../../x]',
])('%s is refused at its line', async (line) => {
  await site({ 'content/a.md': page(`title: A\n${line}`) }).reports(false, /^error content\/a\.md:3: /);
});

test.each([
  [{ 'content/a.md': '', 'content/a/index.md': '' }, /content\/a\.md and content\/a\/index\.md/],
  [{ 'content/a.md': '', 'static/a/index.html': '' }, /content\/a\.md and static\/a\/index\.html/],
  [{ 'content/a.md': '', 'content/b.md': page('permalink: /A/') }, /case-insensitive.*a\.md and content\/b\.md/],
  [{ 'content/a.md': '', 'static/a': '' }, /both a file and a folder.*a\.md and static\/a/],
  [{ 'content/a.md': page('tags: x\npermalink: /tags/') }, /content\/a\.md and the taxonomy "Tags"/],
])('a clash names both: %j', (files, pattern) => site(files).reports(false, pattern));

test('a static file stands in for a generated list, feed or theme file', async () => {
  const s = await built({
    'content/2024-01-01-a.md': '',
    'static/index.html': 'mine',
    'static/feed.xml': 'mine',
    'static/.well-known/x': 'mine',
    'theme/static/.well-known/x': 'theirs',
  });
  expect(['/', '/feed.xml', '/.well-known/x'].map(s.out)).toEqual(['mine', 'mine', 'mine']);
});

test('aliases redirect under the base path, and a taken one warns', async () => {
  const s = site({
    'site.config.ts': config({ url: 'https://example.org/base' }),
    'content/a.md': page('title: "<A>"\naliases: [old/1.0, /old.html, /b/, /a/]'),
    'content/b.md': page('title: B'),
  });
  await s.reports(true, /^warning content\/a\.md:3: The alias \/b\/ is already taken by content\/b\.md/);
  expect(s.out('/old/1.0/')).toContain('content="0; url=/base/a/"');
  expect(s.out('/old.html')).toContain('<title>&lt;A&gt;</title>');
  expect([s.out('/a/'), s.out('/b/')]).toEqual(['[&lt;A&gt;]', '[B]']);
});

test('files follow their page, and are hidden with a draft', async () => {
  const s = await built({
    'content/a/index.md': page('permalink: /moved/'),
    'content/a/Img/Pot.png': 'pot',
    'content/b/index.md': page('draft: yes'),
    'content/b/secret.png': '',
    'content/c/_index.md': page('draft: true'),
    'content/c/inner.md': '',
    'content/loose.pdf': 'pdf',
  });
  expect([s.out('/moved/Img/Pot.png'), s.out('/loose.pdf')]).toEqual(['pot', 'pdf']);
  expect(['/b', '/c'].map(s.has)).toEqual([false, false]);
  await s.build({ drafts: true });
  expect(['/b/secret.png', '/c/inner/'].map(s.has)).toEqual([true, true]);
});

test('templates in content make pages and files, escaped by their type', async () => {
  const s = await built({
    'site.config.ts': config({ title: 'A & B' }),
    'content/x.vm': page('title: X', '$site.title').trim(),
    'content/robots.txt.vm': '$site.title',
    'content/meta/info.xml.vm': '<a>$site.title</a>',
    'content/json.vm': page('permalink: /api/site.json', '$esc.json([1])').trim(),
    'content/whole.html': '<!DOCTYPE html><a href="/x/">x</a>',
    'content/bare.md': page('layout: none', 'text'),
  });
  expect(['/x/', '/robots.txt', '/meta/info.xml', '/api/site.json', '/whole/'].map(s.out)).toEqual([
    '[X]A &amp; B',
    'A & B',
    '<a>A &amp; B</a>',
    '[1]',
    '<!DOCTYPE html><a href="/x/">x</a>',
  ]);
  expect(s.out('/bare/').trim()).toBe('<p>text</p>');
  expect(s.has('/meta/')).toBe(false);
});
