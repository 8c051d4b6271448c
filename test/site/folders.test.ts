import { describe, expect, test } from 'vitest';
import { served } from '../server/support.js';
import { built, config, page, site } from '../support/site.js';
import { hrefsIn, linksIn, themed } from '../themes/support.js';

const DOCUMENT = '<!DOCTYPE html>\n<html><body>plotted</body></html>\n';
const NEIGHBOURS = '$!page.previous.title<$page.title>$!page.next.title';
const titled = (...names: string[]) =>
  Object.fromEntries(names.map((name, index) => [`content/${name}`, page(`title: ${'ZYXWVUTSRQPONM'[index]}`)]));

describe('a post with more pages in its folder', () => {
  const POSTS = {
    'content/posts/clay.md': page('title: Clay\ndate: 2024-01-01'),
    'content/posts/kiln/index.md': page('title: Kiln\ndate: 2024-01-02\ntags: [fire]'),
    'content/posts/wheel.md': page('title: Wheel\ndate: 2024-01-03'),
  };

  test('stays in lists, feeds and the order of reading', async () => {
    const s = await built({ ...POSTS, 'content/posts/kiln/notes.md': '', 'theme/layouts/page.vm': NEIGHBOURS });
    expect(s.out('/posts/')).toBe('[Wheel][Kiln][Clay]');
    expect(s.out('/')).toBe('[Wheel][Kiln][Clay]');
    expect(s.out('/tags/fire/')).toBe('[Kiln]');
    expect(s.out('/posts/kiln/')).toBe('[Notes]');
    expect(s.out('/posts/wheel/')).toBe('Kiln<Wheel>');
    for (const feed of ['/feed.xml', '/posts/feed.xml']) expect(s.out(feed).match(/<title>Kiln/g)).toHaveLength(1);
  });

  test('is a plain page where those are whole documents, which are in no list', async () => {
    const s = await built({
      ...POSTS,
      'content/posts/kiln/plot.html': DOCUMENT,
      'content/posts/kiln/figures/heat.html': DOCUMENT,
      'content/posts/slides.html': DOCUMENT,
      'theme/layouts/page.vm': NEIGHBOURS,
    });
    expect(s.out('/')).toBe('[Wheel][Kiln][Clay]');
    expect(s.out('/posts/kiln/')).toBe('Clay<Kiln>Wheel');
    expect(s.out('/posts/kiln/plot/')).toBe(DOCUMENT);
    expect(s.out('/posts/kiln/figures/heat/')).toBe(DOCUMENT);
    expect(s.out('/sitemap.xml')).not.toMatch(/plot|figures/);
  });

  test('follows a pattern, and a document needs no date for that', async () => {
    const s = await built({
      ...POSTS,
      'site.config.ts': config({ permalinks: { posts: '/:year/:slug/' } }),
      'content/posts/kiln/plot.html': DOCUMENT,
    });
    expect(['/2024/clay/', '/2024/kiln/', '/2024/kiln/plot/'].map(s.has)).toEqual([true, true, true]);
  });

  test('is not what a dated _index.md makes', async () => {
    const s = await built({ 'content/g/_index.md': page('date: 2024-01-01'), 'content/g/a.html': DOCUMENT });
    expect(s.out('/')).toBe('[A]');
  });

  test('is shown once by the default theme, with its neighbours', async () => {
    const s = themed('default', { ...POSTS, 'content/posts/kiln/notes.md': '' });
    await s.build();
    expect(hrefsIn(s.out('/posts/'), 'main')).toEqual(['/posts/wheel/', '/posts/kiln/', '/posts/clay/']);
    expect(hrefsIn(s.out('/posts/kiln/'), '.neighbours')).toEqual(['/posts/clay/', '/posts/wheel/']);
  });
});

