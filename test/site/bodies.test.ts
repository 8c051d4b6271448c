import { describe, expect, test } from 'vitest';
import { built, config, page, site } from '../support/site.js';

const all = (html: string, pattern: RegExp) => Array.from(html.matchAll(pattern), (found) => found[1]);
const NOTE = 'A[^1]\n\n[^1]: B';

describe('a title in the body', () => {
  test.each([
    ['# Kiln\n\nText.', '[Kiln]<p>Text.</p>'],
    [
      '[![CI](https://a.org/b.svg)](https://a.org)\n\n# Kiln',
      '[Kiln]<p><a href="https://a.org"><img src="https://a.org/b.svg" alt="CI"></a></p>',
    ],
    [page('title: The `kiln`', '<!-- a -->\n# The `Kiln`\n\nText.'), '[The `kiln`]<p>Text.</p>'],
    [page('title: C', '# C++'), '[C]<h1 id="c">C++</h1>'],
    [page('title: Kiln\nlayout: none', '# Kiln'), '<h1 id="kiln">Kiln</h1>'],
    ['Text.\n\n# Kiln', '[A]<p>Text.</p>\n<h1 id="kiln">Kiln</h1>'],
  ])('%j', async (source, expected) => {
    expect((await built({ 'content/a.md': source })).out('/a/').trim()).toBe(expected);
  });

  test('links to its id lead to the top of the page', async () => {
    const s = await built({
      'site.config.ts': config({ url: 'https://example.org/base/' }),
      'content/a.md': '# Öfen\n\n[1](#öfen) [2](#öfen-1)\n\n## Öfen',
      'content/b.md': '[1](a.md#öfen) [2](/a/#öfen) [3](a.md#öfen-1)',
    });
    expect(all(s.out('/a/'), /href="(.*?)"/g)).toEqual(['#', '#%C3%B6fen-1']);
    expect(all(s.out('/b/'), /href="(.*?)"/g)).toEqual(['/base/a/', '/base/a/', '/base/a/#%C3%B6fen-1']);
    expect(s.run(['check']).status).toBe(0);
  });
});

