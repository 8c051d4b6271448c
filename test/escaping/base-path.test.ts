import { expect, test } from 'vitest';
import { built, config, page } from '../support/site.js';

const UNDER_BASE = {
  'site.config.ts': config({ url: 'https://example.org/notes/' }),
  'content/a.md': page('folder: notes\nother: /other/', '[B](/notes/b/)'),
  'content/notes/b.md': 'B',
  'theme/partials/foot.html': '<a href="/a/">',
};

/** In each line, § is where the base path belongs. */
const GET_BASE_PATH = [
  `<a href="§/a/"><a href='§/'><a href=§/a/><form action="§/s?q=/b"><link href="§/notes.css">`,
  '<img src="§/a.png" srcset="§/a.png 1x, §/b.png 2x,§/c.png 3x" alt="/a/">',
  `<p style="background: url(§/a.png)"><style>@import "§/a.css"; a { b: url('§/a.png'); c: "/"; d: 1 / 2 }</style>`,
  '<meta http-equiv="refresh" content="0; url=§/a/"><a href="§/notes/b/">',
  '<a href="/notes/a/"><a href="/notes"><a href="/notes/#top"><a href="//a.org/"><a href="https://a.org/a/"><a href="a/">',
  '<script>go("/a/")</script><!-- <a href="/a/"> --><code>href="/a/"</code><br />',
];

async function pageWith(layout: string) {
  return (await built({ ...UNDER_BASE, 'theme/layouts/page.vm': layout })).out('/a/');
}

test('a path that is typed as a URL gets the base path, and nothing else does', async () => {
  const layout = GET_BASE_PATH.join('\n');
  expect(await pageWith(layout.replaceAll('§', ''))).toBe(layout.replaceAll('§', '/notes'));
});

test.each([
  ['<a href="/tags/$page.title/">', '<a href="/notes/tags/A/">'],
  ['<a href="/$!page.folder/a/">', '<a href="/notes/a/">'],
  ['#macro(to $url)<a href="$url">$url</a>#end#to("/a/")', '<a href="/notes/a/">/a/</a>'],
  ['#include("partials/foot.html")', '<a href="/notes/a/">'],
  [`<a href="$site.link('/a/')"><a href="$page.url">`, '<a href="/notes/a/"><a href="/notes/a/">'],
  [`#macro(to $path)<a href="$site.link($path)">#end#to("/a/")`, '<a href="/notes/a/">'],
  ['$page.content$esc.raw($page.content)', '<p><a href="/notes/notes/b/">B</a></p>'.repeat(2)],
  [`<a href="$esc.raw('/other/')"><a href="$!page.other">`, '<a href="/other/"><a href="/other/">'],
])('%s has the base path at most once', async (layout, html) => {
  expect((await pageWith(layout)).replaceAll('\n', '')).toBe(html);
});

test('so do the paths in .vm pages, style sheets, macros and hooks', async () => {
  const { out } = await built({
    ...UNDER_BASE,
    'theme/VM_global_library.vm': '#macro(home)<a href="/">H</a>#end#macro(path)/a/#end',
    'theme/hooks/heading.vm': '<img src="/h.png">',
    'content/c.md': '#home() [P](#path()) [T](/tags/${page.title}/)\n\n## Heading',
    'content/d.vm': '<a href="/a/">',
    'content/e.css.vm': 'a { b: url(/a.png) }',
  });
  const urls = out('/c/').match(/(?<==")\/[^"]*/g);
  expect(urls).toEqual(['/notes/', '/notes/a/', '/notes/tags/C/', '/notes/h.png']);
  expect([out('/d/'), out('/e.css')]).toEqual(['[D]<a href="/notes/a/">', 'a { b: url(/notes/a.png) }']);
});
