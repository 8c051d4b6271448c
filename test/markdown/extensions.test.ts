import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { plainText, textContent } from '../../src/base/html/text.js';
import { fill } from '../../src/content/markdown/fill.js';
import { compilerWith, PIPELINES, processorWith, show, SHOW_SLOTS } from './support.js';

const callout = (kind: string, title: string, body: string) =>
  `<div class="callout kind-${kind}" role="note">\n<p class="callout-title">${title}</p>\n${body}</div>`;
const fence = (info: string, code = 'a\nb\nc') => `\`\`\`${info}\n${code}\n\`\`\``;
const linesOf = (html: string) =>
  Array.from(html.matchAll(/<(mark|span) class="code-line"(?: data-line="(\d+)")?>/g), ([, name, number]) =>
    name === 'mark' ? `*${number ?? ''}` : (number ?? '.'),
  ).join(' ');

describe.each(PIPELINES)('with %s', (_, options) => {
  const compile = compilerWith(options);
  const html = async (markdown: string) => (await compile(markdown, false)).html;

  test.each([
    ['> [!NOTE]\n> a', callout('note', 'Note', '<p>a</p>\n')],
    ['>[!tip]  \r\n>a', callout('tip', 'Tip', '<p>a</p>\n')],
    ['> [!Important]\n>\n> - a', callout('important', 'Important', '<ul>\n<li>a</li>\n</ul>\n')],
    ['> [!WARNING] *Hot* & <b>dry</b>\n> a', callout('warning', '<em>Hot</em> &amp; <b>dry</b>', '<p>a</p>\n')],
    ['> [!CAUTION]- Folded', callout('caution', 'Folded', '')],
    ['> [!NOTE]\n> > [!TIP]\n> > a', callout('note', 'Note', `${callout('tip', 'Tip', '<p>a</p>\n')}\n`)],
    ['> > [!TIP]', `<blockquote>\n${callout('tip', 'Tip', '')}\n</blockquote>`],
    ['- > [!NOTE]\n  > #key(1)', `<ul>\n<li>\n${callout('note', 'Note', '⟦#key(1)⟧\n')}\n</li>\n</ul>`],
  ])('%j is an alert', async (markdown, expected) => {
    expect(await html(markdown)).toBe(expected);
  });

  test.each(['> \\[!NOTE]\n> a', '> a\n> [!NOTE]', '[!NOTE]', '```\n> [!NOTE]\n```', '    > [!NOTE]', '> `[!NOTE]`'])(
    '%j is no alert',
    async (markdown) => {
      expect(await html(markdown)).toMatch(/^(?![^]*(callout|vsite))[^]*\[!NOTE\]/);
    },
  );

  test('an alert is only the second choice for a summary', async () => {
    expect((await compile('> [!NOTE]\n> a\n\nb')).summary()).toBe('<p>b</p>');
    expect((await compile('> [!NOTE]\n> a')).summary()).toBe('<p>a</p>');
  });

  test.each([
    ['## A {#b}', '<h2 id="b">A</h2>'],
    ['## A *b* { #v1.2 .c .d-e } ##', '<h2 id="v1.2" class="c d-e">A <em>b</em></h2>'],
    ['## A {.c}', '<h2 id="a" class="c">A</h2>'],
    ['A {#釉}\r\n---', '<h2 id="釉">A</h2>'],
    ['> ### A{#b}', '<blockquote>\n<h3 id="b">A</h3>\n</blockquote>'],
    ['## B\n## A {#b}', '<h2 id="b-1">B</h2>\n<h2 id="b">A</h2>'],
    ['## *A* b {#c_.28d.29_-_e_.2F}', '<h2 id="c_.28d.29_-_e_.2F"><em>A</em> b</h2>'],
    ['## {a} b {#*c* .d}', '<h2 id="*c*" class="d">{a} b</h2>'],
    ['## A \\{#b}', '<h2 id="a-b">A {#b}</h2>'],
    ['## A `{#b}`', '<h2 id="a-b">A <code>{#b}</code></h2>'],
    ['## Set {1, 2}', '<h2 id="set-1-2">Set {1, 2}</h2>'],
    ['A {#b}', '<p>A {#b}</p>'],
    ['```\n# A {#b}\n```', '<pre><code># A {#b}\n</code></pre>'],
  ])('the heading of %j', async (markdown, expected) => {
    expect(await html(markdown)).toBe(expected);
  });

  test('an id that is given twice warns', async () => {
    const { diagnostics } = await compile('## A {#x}\n\n## B {#x}');
    expect(diagnostics).toMatchObject([{ code: 'duplicate-id', line: 6, column: 6 }]);
  });

  test.each([
    ['js {1,3}', '* . *'],
    ['js{2-3}', '. * *'],
    ['{2}', '. * .'],
    ['js hl_lines="1 3"', '* . *'],
    ['linenos', '1 2 3'],
    ['js showLineNumbers {2}', '1 *2 3'],
    ['rust,linenos,hl_lines=1 3,linenostart=9', '*9 10 *11'],
    ['go {linenos=table,hl_lines=[1,"2-2"],linenostart=5}', '*5 *6 7'],
    ['{ .py linenums="4" }', '4 5 6'],
    ['js linenos=false', ''],
    ['js title="linenos {1}"', ''],
  ])('the lines of a %j fence', async (info, expected) => {
    const { html, diagnostics } = await compile(fence(info));
    expect(linesOf(html)).toBe(expected);
    expect(textContent(/<code[^]*<\/code>/.exec(html)![0])).toBe('a\nb\nc\n');
    expect(diagnostics).toEqual([]);
  });

  test.each([
    ['js title="a <b>.js"', 'a &lt;b&gt;.js', ' class="language-js"'],
    ["title='a b'", 'a b', ''],
    [' sh title=run.sh', 'run.sh', ' class="language-sh"'],
  ])('the title of a %j fence', async (info, title, attributes) => {
    expect(await html(fence(info, 'a'))).toBe(
      `<figure class="code-figure"><figcaption>${title}</figcaption><pre><code${attributes}>a\n</code></pre></figure>`,
    );
  });

  test('a fence that another fence shows stays as it is written', async () => {
    const inner = fence('js title="a" {1}');
    expect(plainText(await html(`\`\`\`\`md\n${inner}\n\`\`\`\``))).toBe(inner.replaceAll('\n', ' '));
  });

  test.each([
    ['js {4}', /Line 4 .* 3 lines/],
    ['js {3-1}', /"3-1" is not a list/],
    ['js hl_lines="first"', /"first" is not a list/],
  ])('%j warns', async (info, message) => {
    expect((await compile(fence(info))).diagnostics).toMatchObject([
      { code: 'invalid-fence-option', line: 4, column: 4, message: expect.stringMatching(message) },
    ]);
  });

  test('a footnote mark in a link goes after the link', async () => {
    expect(await html('[a[^1] b](https://a.org)\n\n[^1]: c')).toMatch(
      /^<p><a href="https:\/\/a.org">a b<\/a><sup><a href="#user-content-fn-1"[^>]*>1<\/a><\/sup><\/p>/,
    );
  });
});

