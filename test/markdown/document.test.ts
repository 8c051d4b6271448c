import { describe, expect, test } from 'vitest';
import { SourceText } from '../../src/base/diagnostics/source-text.js';
import { fill } from '../../src/content/markdown/fill.js';
import { compileHtml } from '../../src/content/markdown/processor.js';
import { SlotPlaces } from '../../src/content/markdown/slot-places.js';
import { parseAsHtml } from '../../src/content/markdown/syntax-tree.js';
import { summaryOf } from '../../src/content/markdown/transforms/summary.js';
import { lengthOf } from '../../src/content/markdown/word-count.js';
import { compilerWith, PIPELINES, show, SHOW_SLOTS } from './support.js';

describe.each(PIPELINES)('a document, with %s', (_, options) => {
  const compile = compilerWith(options);

  test('a leading heading is the title, and is taken out on request', async () => {
    const markdown = '<!-- note -->\n# A *&* `<B>`\n\nText';
    expect(await compile(markdown)).toMatchObject({
      html: '<p>Text</p>',
      document: { title: 'A & <B>', headings: [] },
    });
    expect((await compile(markdown, false)).html).toContain('<h1 id="a--b">');
    expect((await compile('Text\n\n# A')).document.title).toBeUndefined();
    expect((await compile('## A')).document.title).toBeUndefined();
  });

  test("headings get GitHub's ids, unique in the page", async () => {
    const markdown =
      '## Héllo, 世界!\n## A\n### A\n## A-1\n## ?\n## B[^1]\n\n<h4 id="b">Own</h4>\n\n<h5>Raw</h5>\n\n[^1]: c';
    const { document, html } = await compile(markdown);
    expect(document.headings.map(({ level, id, text }) => `${level} ${id} ${text}`)).toEqual([
      '2 héllo-世界 Héllo, 世界!',
      '2 a A',
      '3 a-1 A',
      '2 a-1-1 A-1',
      '2 heading ?',
      '2 b-1 B',
      '4 b Own',
      '5 raw Raw',
    ]);
    for (const { id } of document.headings) expect(html.split(` id="${id}"`)).toHaveLength(2);
  });

  test.each([
    ['# T\n\n## A\n\n![](a.png)\n\n> q\n\nOne [a](a.md).\n\nTwo.', '<p>One <a href="«a.md»">a</a>.</p>', false],
    ['> Only a quote', '<p>Only a quote</p>', false],
    ['#figure("a")\n\n#@note()\nAside\n#end\n\nOne', '<p>One</p>', false],
    ['#@note() a\n\nb\n\nc #end', '<p>b</p>', false],
    ['One[^1].\n\n[^1]: Note', '<p>One.</p>', false],
    ['## A[^1]\n\n[^1]: Note', '', false],
    ['`<!--more-->`\n\nTwo', '<p><code>&lt;!--more--></code></p>', false],
    ['# T\n\nOne\n\n## A\n\n<!-- more -->\n\nTwo', '<p>One</p>\n<h2>A</h2>', true],
    ['One *and<!--more--> two*', '<p>One <em>and</em></p>', true],
    ['- a\n  <!--more-->\n- b', '<ul>\n<li>a</li></ul>', true],
    ['#@note()\na[^1]\n<!--more-->\n#end\n\nb\n\n[^1]: c', '⟦#@note()|<p>a</p>\n<!--more-->⟧', true],
    ['', '', false],
  ])('the summary of %j', async (markdown, summary, hasMore) => {
    const page = await compile(markdown);
    expect([page.summary().replace('&gt;', '>'), page.document.more !== undefined]).toEqual([summary, hasMore]);
  });

  test.each([
    ["# Title\n\nIt's a **well**-known fact – 2 words.", 6],
    ['one—two\n\n- three\n- four', 4],
    ['日本語のテキスト、vsite 是', 10],
    ['안녕하세요 세계', 2],
    ['a #key("b c") <!-- d --> <script>e</script>', 1],
  ])('counts the words of %j', async (markdown, count) => {
    expect(lengthOf((await compile(markdown)).document).words).toBe(count);
  });

  test('local URLs are slots, in Markdown and raw HTML', async () => {
    const { document, html } = await compile(
      '[a](../a.md#h) [b](/b?x=1&y=2) [c](#c) [d](//d.org) [e](mailto:e@e.org) ![f](<f g.png>) `<a href="no">`\n\n' +
        "<VIDEO Poster=p.jpg title='href=\"no\"'><source srcset='s,1.png 1x, https://t.org/t.png 2x,u.png'></VIDEO>\n" +
        '<!-- <a href="no"> --><script>"<img src=no>"</script>',
    );
    expect(document.links.map(({ kind, url }) => `${kind} ${url}`)).toEqual([
      'link ../a.md#h',
      'link /b?x=1&y=2',
      'resource f%20g.png',
      'resource p.jpg',
      'resource s,1.png',
      'resource u.png',
    ]);
    expect(html).toContain('href="«/b?x=1&amp;y=2»"');
    expect(html).toContain('srcset="«s,1.png» 1x, https://t.org/t.png 2x,«u.png»"');
  });

  test('a link knows its place in the file, past look-alikes', async () => {
    const page = await compile('See a.md or `[x](a.md)`\n[x](a.md) [y](é.md)\n[x](a.md) [z] [z]\n\n[z]: z.md');
    const places = page.document.links.map((slot) => page.source.position(page.places.ofUrl(slot).offset));
    expect(places.map(({ line, column }) => `${line}:${column}`)).toEqual(['5:5', '5:15', '6:5', '8:6', '8:6']);
  });

  test('a document is plain data, which another thread can fill', async () => {
    const markdown = '# T\n\n#@note()\n![${page.a}](a.png) [b](b.md)\n#end\n\n> [!TIP]\n> ```js {1}\n> let a\n> ```';
    const hooks = new Set(['link', 'image', 'heading', 'code', 'alert'] as const);
    const { document, html } = await compilerWith({ ...options, hooks, highlight: true })(markdown);
    expect(html).toContain('<span class="token keyword">let</span>');
    expect(structuredClone(document)).toStrictEqual(document);
    expect(show(structuredClone(document).body)).toBe(html);
  });

  test('a filler can replace a local image', async () => {
    const { document } = await compile('![A & ${page.b}](a.png "T") ![](keep.svg) ![](https://a.org/a.png)');
    const html = fill(document.body, {
      ...SHOW_SLOTS,
      image: ({ src, attributes }) => (src.url === 'a.png' ? JSON.stringify(attributes) : undefined),
    });
    expect(html).toBe(
      '<p>{"alt":"A & ⟦${page.b}⟧","title":"T"} <img src="«keep.svg»" alt=""> <img src="https://a.org/a.png" alt=""></p>\n',
    );
  });

  test('line ends make no difference', async () => {
    const markdown = '## A\n\nb\nc\n\n```\nd\ne\n```\n\n<pre>\nf\n</pre>\n';
    expect((await compile(markdown.replaceAll('\n', '\r\n'))).html).toBe((await compile(markdown)).html);
  });
});

test('an HTML page gets slots, ids and a summary, and runs nothing', () => {
  const html = '<h1>T</h1>\n<p>One <a href=/a>#key(1)</a> ${site.a}</p><H2 class="x">B</H2>';
  const source = new SourceText('/a.html', `---\n---\n${html}`);
  const document = compileHtml(source, 8, true);
  expect(show(summaryOf(document, source))).toBe('<p>One <a href="«/a»">#key(1)</a> ${site.a}</p>');
  expect(show(document.body)).toBe(`${show(summaryOf(document, source))}<H2 id="b" class="x">B</H2>`);
  expect(document).toMatchObject({ title: 'T', calls: undefined, headings: [{ level: 2, id: 'b' }] });
  expect(new SlotPlaces(source, 8, parseAsHtml).ofUrl(document.links[0]).offset).toBe(8 + html.indexOf('/a>'));
});
