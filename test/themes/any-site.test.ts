import { describe, expect, test } from 'vitest';
import { check } from '../../src/index.js';
import { page } from '../support/site.js';
import { dom, hrefsIn, linksIn, numbered, themed, THEMES } from './support.js';

const tagsOf = (html: string) =>
  [...dom(html).all('meta'), ...dom(html).all('link')].map(({ attributes }) => attributes);
const bylineOf = (html: string) => dom(html).all('.byline')[0].text;

const ODD_PAGES = {
  'content/name.md': page('author: A & B\nimage: ""\nimageAlt: Nothing'),
  'content/list.md': page('author: [A, B]\nimage: [a.png]\nimageAlt: A list'),
  'content/table.md': page('author: { name: A, email: a@example.org }\nimage: { path: a.png }\nimageAlt: A table'),
  'content/tables.md': page('authors: [{ name: A }, B, { email: c@example.org }]\ntoc: true\nimageAlt: 7'),
  'content/none.md': page('author: []\ndescription: ""\nimage:\ntags: []'),
  'content/posts/a/b/2024-01-01-deep.md': page('tags: [x]\nsummary: Vec<T> & more', '## Heading'),
  'content/empty/_index.md': '',
  'content/tags/_index.md': page('title: Topics'),
  'content/404.md': 'Gone',
};

describe.each(THEMES)('the %s theme', (theme) => {
  test('builds one plain file with no url, and links to it from the home page', async () => {
    const site = themed(theme, { 'content/My Notes.md': '# Glaze notes\n\nThin coats.' }, { url: undefined });
    await site.build();
    expect(hrefsIn(site.out('/'), 'main')).toContain('/my-notes/');
    const html = site.out('/my-notes/');
    expect(dom(html).all('h1')).toMatchObject([{ text: 'Glaze notes' }]);
    expect(html).not.toMatch(/canonical|og:url|og:image|atom|search/);
    expect((await check({ dir: site.dir })).diagnostics).toEqual([]);
  });

  test('takes odd front matter', async () => {
    const site = themed(theme, ODD_PAGES);
    await site.build();
    const bylines = ['name', 'list', 'table', 'tables', 'none'].map((name) => bylineOf(site.out(`/${name}/`)));
    expect(bylines).toEqual(['A & B', 'A, B', 'A', 'A, B', '']);
    for (const name of ['name', 'list', 'table']) expect(site.out(`/${name}/`)).not.toMatch(/<img|og:image/);
    expect(dom(site.out('/tags/x/')).all('.summary')[0].text).toBe('Vec<T> & more');
    expect((await check({ dir: site.dir })).diagnostics).toEqual([]);
  });

  test('builds with strict references', async () => {
    const settings = { vtl: { 'runtime.references.strict': true }, pageSize: 2, languages: { de: {} } };
    const site = themed(theme, { ...ODD_PAGES, 'content/name.de.md': '#@callout("tip")\nHallo\n#end' }, settings);
    await site.build();
    expect(bylineOf(site.out('/tables/'))).toBe('A, B');
  });

  test('keeps text as text', async () => {
    const text = `<i>"It's" $x & #y</i>`;
    const value = JSON.stringify(text);
    const site = themed(
      theme,
      { 'content/s/a.md': page(`title: ${value}\nsummary: ${value}\nauthor: ${value}\ntags: [${value}]`) },
      {
        title: `${text}!`,
        warnings: { 'unsafe-value': 'warning' },
        description: text,
        params: { footer: text, accent: text, nav: [{ title: text, path: 's' }] },
      },
    );
    await site.reports(true, /is not one CSS value, so it was left out/);
    for (const url of ['/', '/s/', '/s/a/', '/tags/']) expect(dom(site.out(url)).all('i')).toEqual([]);
    expect(dom(site.out('/s/a/')).all('title')[0].text).toBe(`${text} · ${text}!`);
    expect(tagsOf(site.out('/s/a/')).find(({ name }) => name === 'description')!.content).toBe(text);
  });

  test('tells search engines and feed readers where pages are', async () => {
    const posts = numbered(2, (n) => [`content/posts/2024-01-0${n}-p${n}.md`, page('image: a.svg\nimageAlt: A dot')]);
    const files = {
      ...posts,
      'content/posts/a.svg': '<svg/>',
      'content/404.md': '',
      'content/d.md': page('draft: true'),
    };
    const site = themed(theme, files, { url: 'https://example.org/base/', pageSize: 1 });
    await site.build({ drafts: true });
    expect(tagsOf(site.out('/posts/page/2/'))).toEqual(
      expect.arrayContaining([
        { rel: 'canonical', href: 'https://example.org/base/posts/page/2/' },
        expect.objectContaining({ type: 'application/atom+xml', href: '/base/posts/feed.xml' }),
      ]),
    );
    const post = site.out('/posts/p1/');
    expect(tagsOf(post)).toContainEqual({ property: 'og:image', content: 'https://example.org/base/posts/a.svg' });
    expect(dom(post).all('img')[0].attributes).toMatchObject({ src: '/base/posts/a.svg', alt: 'A dot' });
    for (const url of ['/404.html', '/d/'])
      expect(tagsOf(site.out(url))).toContainEqual({ name: 'robots', content: 'noindex' });
    expect(bylineOf(site.out('/d/'))).toBe('Draft');
  });

  test('speaks the language of the page, and leads to its translations', async () => {
    const files = { 'content/2024-03-01-a.md': 'A', 'content/2024-03-01-a.de.md': 'A', 'content/b.md': 'B' };
    const site = themed(theme, files, { languages: { de: {} }, params: { nav: ['a'] } });
    await site.build();
    const german = site.out('/de/a/');
    expect(bylineOf(german)).toBe('1. März 2024 1 Min. Lesezeit');
    expect(hrefsIn(german, '.site-nav')).toEqual(['/de/a/']);
    expect(tagsOf(german).filter(({ hreflang }) => hreflang)).toMatchObject([
      { hreflang: 'de', href: 'https://example.org/de/a/' },
      { hreflang: 'en', href: 'https://example.org/a/' },
    ]);
    expect(hrefsIn(german, '.languages')).toEqual(['/a/', '/de/a/']);
    expect(hrefsIn(site.out('/b/'), '.languages')).toEqual(['/b/', '/de/']);
  });

  test('takes a menu of paths, titled paths and other sites', async () => {
    const nav = ['a', { title: 'Start', path: '/' }, { title: 'Code', url: 'https://example.com/' }];
    const site = themed(theme, { 'content/a.md': page('title: Alpha') }, { params: { nav } });
    await site.build();
    expect(linksIn(site.out('/a/'), '.site-nav').map(({ text, attributes }) => [text, attributes])).toEqual([
      ['Alpha', { href: '/a/', 'aria-current': 'page' }],
      ['Start', { href: '/' }],
      ['Code', { href: 'https://example.com/' }],
    ]);
  });
});
