import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fill } from '../../src/content/markdown/fill.js';
import { Engine } from '../../src/vtl/index.js';
import { compilerWith, faultOf, PATH, PIPELINES, show, SHOW_SLOTS } from './support.js';

describe.each(PIPELINES)('calls, with %s', (_, options) => {
  const compile = compilerWith(options);

  test.each([
    ['Press #key("a") in ${site.title}.', '<p>Press ⟦#key("a")⟧ in ⟦${site.title}⟧.</p>'],
    ['**#key(1)** _${page.a}_s', '<p><strong>⟦#key(1)⟧</strong> _⟦${page.a}⟧_s</p>'],
    ['a ${data.a.get("}")}', '<p>a ⟦${data.a.get("}")}⟧</p>'],
    ['#key(1)', '⟦#key(1)⟧'],
    ['#key(1)\n#key(2)', '⟦#key(1)⟧\n⟦#key(2)⟧'],
    ['#key(1) #key(2)', '<p>⟦#key(1)⟧ ⟦#key(2)⟧</p>'],
    ['<p>#key(1)</p>', '<p>⟦#key(1)⟧</p>'],
    ['- #key(1)\n- b', '<ul>\n<li>⟦#key(1)⟧</li>\n<li>b</li>\n</ul>'],
    ['> #key("a",\n> "b")', '<blockquote>\n⟦#key("a",\n"b")⟧\n</blockquote>'],
    ['#key("a\n\n# b\n```\n")\n\n*c* #key(2)', "⟦#key('a\n# b\n```\n')⟧\n<p><em>c</em> ⟦#key(2)⟧</p>"],
    ['#key("`") or #key("`"), not `#key(3)`', '<p>⟦#key("`")⟧ or ⟦#key("`")⟧, not <code>#key(3)</code></p>'],
    ['#key("#key(1) ${page.a}")', '⟦#key("#[[#]]#key(1) ${page.a}")⟧'],
    ['a \\\\#key(1)', '<p>a \\⟦#key(1)⟧</p>'],
    ['<div>\n#key("<")\n</div>', '<div>\n⟦#key("<")⟧\n</div>'],
    ['a <code>b\n\n#key(1)', '<p>a <code>b</p>\n⟦#key(1)⟧'],
    ['+vsite0x0+ #key(1)', '<p>+vsite0x0+ ⟦#key(1)⟧</p>'],
  ])('runs in %j', async (markdown, html) => {
    expect(await compile(markdown)).toMatchObject({ html, diagnostics: [] });
  });

  test('runs in a table cell, with a bar in its arguments', async () => {
    expect((await compile('| a |\n| - |\n| #key("|") |')).html).toContain('<td>⟦#key("|")⟧</td>');
  });

  test.each([
    ['$5, $HOME, ${other.x} and ${site}', '<p>$5, $HOME, ${other.x} and ${site}</p>'],
    ['#include "a.h" #if(x) #1(a) #key #keys', '<p>#include "a.h" #if(x) #1(a) #key #keys</p>'],
    ['the #end tag', '<p>the #end tag</p>'],
    ['\\#key(1) \\${site.a} \\#@note() \\#end', '<p>#key(1) ${site.a} #@note() #end</p>'],
    ['<div>\\#key(1)</div>', '<div>&#35;key(1)</div>'],
    ['`\\#key(1)` `#key("` a `")`', '<p><code>\\#key(1)</code> <code>#key("</code> a <code>")</code></p>'],
    ['~~~\n#@note(\n~~~', '<pre><code>#@note(\n</code></pre>'],
    ['    ${site.a}', '<pre><code>${site.a}\n</code></pre>'],
    ['[a](https://a.org/B.html#key(int))', '<p><a href="https://a.org/B.html#key(int)">a</a></p>'],
  ])('leaves %j as text', async (markdown, html) => {
    expect(await compile(markdown)).toMatchObject({ html, diagnostics: [], calls: [] });
  });

  test.each([
    '<pre>\n#@note()\n${site.a}\n#end\n</pre>',
    '<div><code>#key(1)</code></div>',
    '<script>log(`${data.a}`)</script>',
    '<textarea>#key(1)</textarea>',
    '<div onclick="log(`${data.a}`)"></div>',
    '<!--\n#@note()\na\n#end\n-->',
  ])('leaves raw code alone: %j', async (markdown) => {
    expect((await compile(markdown)).html).toBe(markdown);
  });

  test.each([
    ['#@note(1)\n## A\n\n**b**\n#end\nc', '⟦#@note(1)|<h2 id="a">A</h2>\n<p><strong>b</strong></p>⟧\n<p>c</p>'],
    ['a\n#@note()\n- b\n#{end}', '<p>a</p>\n⟦#@note()|<ul>\n<li>b</li>\n</ul>⟧'],
    ['#@note(1)\n#@note(2)\na\n#end\nb\n#end', '⟦#@note(1)|⟦#@note(2)|<p>a</p>⟧\n<p>b</p>⟧'],
    ['#@note()\n#end', '⟦#@note()|⟧'],
    ['#@note()\r\na\r\n#end\r\n', '⟦#@note()|<p>a</p>⟧'],
    ['a #@note()*b*#end c', '<p>a ⟦#@note()|<em>b</em>⟧ c</p>'],
    ['#@note()a#end', '⟦#@note()|a⟧'],
    ['#@note() a\n\nb #end', '⟦#@note()|<p>a</p>\n<p>b</p>⟧'],
    ['#@note()\n- a\n  #end', '⟦#@note()|<ul>\n<li>a\n</li>\n</ul>⟧'],
    ['> #@note()\n> a\n> #end', '<blockquote>\n⟦#@note()|<p>a</p>⟧\n</blockquote>'],
    ['1. #@note()\n\n   a\n   #end', '<ol>\n<li>\n⟦#@note()|<p>a</p>⟧\n</li>\n</ol>'],
    ['#@note()\n```\n#end\n```\n#end', '⟦#@note()|<pre><code>#end\n</code></pre>⟧'],
    ['#@note()\n[a](#end) [b]\n#end\n\n[b]: b.md', '⟦#@note()|<p><a href="#end">a</a> <a href="«b.md»">b</a></p>⟧'],
  ])('takes a body in %j', async (markdown, html) => {
    expect(await compile(markdown)).toMatchObject({ html, diagnostics: [] });
  });

  test('lists calls with their places and bodies', async () => {
    const { calls, source, html } = await compile('#@note()\n\n  a #key(1)\n#end');
    expect(calls.map(({ offset }) => source.position(offset))).toEqual([
      { line: 4, column: 1 },
      { line: 6, column: 5 },
    ]);
    expect(html).toBe('⟦#@note()|<p>a ⟦#key(1)⟧</p>⟧');
  });

  test.each([
    ['a\n\nb #key("x)\n\nc', 'The call of #key has no closing ")".', 6, 3],
    ['#key(1\n\n2)', 'The call of #key has no closing ")".', 4, 1],
    ['a ${page.title', '${page.…} has no closing "}".', 4, 3],
    ['#@note()\n#@figure()\na\n#end', '#@note has no #end.', 4, 1],
    ['- #@note()\n  a\n#end', expect.stringContaining('are not in the same'), 4, 3],
    ['a #@note()b\n\nc#end d', expect.stringContaining('are not in the same'), 4, 3],
    ['#@note()\n'.repeat(101), 'Block calls are nested more than 100 deep.', 104, 1],
  ])('refuses bad call %#', async (markdown, message, line, column) => {
    expect(await faultOf(compile(markdown))).toMatchObject({ message, file: PATH, line, column });
  });

  test.each([
    ['a #figrue("x")', 'Did you mean #figure?', 4],
    ['\n#@ntoe()\na\n#end', 'Did you mean #@note?', 5],
    ['#@gallery()', '"vsite macros" lists the macros.', 4],
    ['#@note()\na\n#end\n#end', 'A call with a body starts with', 7],
  ])('warns once of the typo in %j', async (markdown, hint, line) => {
    const { diagnostics } = await compile(markdown);
    expect(diagnostics).toMatchObject([{ severity: 'warning', hint: expect.stringContaining(hint), line }]);
  });

  test('any string argument reaches the macro as written', async () => {
    const pieces = [
      '*',
      '_',
      '<b>',
      '<!--',
      ')',
      '(',
      "'",
      '""',
      '`',
      '```',
      '\n',
      '\n\n',
      '    ',
      '|',
      '\\',
      '#end',
      ']',
    ];
    const text = fc.array(fc.constantFrom(...pieces)).map((parts) => parts.join(''));
    const property = fc.asyncProperty(text, text, async (first, second) => {
      const { document } = await compile(`a #key("${first}") *b* #key("${second}") c`);
      const html = new Engine().renderString(`#macro(key $it)$it#end${fill(document.body, SHOW_SLOTS)}`, {});
      expect(html).toBe(`<p>a ⟦${first}⟧ <em>b</em> ⟦${second}⟧ c</p>\n`.replaceAll('""', '"'));
    });
    await fc.assert(property, { seed: 1, numRuns: 150 });
  });
});

