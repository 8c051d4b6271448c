import { expect, test } from 'vitest';
import { built, config, page, site } from '../support/site.js';

const UNDER_BASE = {
  'site.config.ts': config({ url: 'https://example.org/base/' }),
  'content/Café Notes.md': page('slug: café'),
  'content/posts/b/index.md': page('permalink: /moved/'),
  'content/posts/b/pot.png': '',
  'content/posts/shared pic.png': '',
  'static/raw.md': '',
};

test.each([
  ['<../Café Notes.md#h>', '/base/caf%C3%A9/#h'],
  ['../Cafe%CC%81%20Notes.md', '/base/caf%C3%A9/'],
  ['./b/index.md?x=1', '/base/moved/?x=1'],
  ['/posts/b/index.md', '/base/moved/'],
  ['@/posts/b/index.md', '/base/moved/'],
  ['b/pot.png', '/base/moved/pot.png'],
  ['shared%20pic.png', '/base/posts/shared%20pic.png'],
  ['/raw.md', '/base/raw.md'],
  ['/', '/base/'],
  ['/other/', '/base/other/'],
  ['../sibling/', '/base/posts/sibling/'],
  ['..', '/base/posts/'],
  ['../../../../up/', '/base/up/'],
  ['?q=1', '/base/posts/a/?q=1'],
  ['#top', '#top'],
  ['//cdn.example/x.md', '//cdn.example/x.md'],
  ['mailto:a@example.org', 'mailto:a@example.org'],
])('the link %s becomes %s', async (written, url) => {
  const s = await built({ ...UNDER_BASE, 'content/posts/a.md': `[x](${written})` });
  expect(/href="([^"]*)"/.exec(s.out('/posts/a/'))[1]).toBe(url);
});

test('raw HTML, .html pages and templates get the base path too', async () => {
  const s = await built({
    ...UNDER_BASE,
    'content/raw.md': '<img src="/x.png">',
    'content/h.html': '<a href="posts/b/index.md">b</a>',
    'content/posts/v.txt.vm': `$site.link('/x y/') $site.link("posts/b/index.md") $page.link("b/pot.png") $site.absolute($site.home.url) $site.url`,
  });
  expect(s.out('/raw/')).toContain('src="/base/x.png"');
  expect(s.out('/h/')).toContain('href="/base/moved/"');
  expect(s.out('/posts/v.txt')).toBe(
    '/base/x%20y/ /base/moved/ /base/moved/pot.png https://example.org/base/ https://example.org/base/',
  );
});

test('the url option overrides the config', async () => {
  const s = site({ 'content/a.md': '', 'theme/layouts/page.vm': '$page.url $page.absoluteUrl' });
  await s.build({ url: 'http://other.example/sub' });
  expect(s.out('/a/')).toBe('/sub/a/ http://other.example/sub/a/');
});

test('a link to no page is an error at its line, with the likely target', async () => {
  await site({
    'content/a.md': page('title: A', '[1](glaez.md)\n\n[2](kiln.md)\n\n[3](later.md) ![](gone.png)'),
    'content/glaze.md': '',
    'content/deep/kiln.md': '',
    'content/later.md': page('draft: true'),
  }).reports(
    false,
    /^error content\/a\.md:4: .* Did you mean "glaze\.md"\?/,
    /^error content\/a\.md:6: .* Did you mean "deep\/kiln\.md"\?/,
    /^error content\/a\.md:8: .*gone\.png/,
  );
});

test('backlinks count each linking page once, however it links', async () => {
  const s = await built({
    'content/a.md': '[self](a.md)',
    'content/b.md': '[1](a.md) [2](a.md#x)',
    'content/c.md': '[1](/a)',
    'content/d.md': page('draft: true', '[1](a.md)'),
    'theme/layouts/page.vm': '$page.backlinks',
  });
  expect(['/a/', '/b/'].map(s.out)).toEqual(['[B, C]', '[]']);
});

test('$site.page finds a page by file, folder or path', async () => {
  const s = await built({
    'content/posts/My Post.md': '',
    'content/x.txt.vm':
      '#foreach($path in ["posts/My Post.md", "/posts/my-post/", "posts", "/", "none"])$!site.page($path).url;#end',
  });
  expect(s.out('/x.txt')).toBe('/posts/my-post/;/posts/my-post/;/posts/;/;;');
});
