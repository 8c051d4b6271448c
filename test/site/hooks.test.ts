import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { check } from '../../src/index.js';
import { built, config, page, PROJECT, site } from '../support/site.js';

const KINDS = ['link', 'image', 'heading', 'code', 'alert'];
const hooks = (make: (kind: string) => string) =>
  Object.fromEntries(KINDS.map((kind) => [`theme/hooks/${kind}.vm`, make(kind)]));
const BASE = {
  'site.config.ts': config({ url: 'https://example.org/b/', languages: { de: {} } }),
  'theme/layouts/page.vm': '$page.content',
  'theme/macros/m.vm': '#macro(box)<div>$bodyContent</div>#end#macro(key $k)<kbd>$k</kbd>#end',
  'content/b.md': page('title: B & C', 'About [A](a.md).'),
  'content/pot.png': '',
};

async function rendered(hook: string, template: string, body: string) {
  const s = await built({
    ...BASE,
    [`theme/hooks/${hook}.vm`]: `${template}\n`,
    'content/a.md': page('title: A', body),
  });
  expect((await check({ dir: s.dir })).diagnostics.filter(({ code }) => code !== 'broken-link')).toEqual([]);
  return s.out('/a/').trim();
}

test.each([
  ['[**b**](b.md#x "T & U")', '<p>{/b/b/#x|T &amp; U|<strong>b</strong>|false|B &amp; C}</p>'],
  ['<https://example.com/?a&b>', '<p>{https://example.com/?a&amp;b||https://example.com/?a&amp;b|true|}</p>'],
  ['[up](#top) [f](pot.png)', '<p>{#top||up|false|A} {/b/pot.png||f|false|}</p>'],
  ['[#key("K")](${page.parent.url})', '<p>{/b/||<kbd>K</kbd>|false|T}</p>'],
  ['#@box()\n[b](b.md)\n#end', '<div><p>{/b/b/||b|false|B &amp; C}</p></div>'],
  ['<a href="b.md" class="own">b</a> `[b](b.md)`', '<p><a href="/b/b/" class="own">b</a> <code>[b](b.md)</code></p>'],
])('the link %j', async (body, html) => {
  expect(
    await rendered('link', '{$link.url|$!link.title|$link.content|$link.isExternal|$!link.page.title}', body),
  ).toBe(html);
});

test.each([
  ['![A "pot"](pot.png "T")', '{/b/pot.png|A &quot;pot&quot;|T|true}'],
  ['See ![](https://example.com/a.png)', '<p>See {https://example.com/a.png|||false}</p>'],
  ['[![a](pot.png)](b.md)', '<p><a href="/b/b/">{/b/pot.png|a||false}</a></p>'],
  ['<img src="pot.png" width="5">', '<img src="/b/pot.png" width="5">'],
  [
    '<picture><source srcset="pot.png"><img src="pot.png"></picture>',
    '<p><picture><source srcset="/b/pot.png"><img src="/b/pot.png"></picture></p>',
  ],
])('the picture %j', async (body, html) => {
  expect(await rendered('image', '{$image.url|$image.alt|$!image.title|$image.isBlock}', body)).toBe(html);
});

test("a picture's URL can be given to $page.image under a base path", async () => {
  expect(await rendered('image', '$page.image($image.url, $image.alt)', '![a](pot.png)')).toBe(
    '<img src="/b/pot.png" alt="a">',
  );
});

test.each([
  ['## On *clay*\n\nOn clay\n---', '{2|on-clay|On clay|On <em>clay</em>|}\n{2|on-clay-1|On clay|On clay|}'],
  ['### A < B {#own .x .y}', '{3|own|A &lt; B|A &lt; B|x y}'],
  ['## Press #key("K")', '{2|press-k|Press K|Press <kbd>K</kbd>|}'],
  ['# A\n\n<h2 id="raw">Raw</h2>', '<h2 id="raw">Raw</h2>'],
])('the heading %j', async (body, html) => {
  expect(
    await rendered('heading', '{$heading.level|$heading.id|$heading.text|$heading.content|$!heading.classes}', body),
  ).toBe(html);
});

test.each([
  ['```js\na < b\n```', '{js|a &lt; b||{}}'],
  [
    '```Chart Type=bar wide title="A & B" {1}\n1\n\n2\n```',
    '{Chart|1\n\n2|A &amp; B|{Type=bar, wide=true, title=A &amp; B, hl_lines=1}}',
  ],
  ['~~~rust,ignore\nx\n~~~', '{rust|x||{ignore=true}}'],
  ['    plain', '{|plain||{}}'],
  ['<pre class="own"><code>x</code></pre>', '<pre class="own"><code>x</code></pre>'],
])('the code %j', async (body, html) => {
  expect(await rendered('code', '{$!code.language|$code.text|$!code.title|$code.options}', body)).toBe(html);
});

test.each([
  ['> [!TIP]\n> One.\n>\n> Two.', '{tip|Tip|<p>One.</p>\n<p>Two.</p>}'],
  ['> [!note] My *title*', '{note|My <em>title</em>|}'],
  ['> [!WARNING]\n> > [!TIP]\n> > In.', '{warning|Warning|{tip|Tip|<p>In.</p>}}'],
])('the alert %j', async (body, html) => {
  expect(await rendered('alert', '{$alert.kind|$alert.title|$alert.content}', body)).toBe(html);
});

