import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { check } from '../../src/index.js';
import { built, config, page, site } from '../support/site.js';
import { dom } from '../themes/support.js';

const FILES = {
  'content/a.md': page('title: A', '## Part'),
  'content/a.de.md': '',
  'content/über uns.md': '',
  'content/wip.md': page('draft: true'),
  'content/posts/b.md': '',
  'static/paper.pdf': '',
};

function redirecting(redirects: Record<string, string>, files = {}) {
  const lines = Object.entries(redirects).map((pair) => pair.map((side) => JSON.stringify(side)).join(': '));
  const settings = { url: 'https://example.org/b/', languages: { de: {} } };
  return { 'site.config.ts': config(settings, `redirects: {\n${lines.join(',\n')} }`), ...FILES, ...files };
}

const targetOf = (html: string) => dom(html).all('a')[0].attributes.href;

test.each([
  ['/Old.html', 'a.md', '/b/a/'],
  ['old', '/a/#part', '/b/a/#part'],
  ['/de/alt/', 'a.md', '/b/de/a/'],
  ['/old/', 'über uns.md', '/b/%C3%BCber-uns/'],
  ['/old/', '/paper.pdf', '/b/paper.pdf'],
  ['/old/', 'https://example.org/b/a/', '/b/a/'],
  ['/old/', 'https://example.com/?a="1"&b=<2>', 'https://example.com/?a="1"&b=<2>'],
  ['/old/', 'mailto:shop@example.org', 'mailto:shop@example.org'],
])('a redirect from %s to %s', async (from, to, url) => {
  const s = await built(redirecting({ [from]: to }));
  const html = s.out(from === 'old' ? '/old/' : from);
  expect(targetOf(html)).toBe(url);
  expect(dom(html).all('meta').at(-1)!.attributes.content).toBe(`0; url=${url}`);
  expect(s.out('/sitemap.xml')).not.toMatch(/old|alt/i);
  expect((await check({ dir: s.dir })).diagnostics).toEqual([]);
});

test.each([
  ['/a/', '?q=1#x', 'https://example.org/b/a/?q=1#x'],
  ['/a/?from=old#part', '?q=1', 'https://example.org/b/a/?from=old&q=1#part'],
  ['https://example.com/c?x=1', '#y', 'https://example.com/c?x=1#y'],
])('the script of a redirect to %s keeps %s', async (to, suffix, expected) => {
  const html = (await built(redirecting({ '/old/': to }))).out('/old/');
  const here = new URL(`https://example.org/b/old/${suffix}`);
  let went;
  const location = { search: here.search, hash: here.hash, replace: (url: string) => (went = url) };
  const document = { links: [new URL(targetOf(html), here)] };
  runInNewContext(/<script>(.*)<\/script>/s.exec(html)![1], { location, document, URL });
  expect(went).toBe(expected);
});

test('a chain is cut short, and an alias to the same page is no clash', async () => {
  const s = await built(
    redirecting({ '/1/': '/2', '/2/': '/3/', '/3/': 'c.md' }, { 'content/c.md': page('aliases: /3/') }),
  );
  expect(targetOf(s.out('/1/'))).toBe('/b/c/');
});

test.each([
  [{ '/x/': '/x/' }, /:3: .*loop: \/x\/ → \/x\//],
  [{ '/x/': 'https://example.org/b/x?again' }, /:3: .*loop/],
  [{ '/../x/': '/a/' }, /:3: The redirect "\/\.\.\/x\/" leaves its folder/],
  [{ '/x/*': '/a/' }, /:3: .*holds "\*"/],
  [{ '/x/': '../../etc/' }, /:3: .*leaves the site/],
  [{ '/x/a/': '/', '/a/': '/' }, /:4: .*would hide content\/a\.md/],
  [{ '/A/index.html': '/' }, /would hide content\/a\.md \(as \/a\/\)/],
  [{ '/posts/': '/' }, /would hide the section "Posts"/],
  [{ '/feed.xml': '/' }, /would hide the feed/],
  [{ '/paper.pdf': '/' }, /would hide static\/paper\.pdf/],
  [{ '/x/': '/', '/x': '/a/' }, /:4: There is already a redirect from \/x\//],
  [{ '/x/': ' JavaScript:alert(1)' }, /:3: .*would run a script/],
  [{ '/x/': 'java\tscript:alert(1)' }, /would run a script/],
  [{ '/x/': 'data:text/html,<script>1</script>' }, /would run a script/],
  [{ '/x/': 'https://' }, /is no URL/],
  [{ '/x/': 'posts/c.md' }, /:3: .*there is no content\/posts\/c\.md/],
  [{ '/x/': '' }, /must be a path, a content file or a URL/],
])('%j is an error', async (redirects, problem) => {
  await site(redirecting(redirects)).reports(false, problem);
});

test('each redirect of a loop is an error', async () => {
  await site(redirecting({ '/x/': '/y/', '/y/': '/x/' })).reports(false, /:3: .*\/x\/ → \/y\/ → \/x\//, /:4: /);
});

test('a redirect to nothing warns, once in check too, and one to a draft is left out', async () => {
  const s = site(redirecting({ '/x/': '/nowhere/', '/y/': 'wip.md', '/z/': '/a/#gone' }));
  await s.reports(true, /:3: .*where the site has nothing/);
  expect([s.has('/x/'), s.has('/y/')]).toEqual([true, false]);
  expect((await check({ dir: s.dir })).diagnostics.map(({ line, code }) => `${line} ${code}`)).toEqual([
    '3 broken-link',
    '5 broken-link',
  ]);
});

test("a theme's redirect layout serves aliases too", async () => {
  const s = await built(
    redirecting(
      { '/x/': 'https://example.com/' },
      { 'theme/layouts/redirect.html.vm': 'To $redirect.url', 'content/c.md': page('aliases: /y/') },
    ),
  );
  expect([s.out('/y/'), s.out('/x/')]).toEqual(['To /b/c/', 'To https://example.com/']);
});

test('a redirect to a feed warns', async () => {
  await site(redirecting({ '/rss.xml': '/feed.xml' })).reports(true, /:3: .*feed readers will not follow/);
});