describe('calls where HTML cannot go', () => {
  const compile = compilerWith();
  const filled = async (markdown: string, output: string) =>
    fill((await compile(markdown)).document.body, { ...SHOW_SLOTS, call: () => output }).trim();

  test.each([
    ['[x](${site.url}a)', 'https://a.org/', '<p><a href="https://a.org/a">x</a></p>'],
    ['[x](${page.parent.url})', '/base/a/', '<p><a href="/base/a/">x</a></p>'],
    ['[x](/tags/${page.tag}/)', 'c', '<p><a href="«/tags/c/»">x</a></p>'],
    ['[x](https://a.org/${page.a})', 'b', '<p><a href="https://a.org/b">x</a></p>'],
    ['[x][y]\n\n[y]: ${data.url}', 'javascript:alert(1)', '<p><a href="">x</a></p>'],
    ['![${page.title}](a.png)', 'A &amp; &quot;B', '<p><img src="«a.png»" alt="A &amp; &quot;B"></p>'],
    ['<div title=${page.title}>', 'a b', '<div title="a b">'],
    ['<div title="#key("x")">', '<kbd class="k">x</kbd>', '<div title="x">'],
    ['${page.description}', 'Text', '<p>Text</p>'],
    ['${page.summary}', '<p>Text</p>', '<p>Text</p>'],
  ])('%j with the output %j', async (markdown, output, html) => {
    expect(await filled(markdown, output)).toBe(html);
  });

  test("a heading's id comes from its text and string arguments", async () => {
    const [heading] = (await compile('## The #key("Esc") key ${site.title}')).document.headings;
    expect(heading).toMatchObject({ id: 'the-esc-key', text: 'The Esc key' });
    expect(show(heading.content)).toBe('The ⟦#key("Esc")⟧ key ⟦${site.title}⟧');
  });

  test('a leading heading with a call stays in the body', async () => {
    const { document, html } = await compile('# About ${site.title}');
    expect([document.title, html]).toEqual([undefined, '<h1 id="about">About ⟦${site.title}⟧</h1>']);
  });
});
