import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { flipCase } from '../../src/vtl/host.js';
import { MEMBERS } from '../support/members.js';
import { PROJECT } from '../support/site.js';

function section(file: string, heading: string) {
  const text = readFileSync(join(PROJECT, 'docs', file), 'utf8');
  return text.split(/^## /m).find((part) => part.startsWith(`${heading}\n`))!;
}

/** The name that each code span starts with: `sort` for `$sorter.sort(list)`. */
const namesIn = (text: string) => Array.from(text.matchAll(/`(?:\$\w+\.)?([A-Za-z]\w*)[^`]*`/g), ([, name]) => name);

/** The first cells of the tables that list members. */
function listedIn(text: string) {
  const tables = text.match(/^\| (?:Name|Method|Member of a date) \|.*\n(?:\|.*\n)+/gm) ?? [];
  return tables.flatMap((table) => table.split('\n').flatMap((row) => namesIn(row.split('|')[1] ?? '')));
}

/** The first type of each is the one that the section's tables list. The others are described in their cells. */
test.each([
  ['context.md', '`$site`', ['Site', 'Language', 'FeedLink', 'MenuItem']],
  ['context.md', '`$page`', ['Page', 'TocEntry', 'PageFile']],
  ['context.md', '`$pagination`', ['Pagination']],
  [
    'context.md',
    '`$feed`, `$sitemap` and `$redirect`',
    ['Feed', 'Redirect', 'FeedEntry', 'Sitemap', 'SitemapEntry', 'SitemapIndex'],
  ],
  ['tools.md', '$esc', ['$esc']],
  ['tools.md', 'Dates', ['Date']],
  ['tools.md', '$date', ['$date', 'Interval']],
  ['tools.md', '$number', ['$number']],
  ['tools.md', '$math', ['$math']],
  ['tools.md', '$sorter and $query', ['$sorter', '$query']],
  ['tools.md', '$display', ['$display']],
])('%s, under %s, lists the declared members and no others', (file, heading, types) => {
  const text = section(file, heading);
  const declared = types.flatMap((type) => MEMBERS[type].map(({ name }) => name));
  const asProperty = (name: string) => flipCase(name.replace(/^get(?=[A-Z])/, ''));
  const mentioned = namesIn(text);
  expect(declared.filter((name) => !mentioned.includes(name) && !mentioned.includes(asProperty(name)))).toEqual([]);

  // A date has the methods of String, and `$date.long` is `$date.get("long")`.
  const inherited = { Dates: ['date', 'substring'], $date: ['long'] }[heading] ?? [];
  const known = [...declared, ...declared.map(asProperty), ...inherited];
  expect(listedIn(text).length).toBeGreaterThan(0);
  expect(listedIn(text).filter((name) => !known.includes(name))).toEqual([]);
});

test('hooks.md names each value of each hook', () => {
  const rows = section('hooks.md', 'Values').split('\n');
  for (const kind of ['Link', 'Image', 'Heading', 'Code', 'Alert']) {
    const mentioned = ['html', ...namesIn(rows.find((row) => row.includes(`hooks/${kind.toLowerCase()}.vm`))!)];
    expect(MEMBERS[`Hook${kind}`].filter(({ name }) => !mentioned.includes(name))).toEqual([]);
  }
});
