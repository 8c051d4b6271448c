import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { LocalizedSite, Page } from '../../src/site/model.js';
import { RelatedPages } from '../../src/site/related.js';
import { built, config, page } from '../support/site.js';

test('related pages are the ten that a comparison of all pairs gives', () => {
  const tagLists = fc.array(fc.uniqueArray(fc.nat(9), { maxLength: 6 }), { maxLength: 80, size: 'max' });
  fc.assert(
    fc.property(tagLists, (lists) => {
      const terms = Array.from({ length: 10 }, () => ({ pages: [] as object[] }));
      const pages = lists.map((list, index) => ({ index, terms: { tags: list.map((tag) => terms[tag]) } }));
      for (const one of pages) for (const term of one.terms.tags) term.pages.push(one);
      const related = new RelatedPages({ pages, taxonomies: { tags: terms } } as unknown as LocalizedSite);
      for (const one of pages) {
        const score = (other: (typeof pages)[0]) => {
          const shared = other.terms.tags.filter((term) => one.terms.tags.includes(term));
          return [shared.length, -shared.reduce((product, term) => product * term.pages.length, 1)];
        };
        const best = pages
          .filter((other) => other !== one && score(other)[0] > 0)
          .sort((a, b) => score(b)[0] - score(a)[0] || score(b)[1] - score(a)[1])
          .slice(0, 10);
        expect(related.of(one as unknown as Page)).toEqual(
          best.map((other) => expect.toSatisfy((found) => found === other)),
        );
      }
    }),
    { seed: 15, numRuns: 25 },
  );
});

test('related pages stay within a language, leave out drafts, and give way to front matter', async () => {
  const many = `tags: [${[...'abcdefghijklmnopqrstuvwxyz'].join(', ')}]`;
  const s = await built({
    'site.config.ts': config({ languages: { de: {} } }),
    'theme/layouts/page.vm': '$page.related',
    'content/a.md': page(many),
    'content/b.md': page('tags: [z]\nrelated: mine'),
    'content/c.md': page(many),
    'content/d.md': page(`${many}\ndraft: true`),
    'content/a.de.md': page(many),
  });
  expect(['/a/', '/b/', '/de/a/'].map(s.out)).toEqual(['[C, B]', 'mine', '[]']);
});

test("a page's files are in the order of their names, and follow it to its address", async () => {
  const listing = '$!page.sourcePath#foreach($f in $page.files) $f.name=$f.url#end';
  const s = await built({
    'site.config.ts': config(
      { url: 'https://example.org/b/', languages: { de: {} } },
      "pages: () => [{ path: 'made' }]",
    ),
    'theme/layouts/page.vm': listing,
    'theme/layouts/list.vm': listing,
    'content/posts/My Pots/index.md': page('permalink: /pots/'),
    'content/posts/My Pots/index.de.md': '',
    'content/posts/My Pots/10.png': '',
    'content/posts/My Pots/2 b.png': '',
    'content/posts/My Pots/raw/1.png': '',
    'content/logo.png': '',
    'content/images/unrelated.png': '',
  });
  const files = '2 b.png=/b/pots/2%20b.png 10.png=/b/pots/10.png raw/1.png=/b/pots/raw/1.png';
  expect(['/pots/', '/de/posts/my-pots/', '/', '/made/'].map(s.out)).toEqual([
    `content/posts/My Pots/index.md ${files}`,
    `content/posts/My Pots/index.de.md ${files}`,
    ' logo.png=/b/logo.png',
    '',
  ]);
});

test.each([
  ['"date", "<", "2024-01-02"', 'A'],
  ['"date", "<=", "2 January 2024"', 'BA'],
  ['"date", "==", "2024-01-02"', 'B'],
  ['"date", ">", "2024-01-02"', ''],
  ['"date", ">", "2024-01-02T12:00:00Z"', 'B'],
  ['"date", ">", $page.date', 'B'],
  ['"date", "in", ["2024-01-01", "soon"]', 'A'],
  ['"n", ">=", 9.5', 'BA'],
  ['"n", ">", "9.5"', 'B'],
  ['"n", "!=", 10', 'AC'],
  ['"title", "<", "b"', 'A'],
  ['"tags", "in", ["y", "z"]', 'BA'],
  ['"tags", "!=", "x"', 'BC'],
  ['"title", "in", "AB"', ''],
])('$query.where($pages, %s)', async (condition, titles) => {
  const s = await built({
    'content/a.vm': page(
      'date: 2024-01-01\nn: 9.50\ntags: [x, y]\nlayout: none',
      `#foreach($p in $query.where($site.pages, ${condition}))$p.title#end`,
    ),
    'content/b.md': page('date: 2024-01-02 18:30\nn: 10\ntags: [z]'),
    'content/c.md': '',
  });
  expect(s.out('/a/').trim()).toBe(titles);
});

test('a wrong operator or date is an error, which check finds in any branch', async () => {
  const s = await built({
    'content/a.vm': page('date: 2024-01-01', '#if($page.draft)$query.where($site.pages, "date", "ge", "2024")#end'),
  });
  expect(s.run(['check']).stderr).toMatch(/a\.vm:4[^]*"ge" is no operator[^]*Did you mean ">="/);
  s.write({ 'content/a.vm': page('date: 2024-01-01', '$query.where($site.pages, "date", "<", "soon")') });
  await s.reports(false, /a\.vm:4: .*soon/);
  s.write({ 'content/a.vm': '$query.where($site.pages, "date", ">")' });
  await s.reports(true, /a\.vm:1: .*no value to compare with/);
});

test('$query.typeOf names each kind of value', async () => {
  const s = await built({
    'content/a.vm': page(
      'layout: none\nall: [a, 1.10, true, 2024-01-01, [], {}]',
      '#foreach($it in $page.all)$query.typeOf($it) #end$query.typeOf($page.none)',
    ),
  });
  expect(s.out('/a/').trim()).toBe('string number boolean date list map null');
});
