// With many links, texts and names are searched through an index. Places and hints must be as they are with few.
import { expect, test } from 'vitest';
import { NameIndex } from '../../src/base/diagnostics/name-index.js';
import { SourceText } from '../../src/base/diagnostics/source-text.js';
import { compileHtml } from '../../src/content/markdown/processor.js';
import { TextSearch } from '../../src/base/text-search.js';
import { SlotPlaces } from '../../src/content/markdown/slot-places.js';
import { parseAsHtml } from '../../src/content/markdown/syntax-tree.js';
import { page } from '../support/site.js';
import { findings } from './support.js';

const COUNT = 150;
const each = <Item>(item: (i: number) => Item, length = COUNT) => Array.from({ length }, (_, i) => item(i));
const lines = (line: (i: number) => string) => each(line).join('\n');
const placesOf = async (files: Record<string, string>) => (await findings(files)).map((found) => found.split(' ')[0]);

test.each<[string, (i: number) => string, number]>([
  ['distinct .md links', (i) => `[a](gone-${i}.md)`, 5],
  ['one link repeated', () => '[a](gone.md)', 5],
  ['links also named in code', (i) => `\`x gone-${i + 100}.md x\` [a](gone-${i + 100}.md)`, 23],
  ['URLs with spaces', (i) => `[a](</no such ${i}/>)`, 6],
  ['pictures', (i) => `![a](gone-${i}.png)`, 6],
  ['anchors', (i) => `[a](#gone-${i})`, 5],
  ['raw HTML', (i) => `<a href="/gone?a=${i}&amp;b">a</a>`, 10],
])('each of many %s has its own place', async (_, line, column) => {
  const places = await placesOf({ 'content/a.md': page('title: A', lines(line)) });
  expect(places).toEqual(each((i) => `content/a.md:${i + 4}:${column}`));
});

test.each<[string, (i: number) => string, string, number]>([
  ['theme/layouts/page.vm', (i) => `<a href="/gone-${i}/">a</a>`, '', 10],
  ['theme/layouts/page.vm', (i) => `<a href="/$page.title/gone-${i}">a</a>`, '', 10],
  ['data/links.yaml', (i) => `- /gone-${i}/`, '#foreach($link in $data.links)<a href="$link">a</a>#end', 3],
  ['static/a.css', (i) => `a{background:url(${i}.png)}`, '', 18],
])('each of many links in %s has its own place', async (file, line, layout, column) => {
  const files = { 'content/a.md': page('title: A'), 'theme/layouts/page.vm': layout, [file]: lines(line) };
  expect(await placesOf(files)).toEqual(each((i) => `${file}:${i + 1}:${column}`));
});

test('the links that a list prints are traced to the front matter of its pages', async () => {
  const places = await placesOf({
    ...Object.fromEntries(each((i) => [`content/p${i + 100}.md`, page(`demo: /demo-${i}/`)])),
    'theme/layouts/list.vm': '#foreach($p in $site.pages)<a href="$p.url">a</a><a href="$p.demo">b</a>#end',
  });
  expect(places).toEqual(each((i) => `content/p${i + 100}.md:2:7`));
});

test('hints name the nearest of many files, addresses and anchors', async () => {
  const found = await findings({
    ...Object.fromEntries(each((i) => [`content/chapter-${i}.md`, page('title: C')])),
    'content/a.md': `[a](chaptre-77.md) [a](/chapter-149x/) [a](#prat-31)\n\n${lines((i) => `## Part ${i}`)}`,
  });
  expect(found.map((one) => one.split(' | ')[1])).toEqual(
    ['chapter-77.md', '/chapter-149/', '#part-31'].map((meant) => `Did you mean "${meant}"?`),
  );
});

test('the name index finds a name with one typo at any place, among 10,000 that are alike', () => {
  const names = each((i) => `guide-${i % 100}-step-${Math.floor(i / 100)}-notes`, 10_000);
  const index = new NameIndex(names);
  for (const name of names.filter((_, i) => i % 499 === 0)) {
    const typos = each((at) => `${name.slice(0, at)}z${name.slice(at)}`, name.length + 1);
    // A "z" beside a digit may as well stand for another digit.
    for (const typo of typos.filter((one) => !/\dz|z\d/.test(one))) expect(index.nearest(typo)).toBe(name);
  }
  expect(index.nearest('Xguide-42-step-17-notesX')).toBe('guide-42-step-17-notes');
  expect(index.nearest('something else')).toBeUndefined();
});

test('a text search finds the same before and after it has made its index', () => {
  const texts = ['(a b.md) a b.mdx xa b.md "a b.md"', 'a b.md', '() /p?a=1&b=2'];
  const search = new TextSearch(texts);
  const ask = () =>
    ['a b.md', '()', '/p?a=1&b=2', 'b.m'].map((value) => search.find(value).map((at) => `${at.index}:${at.offset}`));
  for (let round = 0; round < 100; round++) expect(ask()).toEqual([['0:1', '0:26', '1:0'], ['2:0'], ['2:3'], []]);
});

test('links that are also named in code get their own places', () => {
  const html = lines((i) => `<code> gone-${i}.md </code><a href="gone-${i}.md">a</a>`);
  const source = new SourceText('a.html', html);
  const places = new SlotPlaces(source, 0, parseAsHtml);
  const offsets = compileHtml(source, 0).links.map((link) => places.ofUrl(link).offset);
  expect(offsets).toEqual(each((i) => html.indexOf(`"gone-${i}.md"`) + 1));
});

test('a style element may hold more URLs than a function can take arguments', () => {
  const html = `<style>${'a{background:url(a.png)}'.repeat(150_000)}</style>`;
  expect(compileHtml(new SourceText('a.html', html), 0).links.length).toBe(150_000);
});