test('a token that spans lines is closed and opened again, and no code is lost', async () => {
  const compile = compilerWith({ highlight: true });
  const piece = fc.constantFrom('/*', '*/', '`', '"', '\n', '\n\n', 'let a', ' < ', '&', '${', '}');
  await fc.assert(
    fc.asyncProperty(fc.array(piece, { maxLength: 12 }), async (pieces) => {
      const code = `a${pieces.join('')}b`;
      const { body } = (await compile(`~~~js {1} linenos\n${code}\n~~~`)).document;
      const html = fill(body, SHOW_SLOTS);
      expect(textContent(/<code[^]*<\/code>/.exec(html)![0])).toBe(`${code}\n`);
      const lines = html.split(/(?=<\w+ class="code-line")/).slice(1);
      expect(lines).toHaveLength(code.split('\n').length);
      for (const line of lines) expect(line.split('<span').length).toBe(line.split('</span').length);
    }),
    { seed: 1 },
  );
});

test('Markdown from data has alerts and fence options, and cannot choose an id', async () => {
  const html = show((await processorWith()).compileSnippet(`> [!TIP]\n\n## A {#b}\n\n${fence('title="<i>"')}`).body);
  expect(html).toMatch(/kind-tip[^]*<h2>A \{#b\}<\/h2>[^]*<figcaption>&lt;i&gt;</);
});

describe.each(['auto', 'remark'] as const)('plugins, with the parser %s', (parser) => {
  const PAGE = `> [!NOTE]\n> a\n\n## B {#c}\n\n${fence('js title="t" {1}')}`;
  const each = (type: string, change) => () => (tree) => {
    tree.children = tree.children.flatMap((node) => ((node.tagName ?? node.type) === type && change(node)) || node);
  };
  const div = (node) => ({ type: 'element', tagName: 'div', properties: {}, children: [node] });
  const html = async (plugins) => (await compilerWith({ parser, ...plugins })(PAGE)).html;

  test('see the text, the positions and the tree as they are written', async () => {
    const markdown = `3~5 **甲：**乙 https://a.org，b@2x.png *c*\n\n${PAGE}`;
    let seen;
    await compilerWith({ parser, remarkPlugins: [() => (tree, file) => void (seen = { tree, text: file.value })] })(
      markdown,
    );
    const [paragraph, quote, heading, code] = seen.tree.children;
    const { start, end } = paragraph.children.at(-1).position;
    expect(seen.text).toBe(markdown);
    expect([markdown.slice(start.offset, end.offset), start.column]).toEqual(['*c*', markdown.indexOf('*c') + 1]);
    expect(paragraph.children.map(({ type, value }) => value ?? type)).toEqual([
      '3~5 ',
      'strong',
      '乙 ',
      'link',
      '，b@2x.png ',
      'emphasis',
    ]);
    expect(quote.children[0].children[0].value).toBe('[!NOTE]\na');
    expect(heading.children[0].value).toBe('B {#c}');
    expect(code).toMatchObject({ lang: 'js', meta: 'title="t" {1}' });
  });

  test.each([
    [
      'gave a class',
      { remarkPlugins: [each('blockquote', (n) => void (n.data = { hProperties: { className: 'x' } }))] },
    ],
    ['wrapped', { rehypePlugins: [each('blockquote', div)] }],
  ])('a quote that one %s is left alone', async (_, plugins) => {
    expect(await html(plugins)).toMatch(/<blockquote[^]*\[!NOTE\][^]*id="c"[^]*figcaption/);
  });

  test.each([
    ['wrapped', { rehypePlugins: [each('pre', div)] }],
    ['gave an attribute', { rehypePlugins: [each('pre', (node) => void (node.properties.title = 't'))] }],
    ['took the options from', { remarkPlugins: [each('code', (node) => void (node.meta = null))] }],
    ['put a title before', { remarkPlugins: [each('code', (node) => [{ type: 'html', value: '<b>t</b>' }, node])] }],
  ])('a fence that one %s is left alone', async (_, plugins) => {
    expect(await html(plugins)).toMatch(/^<div class="callout(?![^]*(figcaption|code-line|vsite))/);
  });

  test('one that links to headings gets the chosen id', async () => {
    const link = (node) => void node.children.push({ type: 'raw', value: `<a href="#${node.properties.id}"></a>` });
    expect(await html({ rehypePlugins: [each('h2', link)] })).toContain('<h2 id="c">B<a href="#c"></a></h2>');
  });
});
