// Mistakes that depend on a site: its names, its tools, its config and the bundled themes.
import { basename } from 'node:path';
import { expect, test } from 'vitest';
import { build, check } from '../../src/index.js';
import { page, site } from '../support/site.js';
import type { Files } from '../support/temp-folder.js';

const withConfig = (code: string) => ({ 'site.config.ts': `export default { ${code} };` });
const withLayout = (text: string) => ({ 'theme/layouts/page.vm': text });

/** Expects `build` and `check` each to report just one fault, in that file. */
async function expectHint(files: Files, file: string, hint: string) {
  const { dir } = site({
    ...withConfig(''),
    'theme/layouts/list.vm': '#parse("super:layouts/list.vm")',
    'content/about.md': page('date: 2024-12-30\ntags: [x]'),
    ...files,
  });
  for (const { diagnostics } of [await build({ dir }), await check({ dir })])
    expect(diagnostics.map((it) => [basename(it.file!), it.hint])).toEqual([[file, expect.stringContaining(hint)]]);
}

test.each([
  ['#foreach($t in $page.tags)$forloop.index#end', '$foreach has index'],
  ['$site.posts', '$site.pages'],
  ['$site.baseurl', '$site.link('],
  ['$url("/about/")', '$site.link('],
  ['$page.data.title', 'directly on $page'],
  ['$page.excerpt', '$page.summary'],
  ['$children', '$bodyContent'],
  ['$page.tags.join(", ")', '$display.list($page.tags'],
  ['$query.limit(3, $site.pages)', 'declared as $query.limit(List'],
  ['$now', 'no current time'],
  ['#elif($page)', '#elseif'],
  ['$page.date.toISOString()', '$page.date.iso'],
  ['$date.format($page.date, "yyyy")', '$date.format("yyyy", …)'],
  ['$page.title.truncate(5)', '$display.truncate($page.title'],
  ['$site.pages.reverse()', '$query.reverse($site.pages)'],
  ['$site.pages.sort("title")', '$sorter.sort($site.pages, "title")'],
  ['$page.wordCount.toFixed(1)', '$number.format('],
])('in a layout: %s', (text, hint) => expectHint(withLayout(text), 'page.vm', hint));

test("a week's year, the day of the year and a template of another kind of file do not warn", async () => {
  const s = site({
    ...withLayout(`$page.date.format("YYYY-'W'ww") $page.date.format("yyyy-DDD") $page.date.format("d MMM 'DAY'")`),
    'content/a.md': page('date: 2024-12-30'),
    'content/page.liquid.vm': '{% if page.title %}',
  });
  await s.build();
  expect(s.out('/a/')).toBe('2025-W01 2024-365 30 Dec DAY');
});

test.each([
  ['#callout(kind: "tip")', 'name="value"'],
  ['${page.title | upcase}', 'put a backslash before it'],
  ['${page.cover ?? "x"}', 'in a macro of the theme'],
  ['#@callout("tip")\nText\n#endcallout', 'in place of #endcallout'],
  [page('layout: layouts/pgae.njk'), 'Did you mean "page"?'],
])('in Markdown: %j', (text, hint) => expectHint({ 'content/a.md': text }, 'a.md', hint));

test.each([
  ["base: '/blog/'", 'the path of "url"'],
  ["site_name: 'A'", '"title"'],
  ["docs_dir: 'docs'", '"contentDir"'],
  ['plugins: []', 'remarkPlugins'],
  ['filters: {}', '"context"'],
  ['nav: []', 'params: { nav:'],
  ["theme: 'minima'", 'made for vsite'],
  ["params: { nav: ['abuot'] }", 'Did you mean "about"?'],
  ["pages: () => [{ path: 'team', paginate: [{ name: 'A' }] }]", 'a "layout" of your own'],
])('in the config: %s', (code, hint) => expectHint(withConfig(code), 'site.config.ts', hint));

test('module.exports in a file named .mjs is read, not passed over', async () => {
  const s = site({ 'site.config.mjs': 'module.exports = { title: 5 };' });
  s.remove('site.config.ts');
  await s.reports(false, /"title" must be text/);
});