test("alerts and footnotes are labelled in the page's language, with any theme", async () => {
  const s = await built({
    'site.config.ts': config({ languages: { de: {}, 'pt-BR': {} } }),
    'theme/i18n/de.json': '{ "Tip": "<Kniff>" }',
    ...Object.fromEntries(
      ['', '.de', '.pt-BR'].map((code) => [`content/a${code}.md`, `> [!TIP]\n\n> [!NOTE] Note\n\n${NOTE}`]),
    ),
  });
  const labels = (url: string) =>
    all(s.out(url), /(?:callout-title">|footnote-label">|aria-label=")([^<"]*)[<"](?!\/a)/g);
  expect(labels('/a/')).toEqual(['Tip', 'Note', 'Footnotes', 'Back to reference 1']);
  expect(labels('/de/a/')).toEqual(['&lt;Kniff&gt;', 'Note', 'Fußnoten', 'Zurück zu Verweis 1']);
  expect(labels('/pt-br/a/')).toContain('Notas de rodapé');
});

test('footnotes keep their ids on their own page, and share none on a list of whole posts', async () => {
  const s = await built({
    'theme/layouts/list.vm': '#foreach($p in $pagination.items)<article>$p.content</article>#end',
    'content/a.md': NOTE,
    'content/b.md': NOTE,
  });
  expect(s.out('/a/')).toContain('id="user-content-fn-1"');
  expect(new Set(all(s.out('/'), / id="(.*?)"/g)).size).toBe(6);
  for (const article of all(s.out('/'), /<article>(.*?)<\/article>/gs)) {
    const targets = all(article, /(?:href="#|aria-describedby=")(.*?)"/g);
    expect(targets.sort()).toEqual(all(article, / id="(.*?)"/g).sort());
  }
});

test.each(['default', 'docs'])('a heading "Main" keeps its id, and the skip link of %s still works', async (theme) => {
  const s = await built({
    'site.config.ts': config({ theme }),
    'theme/layouts/page.vm': null,
    'theme/layouts/list.vm': null,
    'content/a.md': '## Main',
    'content/b.md': '## Other',
  });
  expect(all(s.out('/a/'), /<(\w+) id="main"/g)).toEqual(['h2']);
  expect(s.out('/a/')).toMatch(/skip-link" href="#([^"]+)"[^]*<main id="\1"/);
  expect(s.out('/b/')).toMatch(/skip-link" href="#main"[^]*<main id="main"/);
});

test("url() in a page's styles is resolved, in the page and in the feed", async () => {
  const css = 'url(pot.png), url("/a b.png"), url(#mask), url(data:,a)';
  const s = await built({
    'site.config.ts': config({ url: 'https://example.org/base/' }),
    'content/a.md': page('date: 2024-01-01', `<p style='mask: ${css}'>a</p>\n\n<style>p { mask: ${css} }</style>`),
    'content/pot.png': '',
    'static/a b.png': '',
  });
  const resolved = 'url(/base/pot.png), url("/base/a%20b.png"), url(#mask), url(data:,a)';
  expect(s.out('/a/')).toContain(`style="mask: ${resolved.replaceAll('"', '&quot;')}"`);
  expect(s.out('/a/')).toContain(`p { mask: ${resolved} }`);
  expect(s.out('/feed.xml')).toMatch(/url\(https:\/\/example.org\/base\/pot.png\), .*url\(#mask\)/);
  expect(s.out('/feed.xml')).not.toContain('url(/');
});

describe('named arguments', () => {
  const withCall = (call: string) =>
    site({
      'theme/layouts/page.vm': '$page.content',
      'theme/VM_global_library.vm': '#macro(box $a $b $boxTitle)$a|$!b|$!boxTitle$!bodyContent#end',
      'content/a.md': page('title: A', call),
    });

  test.each([
    ['#box(b="<" a=1)', '1|&lt;|'],
    ['#box(1, boxTitle = "a=b")', '1||a=b'],
    ['#@box(a=$page.title\n  title=[1])!#end', 'A||[1]!'],
    ['#box("a=b" 2)', 'a=b|2|'],
  ])('%j', async (call, expected) => {
    const s = withCall(call);
    await s.build();
    expect(s.out('/a/').trim()).toBe(expected);
    expect(s.run(['check']).status).toBe(0);
  });

  test.each([
    ['#box(1 titel="a")', /a\.md:4: #box has no parameter titel\. Did you mean title\?/],
    ['#box(1 a=2)', /gives a twice/],
    ['#box(a=1 2)', /without a name cannot follow/],
    ['#box(b=1)', /needs a value for a/],
    ['#box(a=)', /Expected a value for a/],
  ])('%j is an error', async (call, message) => {
    await withCall(call).reports(false, message);
  });
});

test('the body of an index.vm differs on each page of its list', async () => {
  const s = await built({
    'site.config.ts': config({ pageSize: 1 }),
    'theme/layouts/list.vm': '$page.content',
    'content/index.vm': '$pagination.number',
    'content/a.md': 'A',
    'content/b.md': 'B',
  });
  expect([s.out('/'), s.out('/page/2/')]).toEqual(['1', '2']);
});

test.each([
  '> [!NOTE]\n> n',
  '```js title="a"\nx\n```',
  '## h {.a}',
  '$x$',
  '[a](/) and a [b](/)',
  '```\n{{< a >}}\n```',
])('a block call on lines of its own keeps its markup beside and around %j', async (other) => {
  const s = await built({
    'site.config.ts': config({ markdown: { math: true } }),
    'theme/macros/box.vm': '#macro(box)<aside>$bodyContent</aside>#end',
    'content/a.md': `${other}\n\n#@box()\n${other}\n#end\n\n${other}\n`,
    'content/b.md': other,
  });
  const shown = (html: string) => html.replace(/^\[\w\]| id="[^"]*"|\s/g, '');
  const alone = shown(s.out('/b/'));
  expect(shown(s.out('/a/'))).toBe(`${alone}<aside>${alone}</aside>${alone}`);
});
