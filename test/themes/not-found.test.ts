import { describe, expect, test } from 'vitest';
import { check } from '../../src/index.js';
import { serving } from '../server/support.js';
import { built, page, readTree } from '../support/site.js';
import { dom, themed, THEMES } from './support.js';

const POST = { 'content/posts/a.md': page('title: A\ndate: 2024-01-01\nauthor: Ann', 'Text') };
const SETTINGS = { url: 'https://example.org/base/', languages: { en: {}, de: {} } };
const headingOf = (html) => dom(html).all('h1')[0].text;

describe.each(THEMES)('the 404 page of %s', (theme) => {
  test('is in each language, works at any depth, and is named nowhere else', async () => {
    const s = themed(theme, POST, { ...SETTINGS, search: true });
    await s.build();
    expect([s.out('/404.html'), s.out('/de/404.html')].map(headingOf)).toEqual([
      'Page not found',
      'Seite nicht gefunden',
    ]);
    expect(dom(s.out('/de/404.html')).all('.button')[0].attributes.href).toBe('/base/de/');
    expect(s.out('/404.html')).toContain('noindex');
    expect(s.out('/404.html')).not.toMatch(/(?:href|src)="(?!\/base\/|https:|#)/);
    const others = Object.entries(readTree(s.path('_site'))).filter(([name]) => !/404|manifest/.test(name));
    expect(others.filter(([, text]) => text.includes('404.html'))).toEqual([]);
    expect(s.out('/pagefind/pagefind-entry.json').match(/"page_count":\d+/g)).toEqual(['"page_count":1']);
    expect((await check({ dir: s.dir })).diagnostics).toEqual([]);
    const { read } = await serving({ dir: s.dir });
    expect(await read('/base/de/x/y/')).toMatch(/^404 [^]*Seite nicht gefunden/);
  });
});

test.each([
  'content/404.md',
  'content/404.html',
  'static/404.html',
  'theme/static/404.html',
  'theme/layouts/404.html.vm',
])('%s wins', async (name) => {
  const s = themed('default', { [name]: 'Mine' });
  await s.build();
  expect(s.out('/404.html')).toContain('Mine');
  expect(s.out('/404.html')).not.toContain('There is nothing');
});

test('a theme that is not built on a bundled one gets none', async () => {
  expect((await built(POST)).has('/404.html')).toBe(false);
});

test("the site's own layouts neither render it nor see it", async () => {
  const layout = '$page.author.trim() $site.pages.size() $site.home.pages.size() $!site.page("404")';
  const s = themed('default', { ...POST, 'theme/layouts/page.vm': layout, 'theme/partials/footer.vm': 'My footer' });
  await s.build({ strict: true });
  expect(s.out('/posts/a/')).toBe('Ann 1 0 ');
  expect(s.out('/404.html')).toContain('My footer');
});

test("a fault in the site's own 404 layout is reported", async () => {
  await themed('default', { 'theme/layouts/404.html.vm': '$nothing' }).reports(true, /404\.html\.vm:1: .*\$nothing/);
});
