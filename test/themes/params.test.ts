import { describe, expect, test } from 'vitest';
import { check } from '../../src/index.js';
import { page } from '../support/site.js';
import type { Files } from '../support/temp-folder.js';
import { dom, hrefsIn, linksIn, numbered, themed, THEMES } from './support.js';

/** Builds and checks without a diagnostic, under a base path. */
async function sound(theme: string, files: Files, params: object, settings = {}) {
  const site = themed(theme, files, { url: 'https://example.org/b/', params, ...settings });
  await site.build();
  expect((await check({ dir: site.dir })).diagnostics).toEqual([]);
  return site;
}

const neighboursOf = (html: string) =>
  ['prev', 'next'].map(
    (rel) => linksIn(html, '.neighbours').find(({ attributes }) => attributes.rel === rel)?.attributes.href,
  );

describe.each(THEMES)('the %s theme', (theme) => {
  const POSTS = {
    'content/posts/2024-01-01-a #1+?.md': page('title: A\nslug: a\ntags: [x, y]\nauthors: [The kiln team, The shop]'),
    'content/posts/2024-02-01-b.md': page('tags: [x]\nrelated: [c.md]'),
    'content/posts/c.md': page('date: 2023-03-01\ntags: [x, y]\nrelated: false'),
  };

  test('shows no related pages, edit link or author links unless asked', async () => {
    const html = (await sound(theme, POSTS, {}, { taxonomies: ['tags', 'authors'] })).out('/posts/a/');
    expect(['.related', '.edit-link', '.byline'].flatMap((name) => hrefsIn(html, name))).toEqual([]);
    expect(dom(html).all('.byline')[0].text).toContain('The kiln team, The shop');
  });

  test('shows them when asked', async () => {
    const params = { related: true, editUrl: 'https://example.com/edit/main', authorLinks: true };
    const site = await sound(theme, POSTS, params, { taxonomies: ['tags', 'authors'] });
    const html = site.out('/posts/a/');
    expect(['a', 'b', 'c'].map((name) => hrefsIn(site.out(`/posts/${name}/`), '.related'))).toEqual([
      ['/b/posts/c/', '/b/posts/b/'],
      ['/b/posts/c/'],
      [],
    ]);
    expect(hrefsIn(html, '.edit-link')).toEqual([
      'https://example.com/edit/main/content/posts/2024-01-01-a%20%231%2B%3F.md',
    ]);
    expect(hrefsIn(html, '.byline')).toEqual(['/b/authors/the-kiln-team/', '/b/authors/the-shop/']);
    expect(hrefsIn(html, '.terms')).toEqual(['/b/tags/x/', '/b/tags/y/']);
  });

  test('puts links beside headings only when asked, and never in a feed', async () => {
    const files = { 'content/2024-01-01-a.md': '## A "b" {#c}\n\n```mermaid\ngraph TD\n```' };
    const plain = await sound(theme, files, {});
    expect(plain.out('/a/')).toMatch(
      /<div class="prose">\s*<h2 id="c">A &?\S+<\/h2>\n<pre><code class="language-mermaid">/,
    );
    expect(plain.has('/assets/js/mermaid.js')).toBe(false);
    const linked = await sound(theme, files, { headingLinks: true });
    expect(linksIn(linked.out('/a/'), '.linked-heading')).toMatchObject([
      { attributes: { href: '#c', 'aria-label': 'Link to “A "b"”' } },
    ]);
    expect(linked.out('/feed.xml')).toBe(plain.out('/feed.xml'));
  });

  test('names the package that diagrams need', async () => {
    await themed(theme, {}, { params: { mermaid: true } }).reports(false, /npm install mermaid$/);
  });

  test('keeps names as text with authorLinks where authors is no taxonomy', async () => {
    const html = (await sound(theme, POSTS, { authorLinks: true, related: 1 })).out('/posts/a/');
    expect([hrefsIn(html, '.byline'), hrefsIn(html, '.related').length, hrefsIn(html, '.terms').length]).toEqual([
      [],
      1,
      2,
    ]);
  });

  test('lists the dated pages of the site or of a section by year', async () => {
    const archive = page('layout: archive');
    const site = await sound(
      theme,
      {
        ...POSTS,
        'content/all.md': archive,
        'content/posts/index.md': archive,
        'content/2022-01-01-d.md': page('weight: 1'),
      },
      {},
    );
    const years = (url: string) =>
      dom(site.out(url))
        .all('.archive')
        .map((year) => [...year.all('h2'), ...year.all('a')].map(({ text }) => text).join(' '));
    expect(years('/all/')).toEqual(['2024 B A', '2023 C', '2022 D']);
    expect(years('/posts/')).toEqual(['2024 B A', '2023 C']);
  });

  test('nests the main menu, in the language of the page and without drafts', async () => {
    const nav = [
      { title: 'Start' },
      { path: 'posts', children: ['posts/c', { title: 'More', children: ['about', 'wip'] }] },
      { title: 'Soon', children: ['wip.md'] },
    ];
    const files = {
      ...POSTS,
      'content/about.md': '',
      'content/about.de.md': page('title: Über'),
      'content/wip.md': page('draft: true'),
    };
    const site = await sound(theme, files, { nav }, { languages: { de: {} } });
    const html = site.out('/de/about/');
    expect(dom(html).all('.site-nav')[0].text).toBe('Start Posts Posts C More Über');
    expect(hrefsIn(html, '.site-nav')).toEqual(['/b/de/', '/b/posts/', '/b/posts/c/', '/b/de/about/']);
    expect(dom(html).all('.submenu')[0].all('summary')[0].attributes['aria-current']).toBe('true');
  });
});