describe('readmeIsIndex', () => {
  const settings = (more = {}) => ({
    'site.config.ts': config({ readmeIsIndex: true, ...more }),
    'theme/layouts/list.vm': 'list $page.title',
  });

  test("makes a README the folder's page, unless that has one", async () => {
    const s = await built({
      ...settings(),
      'content/README.md': '# Top',
      'content/2024-03-01-trip/readme.markdown': '',
      'content/a/ReadMe.md': '# Guide',
      'content/a/x.md': '[1](ReadMe.md#h) [2](../README.md) [3](ReadMe) [4](../2024-03-01-trip/)',
      'content/b/index.md': '# Index',
      'content/b/README.md': '# Other',
      'theme/layouts/page.vm': '$page.title $!page.date.year$page.content',
    });
    const pages = ['/', '/a/', '/trip/', '/b/', '/b/readme/'].map((url) => s.out(url).trim());
    expect(pages).toEqual(['list Top', 'list Guide', 'Trip 2024', 'list Index', 'Other']);
    expect(hrefsIn(s.out('/a/x/'), 'p')).toEqual(['/a/#h', '/', '/a/', '/trip/']);
  });

  test('holds in each language', async () => {
    const s = await built({
      ...settings({ url: 'https://example.org/base/', languages: { en: {}, de: {} } }),
      'content/a/README.md': '# Guide',
      'content/a/README.de.md': '# Anleitung',
      'content/a/x.de.md': '[1](README.md) [2](../b/README.md)',
      'content/b/README.de.md': '',
    });
    expect(s.out('/de/a/')).toBe('list Anleitung');
    expect(hrefsIn(s.out('/de/a/x/'), 'p')).toEqual(['/base/de/a/', '/base/de/b/']);
  });

  test('follows an index that comes and goes under the dev server', async () => {
    const s = await served({ ...settings(), 'content/a/README.md': '# Guide', 'content/a/x.md': '' });
    expect(await s.read('/a/')).toBe('200 list Guide');
    s.write({ 'content/a/index.md': '# Index' });
    await s.until('/a/readme/', /^200 \[Guide/);
    s.remove('content/a/index.md');
    await s.until('/a/', '200 list Guide');
  });
});

describe('numbered names', () => {
  test('give the order, after weights and dates', async () => {
    const s = await built({
      ...titled('g/1-a.md', 'g/1.2-b.md', 'g/1.10-c.md', 'g/02_d.md', 'g/3. e.md', 'g/10-f/index.md', 'g/11.md'),
      'content/g/first.md': page('weight: 1'),
      'content/g/news.md': page('date: 2024-01-01'),
    });
    expect(s.out('/g/')).toBe('[First][News][Z][Y][X][W][V][U][T]');
    expect(s.has('/g/02_d/')).toBe(true);
  });

  test('do not count where one page has none', async () => {
    const s = await built(titled('g/1-a.md', 'g/2-b.md', 'g/3d-printing.md'));
    expect(s.out('/g/')).toBe('[X][Y][Z]');
  });

  test('order sections too', async () => {
    const s = await built({
      ...titled('1-a/_index.md', '2-b/_index.md', '10-c/_index.md'),
      'theme/layouts/list.vm': '#foreach($s in $page.sections)$s.title#end',
    });
    expect(s.out('/')).toBe('ZYX');
  });
});

test.each([
  [
    [
      '1-a.md',
      '2-b/_index.md',
      '2-b/1-c/_index.md',
      '2-b/1-c/x.md',
      '2-b/2-d.md',
      '3-e.md',
      '4-f/_index.md',
      '4-f/x.md',
    ],
  ],
  [['1-a/_index.md', '1-a/x.md', '2-b/_index.md', '2-b/1-c/_index.md', '2-b/2-d/_index.md']],
  [['1-a.md', '2-b.md', 'more/_index.md', 'more/x.md']],
  [['2024-01-01-a.md', '2024-01-02-b/index.md', '2024-01-02-b/x.md', '2024-01-03-c.md', 'more/_index.md']],
  [['2024-01-02-b/index.md', '2024-01-02-b/x.md', 'more/_index.md']],
])('the docs theme reads %j in that order', async (names) => {
  const s = themed('docs', titled(...names));
  await s.build();
  const urls = ['/', ...names.map((name) => `/${name.replace(/^2024-..-..-|(\/_?index)?\.md$/g, '')}/`)];
  expect(hrefsIn(s.out('/'), '.sidebar')).toEqual(urls);
  for (const [index, url] of urls.entries()) {
    const links = linksIn(s.out(url), '.neighbours').map(({ attributes }) => [attributes.rel, attributes.href]);
    expect(Object.fromEntries(links), url).toEqual({ prev: urls[index - 1], next: urls[index + 1] });
  }
});

describe('a link without an extension', () => {
  const FILES = {
    'site.config.ts': config({ url: 'https://example.org/base/' }),
    'content/g/two.md': '',
    'content/g/My Notes.md': '',
    'content/g/v1.2.md': '',
    'content/g/sub/a.md': '',
    'content/tools/index.md': page('permalink: /kit/'),
    'content/both.md': '',
    'content/g/both.md': '',
    'content/old.md': '',
    'content/g/new.md': page('aliases: [/g/old/]'),
    'content/demo.md': '',
    'static/g/demo/index.html': '',
  };

  test.each([
    ['./two', '/base/g/two/'],
    ['two#top', '/base/g/two/#top'],
    ['two.html?a=1', '/base/g/two/?a=1'],
    ['two.md/#top', '/base/g/two/#top'],
    ['two/', '/base/g/two/'],
    ['My%20Notes', '/base/g/my-notes/'],
    ['v1.2', '/base/g/v1.2/'],
    ['sub/', '/base/g/sub/'],
    ['../tools/', '/base/kit/'],
    ['../tools/index.html', '/base/kit/'],
    ['/both.html', '/base/both/'],
    ['/tools', '/base/kit/'],
    ['../both/', '/base/g/both/'],
    ['../old/', '/base/g/old/'],
    ['../demo/', '/base/g/demo/'],
    ['./', '/base/g/one/'],
    ['nothing', '/base/g/one/nothing'],
  ])('%s leads to %s', async (link, url) => {
    const s = await built({ ...FILES, 'content/g/one.md': `[a](${link})` });
    expect(hrefsIn(s.out('/g/one/'), 'p')).toEqual([url]);
  });

  test("leads to the reader's language where it can", async () => {
    const s = await built({
      ...titled('a.md', 'a.de.md', 'b.md'),
      'site.config.ts': config({ languages: { en: {}, de: {} } }),
      'content/c.de.md': '[a](a) [b](b)',
    });
    expect(hrefsIn(s.out('/de/c/'), 'p')).toEqual(['/de/a/', '/b/']);
  });

  test('is an error for a template that makes a Markdown file', async () => {
    await site({ 'content/a.md': '[b](b.html)', 'content/b.md.vm': '' }).reports(
      false,
      /b\.md\.vm makes a Markdown file/,
    );
  });
});

test('a permalink at the address of a list says where the file belongs', async () => {
  await site({ 'content/pages/home.md': page('permalink: /') }).reports(false, /move it to content\/index\.md/);
});

test('translations that clash in a site of one language say that the language is missing', async () => {
  const s = site({ 'content/a.md': page('slug: x'), 'content/a.pt-br.md': page('slug: x') });
  await s.reports(false, /add "pt-br" to "languages"/, /Two things have the URL/);
});
