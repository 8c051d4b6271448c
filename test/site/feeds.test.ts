import { expect, test } from 'vitest';
import { splitAtLimits } from '../../src/render/sitemap.js';
import { built, config, page } from '../support/site.js';
import { childrenNamed, onlyText, parseXml } from '../support/xml.js';

const RFC_3339 = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)$/;
const BLOG = {
  'site.config.ts': config({ url: 'https://example.org/base/', timeZone: 'Europe/Berlin' }),
  'theme/VM_global_library.vm': '#macro(pic)<img src="beside.png">#end',
  'content/posts/a/index.md': page(
    'title: A & B\ndate: 2024-01-01\nupdated: 2024-06-01\ntags: x\nauthors: [The team]',
    '[n](#n) ![](p.png) #pic()',
  ),
  'content/posts/a/p.png': '',
  'content/posts/deep/é.md': page('date: 2024-02-01'),
  'content/docs/undated.md': '',
  'content/hidden.md': page('sitemap: false\naliases: /old/'),
  'content/404.md': page('date: 2024-03-01'),
};

test('a feed has what RFC 4287 demands of it and of each entry', async () => {
  const feed = parseXml((await built(BLOG)).out('/feed.xml'));
  expect([feed.name, feed.namespace]).toEqual(['feed', 'http://www.w3.org/2005/Atom']);
  expect(onlyText(childrenNamed(feed, 'author')[0], 'name')).toBe('T');
  expect(childrenNamed(feed, 'link')[0].attributes).toMatchObject({
    rel: 'self',
    href: 'https://example.org/base/feed.xml',
  });
  expect(onlyText(feed, 'updated')).toBe('2024-06-01T00:00:00+02:00');

  const entries = childrenNamed(feed, 'entry');
  expect([feed, ...entries].map((element) => [onlyText(element, 'title'), onlyText(element, 'id')])).toEqual([
    ['T', 'https://example.org/base/feed.xml'],
    ['É', 'https://example.org/base/posts/deep/%C3%A9/'],
    ['A & B', 'https://example.org/base/posts/a/'],
  ]);
  for (const entry of entries)
    for (const name of ['updated', 'published']) expect(onlyText(entry, name)).toMatch(RFC_3339);
  expect(onlyText(childrenNamed(entries[1], 'author')[0], 'name')).toBe('The team');
  expect(childrenNamed(entries[1], 'category')[0].attributes.term).toBe('x');
  expect(onlyText(entries[1], 'content').match(/(?<=(href|src)=")[^"]*/g)).toEqual(
    ['#n', 'p.png', 'beside.png'].map((end) => `https://example.org/base/posts/a/${end}`),
  );
});

test('with no dated pages, the home page and a term have an empty feed that is not advertised', async () => {
  const s = await built({ 'content/a.md': page('tags: x'), 'theme/layouts/list.vm': '[$!page.feedUrl$!site.feedUrl]' });
  for (const list of ['/', '/tags/x/']) {
    const feed = parseXml(s.out(`${list}feed.xml`));
    expect([onlyText(feed, 'updated'), childrenNamed(feed, 'entry')]).toEqual(['1970-01-01T00:00:00Z', []]);
    expect(s.out(list)).toBe('[]');
  }
});

test('only sections with dated pages have a feed', async () => {
  const s = await built(BLOG);
  const withFeed = ['/posts/', '/posts/deep/', '/tags/x/', '/docs/', '/tags/'].filter((list) =>
    s.has(`${list}feed.xml`),
  );
  expect(withFeed).toEqual(['/posts/', '/posts/deep/', '/tags/x/']);
});

test.each([{ url: undefined }, { feeds: false, sitemap: false }])(
  '%j gives no feed and no sitemap',
  async (settings) => {
    const s = await built({ ...BLOG, 'site.config.ts': config(settings), 'theme/layouts/page.vm': '[$!site.feedUrl]' });
    expect([s.has('/feed.xml'), s.has('/sitemap.xml'), s.out('/hidden/')]).toEqual([false, false, '[]']);
  },
);

test('the sitemap lists pages, but not aliases, the 404 page or those that opt out', async () => {
  const sitemap = parseXml((await built(BLOG)).out('/sitemap.xml'));
  expect([sitemap.name, sitemap.namespace]).toEqual(['urlset', 'http://www.sitemaps.org/schemas/sitemap/0.9']);
  const paths = sitemap.children.map((url) => onlyText(url, 'loc').replace('https://example.org/base', ''));
  expect(paths.toSorted()).toEqual([
    '/',
    '/docs/',
    '/docs/undated/',
    '/posts/',
    '/posts/a/',
    '/posts/deep/',
    '/posts/deep/%C3%A9/',
    '/tags/',
    '/tags/x/',
  ]);
  expect(onlyText(sitemap.children[paths.indexOf('/posts/a/')], 'lastmod')).toBe('2024-06-01T00:00:00+02:00');
});

test('a sitemap splits at 50,000 URLs, or sooner where they are long', () => {
  const sizes = (count: number, path: string) =>
    splitAtLimits(Array(count).fill({ path }), 20).map(({ length }) => length);
  expect(sizes(50_000, '/a/')).toEqual([50_000]);
  expect(sizes(50_001, '/a/')).toEqual([50_000, 1]);
  const long = `/${'陶'.repeat(200)}/`;
  expect(Math.max(...sizes(50_000, long)) * encodeURI(long).length).toBeLessThan(50 * 1024 * 1024);
});

test('a theme overrides a built-in template', async () => {
  const s = await built({ ...BLOG, 'theme/layouts/feed.xml.vm': '<n>$feed.entries.size()</n>' });
  expect(s.out('/feed.xml')).toBe('<n>2</n>');
});
