import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { check } from '../../src/index.js';
import { served } from '../server/support.js';
import { built, config, page } from '../support/site.js';

const post = (day: number, more = '', body = '') => page(`title: P${day}\ndate: 2024-01-0${day}\n${more}`, body);

test('pages() gets the published pages of every language, and its list is paginated', async () => {
  const s = await built({
    'site.config.ts': config(
      { pageSize: 2, url: 'https://example.org/b/', languages: { de: {} } },
      `pages: ({ pages }) => ['en', 'de'].map((code) =>
        ({ path: 'best.' + code, paginate: pages.filter((p) => p.stars >= 4.5 && p.languageCode === code) }))`,
    ),
    'theme/layouts/list.vm': '#foreach($p in $pagination.items)$p.url #end$!pagination.nextUrl',
    ...Object.fromEntries([1, 2, 3].map((day) => [`content/p${day}.md`, post(day, 'stars: 4.50')])),
    'content/p4.md': post(4),
    'content/p5.md': post(5, 'stars: 5\ndraft: true'),
    'content/p1.de.md': post(1, 'stars: 5'),
  });
  expect(['/best/', '/best/page/2/', '/de/best/'].map(s.out)).toEqual([
    '/b/p3/ /b/p2/ /b/best/page/2/',
    '/b/p1/ ',
    '/b/de/p1/ ',
  ]);
});

test('a list of data is paginated too, and check knows its items', async () => {
  const s = await built({
    'site.config.ts': config(
      { pageSize: 2 },
      `pages: ({ data }) => [{ path: 'all', layout: 'rows', paginate: data.rows }, { path: 'n', paginate: 5 }]`,
    ),
    'data/rows.csv': 'name,price\na,1.10\nb,2\nc,3\n',
    'theme/layouts/rows.vm':
      '#foreach($row in $pagination.items)$row.name=$row.price;#end#if($pagination.count > 9)$pagination.items[0].nmae#end',
  });
  expect(['/all/', '/all/page/2/', '/n/'].map(s.out)).toEqual(['a=1.10;b=2;', 'c=3;', '[N]']);
  expect((await check({ dir: s.dir })).diagnostics.map(({ hint }) => hint)).toEqual([expect.stringContaining('name')]);
});

test("a page in a result is the finished site's own", async () => {
  const s = await built({
    'site.config.ts': config(
      {},
      `pages: ({ pages }) => [{ path: 'z', date: '2025-01-01', pick: { first: pages[0] } }]`,
    ),
    'theme/layouts/page.vm': '#if($page.pick)$page.pick.first.next.title $page.pick.first.equals($site.page("a"))#end',
    'content/a.md': post(1),
  });
  expect(s.out('/z/')).toBe('Z true');
});

test('helpers read the names of pages, the site and the pagination as plain values', async () => {
  const s = await built({
    'site.config.ts': config(
      {},
      `context: { h: {
        page: (p) => JSON.stringify([p.title, p.get('title'), p.price, p.zip, p.date.year, p.content, p.parent.title, p.terms.tags[0].url, p.meta.image, p.link('/'), p.nothing]),
        list: (site, pagination) => site.title + pagination.count + pagination.items[0].title,
      } }`,
    ),
    'theme/layouts/page.vm': '$esc.raw($h.page($page))',
    'theme/layouts/list.vm': '$h.list($site, $pagination)',
    'content/a.md': post(1, 'price: 9.50\nzip: 01234\ntags: [x]\nimage: a.png\nlink: b\nget: c', 'Hi'),
  });
  expect(JSON.parse(s.out('/a/'))).toEqual([
    'P1',
    'P1',
    9.5,
    '01234',
    2024,
    expect.stringContaining('<p>Hi</p>'),
    'T',
    '/tags/x/',
    'a.png',
    '/',
    null,
  ]);
  expect(s.out('/')).toBe('T1P1');
});

describe('under serve, pages() runs again', () => {
  async function counting(make: string) {
    const s = await served({
      'site.config.ts': `import { appendFileSync } from 'node:fs';\n${config(
        {},
        `pages: (input) => (appendFileSync(new URL('runs', import.meta.url), '.'), [{ path: 'made', layout: 'made', ...(${make})(input) }])`,
      )}`,
      'theme/layouts/made.vm':
        '$!page.text#if($pagination)#foreach($p in $pagination.items)$p.title:$p.content#end#end',
      'data/used.json': '{ "text": "one" }',
      'data/other.json': '1',
      'content/a.md': post(1, 'best: true', 'Old'),
      'content/b.md': post(2),
    });
    let edits = 0;
    /** Gives how many times it has run once the edit is served. */
    async function edit(files = {}) {
      s.write({ ...files, 'static/edits.txt': String(++edits) });
      await s.until('/edits.txt', `200 ${edits}`);
      s.write({ 'theme/layouts/list.vm': String(edits) });
      await s.until('/', `200 ${edits}`);
      return readFileSync(s.path('runs'), 'utf8').length;
    }
    return { ...s, edit };
  }

  test('only for the data that it reads, or the config', async () => {
    const s = await counting('({ data }) => ({ text: data.used.text + (data.later ?? "") })');
    expect(
      await s.edit({ 'content/a.md': post(3), 'data/other.json': '2', 'theme/macros/m.vm': '#macro(m)#end' }),
    ).toBe(1);
    expect(await s.edit({ 'data/used.json': '{"text":"one"}\n' })).toBe(1);
    expect(await s.edit({ 'data/used.json': '{ "text": "two" }' })).toBe(2);
    expect(await s.edit({ 'data/later.json': '"!"' })).toBe(3);
    expect(await s.read('/made/')).toBe('200 two!');
    expect(await s.edit({ 'site.config.ts': `${readFileSync(s.path('site.config.ts'), 'utf8')}\n` })).toBe(4);
  });

  test('only for what it reads of the pages, and its list shows their new text', async () => {
    const s = await counting('({ pages }) => ({ paginate: pages.filter((p) => p.best) })');
    expect(await s.edit({ 'content/a.md': post(1, 'best: true', 'New') })).toBe(1);
    expect(await s.read('/made/')).toMatch(/^200 P1:<p>New<\/p>\s*$/);
    expect(await s.edit({ 'content/b.md': post(2, 'best: true') })).toBe(2);
    expect(await s.edit({ 'content/a.md': post(1, 'best: false') })).toBe(3);
    expect(await s.edit({ 'content/c.md': post(3, 'best: true') })).toBe(4);
    expect(await s.read('/made/')).toBe('200 P3:P2:');
  });

  test('for data that it has cloned', async () => {
    const s = await counting('({ data }) => ({ text: structuredClone(data).used.text })');
    expect(await s.edit({ 'data/used.json': '{ "text": "two" }' })).toBe(2);
    expect(await s.read('/made/')).toBe('200 two');
  });

  test('for a body, if it reads that', async () => {
    const s = await counting('({ pages }) => ({ text: pages[0].previous.wordCount })');
    expect(await s.edit({ 'content/a.md': post(1, 'best: true', 'Two words') })).toBe(2);
    expect(await s.read('/made/')).toBe('200 2');
  });
});
