import { expect, test } from 'vitest';
import type { Files } from '../support/temp-folder.js';
import { imported } from './support.js';

const page = (front: string, body = 'Text.') => `+++\n${front}\n+++\n${body}\n`;
const zola = (config: string, files: Files) =>
  imported({ 'config.toml': `base_url = "https://example.org"\n${config}`, ...files });

test.each([
  ['', '', '/Blog/grosse-v1-2/'],
  ['', 'slug = "中文 ü"', '/Blog/zhong-wen-u/'],
  ['', 'path = "a/B.c"', '/a/B.c/'],
  ['slugify.paths = "safe"', '', '/Blog/Größe v1.2/'],
  ['slugify.paths_keep_dates = true', '', '/Blog/2020-03-04-grosse-v1-2/'],
])('with %j and %j, a page is at %s', async (config, front, url) => {
  const site = await zola(config, { 'content/Blog/2020-03-04_Größe v1.2.md': page(front) });
  expect(site.out(url)).toContain('datetime="2020-03-04');
  expect(site.problems).toEqual([]);
});

test('a date that only the address holds is written down, and TOML keeps its comments', async () => {
  const front = (path: string) => `# Mine\n${path}\ntitle = "A"\n\n[extra]\npath = 1`;
  const site = await zola('', { 'content/a.md': page(front('path = "2020/03/04/A"')) });
  expect(site.read('content/a.md')).toBe(
    page('# Mine\ntitle = "A"\ndate = "2020-03-04"\npermalink = "/2020/03/04/A/"\n\n[extra]\npath = 1'),
  );
});

test('languages, terms, feeds, files and hidden pages', async () => {
  const config =
    'generate_feeds = true\nfeed_filenames = ["rss.xml"]\ntaxonomies = [{ name = "tags" }]\nignored_content = ["*.psd"]\n[languages.de]\ntitle = "Ofen"';
  const site = await zola(config, {
    'content/a/index.md': page('date = 2020-01-01\n[taxonomies]\ntags = ["Café"]', '[B](@/b.md) ![](x/p.png)'),
    'content/a/index.de.md': page('slug = "ah"'),
    'content/a/x/p.png': 'p',
    'content/a/p.psd': 'p',
    'content/b.md': page(''),
    'content/off.md': page('render = false'),
    'content/plans/_index.md': page('draft = true'),
    'content/plans/a.md': page(''),
  });
  expect(site.urls).toEqual(['/', '/a/', '/b/', '/de/', '/de/ah/', '/tags/', '/tags/café/']);
  expect(site.out('/a/')).toMatch(/href="\/b\/">B[^]*src="\/a\/x\/p\.png"/);
  expect(site.out('/tags/cafe/')).toContain('url=/tags/café/');
  expect(site.out('/rss.xml')).toContain('<item>');
  expect(site.has('/a/p.psd')).toBe(false);
});

test('shortcodes, old anchors and fences', async () => {
  const body = [
    "## What's new",
    '{% quote(author="Al (b)") %}\nFine {{ stamp(n=2) }}.\n{% end %}',
    '```rust,name=a.rs\n{{/* stamp(n=1) */}} {{ closure }}\n```',
  ].join('\n\n');
  const site = await zola('', {
    'content/a.md': page('', body),
    'templates/shortcodes/quote.html':
      '<blockquote>{{ body | markdown | safe }}{% if author %}{{ author }}{% endif %}</blockquote>',
  });
  expect(site.body('a.md')).toBe(
    '## What\'s new {#what-s-new}\n\n#@quote(author="Al (b)")\nFine #stamp(n=2).\n#end\n\n```rust title="a.rs"\n{{ stamp(n=1) }} {{ closure }}\n```',
  );
  expect(site.out('/a/')).toMatch(/<blockquote>\s*<p>Fine[^]*Al \(b\)<\/blockquote>/);
});

test('components, their defaults and raw text', async () => {
  const body = [
    '{% <ui.quote page={page} year={1900}> %}\nFine {{<stamp text="a > b" big={true} />}}.\n{% </ui.quote> %}',
    '{% <katex block={false}> %}a^2{% </katex> %}',
    '{% raw %}\n```\n{{<stamp />}} {{ old(n=1) }}\n```\n{% endraw %}',
  ].join('\n\n');
  const site = await zola('skip_content_templating = ["plain/*"]', {
    'content/a.md': page('', body),
    'content/plain/b.md': page('', '{{<stamp />}}'),
    'templates/parts/all.html':
      '{% component ui.quote(year, page, by: string = "Al") %}<q>{{ body }}{{ by }}, {{ year }}</q>{% endcomponent %}',
  });
  expect(site.body('a.md')).toBe(
    '#@quote(by="Al" year=1900)\nFine #stamp(text="a > b" big=true).\n#end\n\n$a^2$\n\n```\n{{<stamp />}} {{ old(n=1) }}\n```',
  );
  expect(site.out('/a/')).toContain('Al, 1900</q>');
  expect(site.report).toContain('the Zola component "stamp"');
  expect(site.body('plain/b.md')).toBe('{{<stamp />}}');
});

test('a component of a missing theme is found, and one that is only shown in code is not', async () => {
  const site = await zola('theme = "absent"', {
    'content/a.md': page('', '{% <note> %}Mind.{% </note> %}'),
    'content/b.md': page('', '`{% raw %}a{% endraw %}` {{ stamp() }}'),
  });
  expect(site.body('a.md')).toBe('> [!NOTE]\n> Mind.');
  expect(site.body('b.md')).toBe('`{% raw %}a{% endraw %}` #stamp()');
});

test("a language's folder keeps its capitals", async () => {
  const site = await zola('[languages.pt-BR]', { 'content/a.md': page(''), 'content/a.pt-BR.md': page('') });
  expect(site.urls).toEqual(['/', '/a/', '/pt-BR/', '/pt-BR/a/']);
  expect(site.problems).toEqual([]);
});