describe('params.sidebar', () => {
  const FILES = Object.fromEntries(
    ['a', 'b', 'g/index', 'g/x', 'g/y', 'unlisted'].map((name) => [`content/${name}.md`, '']),
  );
  const sidebar = [
    { title: 'First', children: ['b', { title: 'Source', url: 'https://example.com/' }, { title: 'To come' }] },
    { path: 'g', children: [{ title: 'Why', path: 'g/y.md' }, 'g/x'] },
    '/a/',
  ];

  test('gives the sidebar and the reading order', async () => {
    const site = await sound('docs', FILES, { sidebar });
    const order = ['/', '/b/', '/g/', '/g/y/', '/g/x/', '/a/'];
    const based = order.map((url) => `/b${url}`);
    order.forEach((url, index) => {
      expect(neighboursOf(site.out(url)), url).toEqual([based[index - 1], based[index + 1]]);
      const current = linksIn(site.out(url), '.sidebar').filter(({ attributes }) => attributes['aria-current']);
      expect(current.map(({ attributes }) => attributes.href)).toEqual([based[index]]);
    });
    expect(dom(site.out('/a/')).all('.sidebar')[0].text).toBe('Contents Overview First B Source To come G Why X A');
    expect(neighboursOf(site.out('/unlisted/'))).toEqual([undefined, undefined]);
  });

  test('may place the home page itself', async () => {
    const site = await sound('docs', FILES, { sidebar: ['a', { title: 'Start', path: '/' }, 'b'] });
    expect(hrefsIn(site.out('/'), '.sidebar')).toEqual(['/b/a/', '/b/', '/b/b/']);
    expect(neighboursOf(site.out('/'))).toEqual(['/b/a/', '/b/b/']);
  });

  test("orders the home page's cards, which its front matter can turn off", async () => {
    const files = { 'content/a.md': '', 'content/b.md': '', 'content/c.md': '', 'content/g/x.md': '' };
    const site = await sound('docs', files, { sidebar: ['c', { path: 'g', children: ['g/x'] }, 'a'] });
    expect(hrefsIn(site.out('/'), '.cards')).toEqual(['/b/c/', '/b/g/', '/b/a/', '/b/b/']);
    site.write({ 'content/index.md': '---\ncards: false\n---\n' });
    await site.build();
    expect(hrefsIn(site.out('/'), '.cards')).toEqual([]);
  });

  test('orders one of several manuals', async () => {
    const site = await sound(
      'docs',
      { ...FILES, 'content/h/z.md': '' },
      { manuals: ['g', 'h'], sidebar: ['g/y', 'g/x'] },
    );
    expect(['/g/x/', '/h/z/', '/a/'].map((url) => hrefsIn(site.out(url), '.sidebar').join(' '))).toEqual([
      '/b/g/ /b/g/y/ /b/g/x/',
      '/b/h/ /b/h/z/',
      '',
    ]);
  });

  test('folds the groups that the reader is not in, where it is long', async () => {
    const group = (name: string) => ({
      title: name,
      children: Array.from({ length: 35 }, (_, n) => `${name}/p${n + 1}`),
    });
    const files = {
      ...numbered(35, (n) => [`content/a/p${n}.md`, '']),
      ...numbered(35, (n) => [`content/b/p${n}.md`, '']),
    };
    const html = (await sound('docs', files, { sidebar: [group('a'), group('b')] })).out('/b/p2/');
    expect(
      dom(html)
        .all('.sidebar')[0]
        .all('details')
        .map(({ attributes }) => 'open' in attributes),
    ).toEqual([false, true]);
  });

  test.each([
    [{ title: 'G', items: ['a'] }, /"items" means nothing.*"children"/],
    [{ path: 'g', childern: ['a'] }, /"childern" means nothing.*"children"/],
    [{ title: 'Z', link: '/a/', icon: 'z' }, /"link" means nothing.*"path"/],
  ])('warns of the item %j', async (item, problem) => {
    await themed('docs', FILES, { params: { sidebar: [item] } }).reports(true, problem);
  });

  test('a name that is no page is an error, in the config', async () => {
    await themed('docs', FILES, { params: { sidebar: ['a', 'gone.md', 'unlsited'] } }).reports(
      false,
      /^error site\.config\.ts:1: .*no content\/gone\.md/,
      /^error site\.config\.ts:1: .*"unlsited" names no page.*"unlisted"/,
    );
  });
});

test('a translated manual keeps the sidebar where the first page has no translation', async () => {
  const files = { 'content/a.md': '', 'content/b.md': '', 'content/b.de.md': '', 'content/c.fr.md': '' };
  const sidebar = [{ title: 'Start', children: ['a.md', 'b.md'] }];
  const site = await sound('docs', files, { sidebar }, { languages: { de: {}, fr: {} } });
  expect(hrefsIn(site.out('/de/b/'), '.sidebar')).toEqual(['/b/de/', '/b/a/', '/b/de/b/']);
  // It lists no French page, so it would hide them all.
  expect(hrefsIn(site.out('/fr/c/'), '.sidebar')).toEqual(['/b/fr/', '/b/fr/c/']);
});
