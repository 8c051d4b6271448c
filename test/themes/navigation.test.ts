import { describe, expect, test } from 'vitest';
import { page } from '../support/site.js';
import { dom, hrefsIn, linksIn, numbered, themed } from './support.js';

describe('the default theme', () => {
  const others = { 'content/notes/a.md': '', 'content/first.md': page('weight: 1'), 'content/about.md': '' };

  test('shows all terms on the first page of a taxonomy, and keeps its further pages', async () => {
    const site = themed(
      'default',
      numbered(25, (n) => [`content/p${n}.md`, page(`tags: [t${n}]`)]),
    );
    await site.build();
    expect(hrefsIn(site.out('/tags/'), '.terms')).toHaveLength(25);
    expect(site.out('/tags/')).not.toContain('/tags/page/');
    expect(hrefsIn(site.out('/tags/page/3/'), '.terms')).toHaveLength(5);
  });

  test('keeps many posts out of the menu', async () => {
    const posts = numbered(40, (n) => [`content/p${n}.md`, page('date: 2024-01-01')]);
    const site = themed('default', { ...others, ...posts });
    await site.build();
    expect(hrefsIn(site.out('/'), '.site-nav')).toEqual(['/notes/', '/first/', '/about/']);
  });

  test.each([4, 5, 7])('holds up to five of %i pages, and the home page leads to each', async (count) => {
    const pages = numbered(count, (n) => [`content/p${n}.md`, '']);
    const site = themed('default', { ...pages, 'content/2024-01-01-post.md': '' });
    await site.build();
    expect(hrefsIn(site.out('/'), '.site-nav')).toHaveLength(Math.min(count, 5));
    expect(new Set(site.out('/').match(/href="\/p\d+\/"/g)).size).toBe(count);
  });

  test('numbers the first, the last and the nearby pages of a list', async () => {
    const pages = numbered(9, (n) => [`content/s/p${n}.md`, '']);
    const site = themed('default', { ...pages, 'content/s/sub/a.md': '' }, { pageSize: 1 });
    await site.build();
    const shown = (url: string) => dom(site.out(url)).all('.pagination')[0].text;
    expect(shown('/s/')).toBe('1 2 … 9 Next');
    expect(shown('/s/page/5/')).toBe('Previous 1 … 4 5 6 … 9 Next');
    expect(shown('/s/page/9/')).toBe('Previous 1 … 8 9');
    expect(hrefsIn(site.out('/s/'), '.cards')).toEqual(['/s/sub/']);
    expect(hrefsIn(site.out('/s/page/2/'), '.cards')).toEqual([]);
  });
});

describe('the docs theme', () => {
  const MANUAL = {
    'content/intro.md': '',
    'content/a/z.md': page('weight: 1'),
    'content/a/y.md': page('weight: 2'),
    'content/a/deep/deeper/x.md': '',
    'content/b/_index.md': '',
    'content/c/2024-01-01-old.md': '',
    'content/c/2024-02-01-new.md': '',
    'content/d/end.md': '',
  };
  const ORDER =
    '/ /intro/ /a/ /a/z/ /a/y/ /a/deep/ /a/deep/deeper/ /a/deep/deeper/x/ /b/ /c/ /c/old/ /c/new/ /d/ /d/end/';

  function neighboursOf(html: string) {
    const links = linksIn(html, '.neighbours').map(({ attributes }) => attributes);
    return ['prev', 'next'].map((wanted) => links.find(({ rel }) => rel === wanted)?.href);
  }

  test('leads through all sections, both ways, in the order of the sidebar', async () => {
    const site = themed('docs', MANUAL);
    await site.build();
    const order = ORDER.split(' ');
    order.forEach((url, index) => {
      expect(neighboursOf(site.out(url)), url).toEqual([order[index - 1], order[index + 1]]);
      const sidebar = linksIn(site.out(url), '.sidebar').map(({ attributes }) => attributes);
      expect(sidebar.map(({ href }) => href)).toEqual(order);
      expect(sidebar.filter((link) => link['aria-current'] === 'page')).toMatchObject([{ href: url }]);
    });
  });

  test('keeps to the sections that params.manuals names', async () => {
    const site = themed('docs', MANUAL, { params: { manuals: ['a', 'c'] } });
    await site.build();
    expect(hrefsIn(site.out('/c/new/'), '.sidebar')).toEqual(['/c/', '/c/old/', '/c/new/']);
    expect(neighboursOf(site.out('/c/'))).toEqual([undefined, '/c/old/']);
    expect(neighboursOf(site.out('/c/new/'))).toEqual(['/c/old/', undefined]);
    for (const url of ['/', '/d/end/']) expect(hrefsIn(site.out(url), '.sidebar')).toEqual([]);
  });

  test('keeps the sidebar short on a large site, and the current page in it', async () => {
    const site = themed('docs', {
      ...numbered(40, (n) => [`content/long/p${n}.md`, '']),
      ...numbered(35, (n) => [`content/wide/s${n}/a.md`, '']),
    });
    await site.build();
    const run = Array.from({ length: 15 }, (_, index) => `/long/p${13 + index}/`);
    expect(hrefsIn(site.out('/long/p20/'), '.sidebar')).toEqual(['/', '/long/', ...run, '/long/', '/wide/']);
    for (const url of ['/wide/s35/', '/wide/s35/a/'])
      expect(hrefsIn(site.out(url), '.sidebar').slice(-4)).toEqual([
        '/wide/s30/',
        '/wide/s35/',
        '/wide/s35/a/',
        '/wide/',
      ]);
  });

  test('builds folders that nest deeper than macros may', async () => {
    const path = 'f/'.repeat(25);
    const site = themed('docs', { [`content/${path}a.md`]: '' });
    await site.build();
    expect(neighboursOf(site.out(`/${path}a/`))).toEqual([`/${path}`, undefined]);
  });
});
