import fc from 'fast-check';
import { parseAtomFeed, parseJsonFeed, parseRssFeed } from 'feedsmith';
import { expect, test } from 'vitest';
import { built, config, page, site } from '../support/site.js';
import { dom, themed } from '../themes/support.js';

const feeds = { 'index.xml': 'rss', 'feed.json': 'json', 'feed/atom.xml': 'atom' };
const settings = {
  feeds,
  url: 'https://example.org/b/',
  timeZone: 'Europe/Berlin',
  language: 'de',
  taxonomies: ['tags', 'authors', 'categories'],
};
const POST = page(
  'title: A\ndate: 2024-03-01 23:30\nupdated: 2024-07-01\nauthors: [X, Y]\ntags: [t]\ncategories: [c]',
  'See [*home*](/).\n\nMore.',
);

test('another parser reads RSS and JSON Feed back', async () => {
  const s = await built({
    'site.config.ts': config(settings),
    'content/posts/a.md': POST,
    'content/posts/2020-01-01-old.md': '',
  });
  const [url, html] = [
    'https://example.org/b/posts/a/',
    '<p>See <a href="https://example.org/b/"><em>home</em></a>.</p>\n<p>More.</p>',
  ];
  expect(parseRssFeed(s.out('/posts/index.xml'))).toMatchObject({
    title: 'Posts · T',
    link: 'https://example.org/b/posts/',
    language: 'de',
    lastBuildDate: 'Mon, 01 Jul 2024 00:00:00 +0200',
    atom: { links: [{ rel: 'self', href: 'https://example.org/b/posts/index.xml' }] },
    items: [
      {
        title: 'A',
        link: url,
        guid: { value: url },
        pubDate: 'Fri, 01 Mar 2024 23:30:00 +0100',
        categories: [{ name: 't' }, { name: 'c' }],
        dc: { creators: ['X', 'Y'] },
        content: { encoded: html },
      },
      { title: 'Old' },
    ],
  });
  expect(parseJsonFeed(s.out('/feed.json'))).toMatchObject({
    title: 'T',
    feed_url: 'https://example.org/b/feed.json',
    items: [
      {
        id: url,
        date_published: '2024-03-01T23:30:00+01:00',
        authors: [{ name: 'X' }, { name: 'Y' }],
        tags: ['t', 'c'],
        summary: 'See home.',
        content_html: html,
      },
      { title: 'Old' },
    ],
  });
  expect(parseAtomFeed(s.out('/tags/t/feed/atom.xml')).entries).toMatchObject([{ id: url }]);
  expect(s.has('/feed.xml')).toBe(false);
});

test('any text reads back from them', async () => {
  const piece = fc.constantFrom(...'"\'\\<>&/$#é😀,'.match(/./gu)!, ']]>', '&amp;', '</title>', '\\u0041', ' x');
  const texts = fc
    .sample(fc.array(piece, { minLength: 1, maxLength: 8 }), { seed: 15, numRuns: 20 })
    .map((it) => `a${it.join('')}`);
  const posts = texts.map((text, n) => ({
    path: `p${n}`,
    date: `2024-01-${28 - n}`,
    title: text,
    author: text,
    summary: text,
  }));
  const s = await built({
    'site.config.ts': config({ feeds, title: texts[0] }, `pages: () => ${JSON.stringify(posts)}`),
  });
  const [rss, json] = [parseRssFeed(s.out('/index.xml')), JSON.parse(s.out('/feed.json'))];
  expect([rss.title, json.title]).toEqual([texts[0], texts[0]]);
  expect(rss.items!.map((item) => [item.title, item.dc!.creators![0], dom(item.description!).text])).toEqual(
    texts.map((it) => [it, it, it]),
  );
  expect(json.items.map(({ title, authors, summary }) => [title, authors[0].name, summary])).toEqual(
    texts.map((it) => [it, it, it]),
  );
});

test('feeds without entries are valid, and a theme can replace each', async () => {
  const s = await built({ 'site.config.ts': config({ feeds }), 'content/a.md': '' });
  expect([parseRssFeed(s.out('/index.xml')).title, JSON.parse(s.out('/feed.json')).items]).toEqual(['T', []]);
  s.write({ 'theme/layouts/rss.xml.vm': '<rss>$feed.url</rss>', 'theme/layouts/feed.json.vm': '"$feed.url"' });
  await s.build();
  expect([s.out('/index.xml'), s.out('/feed.json')]).toEqual([
    '<rss>https://example.org/index.xml</rss>',
    '"https://example.org/feed.json"',
  ]);
});

test('the bundled themes name each feed with its type', async () => {
  const s = themed('default', { 'content/posts/a.md': POST }, settings);
  await s.build();
  const links = dom(s.out('/posts/'))
    .all('link')
    .map(({ attributes }) => attributes);
  expect(links.filter(({ rel }) => rel === 'alternate').map(({ type, href }) => `${type} ${href}`)).toEqual(
    ['/b/posts/', '/b/'].flatMap((list) => [
      `application/rss+xml ${list}index.xml`,
      `application/feed+json ${list}feed.json`,
      `application/atom+xml ${list}feed/atom.xml`,
    ]),
  );
});

test.each([
  [{ 'index.xml': 'RSS2' }, /"feeds\.index\.xml" must be "atom", "rss" or "json"/],
  [{ '../x.xml': 'rss' }, /must be the name of a file under each list/],
  [{ 'feed/': 'rss' }, /such as "index\.xml" or "feed\/index\.xml"/],
  [{ 'index.html': 'rss' }, /must be the name of a file/],
  [['rss'], /"feeds" must be true, false or an object/],
])('feeds: %j is an error', async (given, problem) => {
  await site({ 'site.config.ts': config({ feeds: given }) }).reports(false, problem);
});

test('absoluteHtml keeps markup as markup and text as text', async () => {
  const s = await built({
    'site.config.ts': config({ url: 'https://example.org/b/' }),
    'theme/layouts/page.vm':
      '$site.absoluteHtml($page.content)|$site.absoluteHtml($page.content, $page)|$site.absoluteHtml($page.note)',
    'content/a.md': page(`note: '<img src="x.png">'`, '[h](/) [n](#n)'),
  });
  expect(s.out('/a/').replaceAll('https://example.org', '*').replaceAll('\n', '').split('|')).toEqual([
    '<p><a href="*/b/">h</a> <a href="#n">n</a></p>',
    '<p><a href="*/b/">h</a> <a href="*/b/a/#n">n</a></p>',
    '&lt;img src=&quot;*/b/x.png&quot;&gt;',
  ]);
});
