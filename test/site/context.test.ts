import { expect, test } from 'vitest';
import { built, config, page, site } from '../support/site.js';

const shown = async (layout: string, text: string, more = {}) =>
  (await built({ 'content/a.md': text, 'theme/layouts/page.vm': layout, ...more })).out('/a/').trim();

test.each([
  [page('summary: "*A* & <b>"', 'Body'), '*A* &amp; &lt;b&gt; false'],
  ['One\n\nTwo\n\n<!--more-->\n\nThree', '<p>One</p><p>Two</p> true'],
  ['[Below](#h)', '<p><a href="/a/#h">Below</a></p> false'],
  ['## Heading\n\nFirst *one*\n\nSecond', '<p>First <em>one</em></p> false'],
])('the summary of %j', async (text, summary) => {
  expect((await shown('$page.summary $page.hasMore', text)).replaceAll('\n', '')).toBe(summary);
});

test('the table of contents nests, also over a skipped level', async () => {
  const layout = '#macro(toc $items)#foreach($i in $items)($i.title $i.url#toc($i.children))#end#end#toc($page.toc)';
  expect(await shown(layout, page('title: A', '## A & B\n#### Deep\n### Mid\n## Z'))).toBe(
    '(A &amp; B #a--b(Deep #deep)(Mid #mid))(Z #z)',
  );
});

test('word count and reading time', async () => {
  expect(await shown('$page.wordCount $page.readingTime', 'word '.repeat(450))).toBe('450 3');
});

test('built-in names hide front matter, and the later additions give way to it', async () => {
  const text = page('url: mine\nancestors: theirs\nmy-key: 1\nlink: out');
  expect(await shown('$page.url $page.meta.url $page.ancestors $page["my-key"] $page.link', text)).toBe(
    '/a/ mine theirs 1 out',
  );
});

test('params merge over the theme, at every depth', async () => {
  const files = {
    'site.config.ts': config({ params: { colors: { text: 'red' }, list: [2] } }),
    'theme/theme.json': '{ "params": { "colors": { "text": "black", "page": "white" }, "list": [1] } }',
  };
  expect(await shown('$site.params', '', files)).toBe('{colors={text=red, page=white}, list=[2]}');
});

test("the user's context offers values, methods and class instances, as text", async () => {
  const code = `context: { nav: ['<a>'], text: { shout: (s: string) => s.toUpperCase() }, box: new (class { size = 2; twice() { return this.size * 2; } })() }`;
  const layout = '$nav[0] $text.shout("<b>$page.title") $box.size $box.twice()';
  expect(await shown(layout, '', { 'site.config.ts': config({}, code) })).toBe('&lt;a&gt; &lt;B&gt;A 2 4');
});

test('$site.markdown renders data without letting it become markup', async () => {
  const html = await shown('$site.markdown($page.note)', page('note: "*x* <script>1</script> [l](/b/)"'));
  expect(html).toMatch(/^<p><em>x<\/em> &lt;script.*href="\/b\/"/);
});

test.each([
  '$site.pages.clear()',
  '#set($page.title = "x")',
  '$page.list.add(1)',
  '$page.meta.put("a", 1)',
  '$page.terms.tags.clear()',
  '#set($site.params.x = 1)',
  '#set($data.d.x = 1)',
  '$page.toc.clear()',
  '$mine.add(1)',
])('%s cannot change what another page sees', async (layout) => {
  await site({
    'site.config.ts': config({ context: { mine: [] } }),
    'data/d.json': '{}',
    'content/a.md': page('list: [1]'),
    'theme/layouts/page.vm': layout,
  }).reports(false, /^error theme\/layouts\/page\.vm:1: .*read-only/);
});

test('variables and inline macros last for one page', async () => {
  const s = await built({
    'content/a.vm': '#set($x = 1)#macro(m)inline#end#m()',
    'content/b.vm': '$!x#m()',
    'theme/VM_global_library.vm': '#macro(m)library#end',
  });
  expect(['/a/', '/b/'].map(s.out)).toEqual(['[A]inline', '[B]library']);
});

test("a macro in a summary sees its own page, not the list's", async () => {
  const s = await built({
    'content/a.md': 'On ${page.title}',
    'theme/layouts/list.vm': '#foreach($p in $pagination.items)$p.summary#end',
  });
  expect(s.out('/')).toContain('On A');
});

test('content that needs itself is an error, not a hang', async () => {
  await site({ 'content/a.vm': '\n$page.content' }).reports(
    false,
    /^error content\/a\.vm:2: .*needed to make that very content/,
  );
});

test('pages from data join sections, terms and links like any other', async () => {
  const code = `pages: async ({ data }) => data.items.map((item) => ({ ...item, path: '/shop/' + item.title + '/', body: '[h](../index.md) **\${page.price}**' }))`;
  const s = await built({
    'site.config.ts': config({}, code),
    'content/index.md': '',
    'data/items.csv': 'title,price,tags,date\nJug,9.50,"a, b",2024-01-01\nBig Bowl,12,a,2024-02-01\n',
  });
  expect(s.out('/shop/jug/').trim()).toBe('[Jug]<p><a href="/">h</a> <strong>9.50</strong></p>');
  expect(['/shop/', '/tags/b/'].map(s.out)).toEqual(['[Big Bowl][Jug]', '[Jug]']);
});

test.each([
  ['pages: ({ data }) => data.none.map(String)', /site\.config\.ts:2: pages\(\) failed/],
  ['pages: () => ({})', /must return a list/],
  ['pages: () => [{ title: "x" }]', /Page 1 of pages\(\) has no "path"/],
  ['pages: () => [{ path: "../x" }]', /leaves/],
  ['pages: () => [{ path: "x" }, { path: "x" }]', /page 1 of pages.*page 2 of pages/],
])('%s is a clear error', (code, pattern) => site({ 'site.config.ts': config({}, code) }).reports(false, pattern));

test('the table of contents has the text of calls in headings, and the headings of a .vm page', async () => {
  const s = await built({
    'content/a.md': page('title: A', '## About ${site.title}'),
    'content/b.vm': '#foreach($n in [1..2])<h2 id="n$n">No. $n</h2>#end<h2>No id</h2>',
    'theme/layouts/page.vm': '#foreach($item in $page.toc)($item.title)#end',
  });
  expect(['/a/', '/b/'].map(s.out)).toEqual(['(About T)', '(No. 1)(No. 2)']);
});