test("a language's hook goes first, and an alert's title is translated", async () => {
  const s = await built({
    ...BASE,
    'theme/hooks/code-chart.vm': 'chart',
    'theme/hooks/alert.vm': '$alert.title',
    'content/a.md': '',
    'content/a.de.md': '```CHART\n```\n\n```text x=1\ny\n```\n\n> [!TIP]\n> z',
  });
  expect(s.out('/de/a/').trim()).toBe('chart\n<pre><code class="language-text">y\n</code></pre>\nTipp');
});

test('hooks that print `html` change no page of the manual, with or without a plugin', async () => {
  const names = ['markdown', 'bundled-themes', 'tutorial', 'theme-guide', 'vtl'];
  const docs = Object.fromEntries(
    names.map((name) => [`content/${name}.md`, readFileSync(join(PROJECT, `docs/${name}.md`), 'utf8')]),
  );
  const forms =
    '> [!NOTE] T[^1]\n> x ![a](b.png)\n\n## H {#i .c}\n\n```js title="t" {1} other\nx\n```\n\n```c++ a\n```\n\n[^1]: n';
  for (const code of ['', 'markdown: { rehypePlugins: [() => () => {}] }']) {
    const s = site({
      'site.config.ts': config({ warnings: { 'broken-link': 'off' } }, code),
      ...docs,
      'content/forms.md': forms,
    });
    const pages = async () => (await s.build(), [...names, 'forms'].map((name) => s.out(`/${name}/`)));
    const before = await pages();
    s.write(hooks((kind) => `$${kind}.html\n`));
    expect(await pages()).toEqual(before);
    s.write(hooks((kind) => `{${kind}}$${kind}.html`));
    expect((await pages()).at(-1)!.match(/\{\w+\}/g)).toEqual(['{alert}', '{image}', '{heading}', '{code}', '{code}']);
  }
});

test('they run in summaries, where a heading loses its id, and not in the table of contents or in feeds', async () => {
  const s = await built({
    ...BASE,
    'theme/hooks/heading.vm': '<h2 id="$heading.id">$heading.content<a href="#$heading.id">¶</a></h2>',
    'theme/hooks/link.vm': '$link.html↗',
    'theme/layouts/page.vm': '$page.toc[0].title$page.toc[0].url',
    'theme/layouts/list.vm': '$site.page("a").summary',
    'content/a.md': page('date: 2024-01-01', '## [x](/) #key("K")\n\n<!--more-->'),
    'content/b.md': '## B',
    'content/all.txt.vm': '$site.page("a").content',
  });
  expect(s.out('/')).toBe('<h2><a href="/b/">x</a>↗ <kbd>K</kbd><a href="/b/a/#x-k">¶</a></h2>');
  expect(s.out('/a/')).toBe('x K#x-k');
  for (const url of ['/feed.xml', '/all.txt']) expect(s.out(url)).toMatch(/^[^¶↗]*kbd[^¶↗]*$/);
});

test('a hook may read the pages that link back, and its own', async () => {
  const html = await rendered('link', '{$link.page.summary|$page.content.length()}', '[B](b.md)');
  expect(html).toMatch(/^<p>\{<p>About <a href="\/b\/a\/">A<\/a>\.<\/p>\|\d+\}<\/p>$/);
});

describe('faults', () => {
  const BODY = 'One [b](b.md).\n\n[b](b.md)\n\n## Two\n\n```x\ncode\n```\n\n> [!TIP]\n> ![](pot.png)';

  test.each([
    ['link', 1],
    ['heading', 5],
    ['code', 7],
    ['alert', 11],
    ['image', 12],
  ])('in the %s hook have its place, and that of the element', async (kind, line) => {
    const s = site({
      ...BASE,
      'content/a.md': BODY,
      'content/b.md': '',
      [`theme/hooks/${kind}.vm`]: `\n$${kind}.htlm`,
    });
    const expected = {
      file: s.path(`theme/hooks/${kind}.vm`),
      line: 2,
      chain: [{ label: `hooks/${kind}.vm`, file: s.path('content/a.md'), line }],
    };
    expect((await s.attempt()).diagnostics).toMatchObject([{ ...expected, hint: expect.stringContaining('html') }]);
    s.write({ [`theme/hooks/${kind}.vm`]: '\n$site.asset("none")' });
    expect((await s.attempt()).diagnostics).toMatchObject([{ ...expected, severity: 'error' }]);
  });

  test('are found by check where no page has the element', async () => {
    const s = await built({
      'theme/hooks/link.vm': '$link.page.titel <a onclick="f($link.ulr)">',
      'theme/hooks/code-x.vm': '$link.url',
    });
    const found = (await check({ dir: s.dir })).diagnostics.map(({ message }) => message);
    expect(found).toEqual([/\$link/, /titel/, /ulr/].map((pattern) => expect.stringMatching(pattern)));
  });

  test.each([
    ['render-link.html', /Name it link\.vm/],
    ['codeblock-mermaid.vm', /Name it code-mermaid\.vm/],
    ['headings.vm', /Did you mean heading\.vm/],
  ])('include the name %s', async (name, problem) => {
    await site({ [`theme/hooks/${name}`]: '', 'theme/hooks/icons.vm': '' }).reports(false, problem);
  });
});
