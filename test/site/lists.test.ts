import { expect, test } from 'vitest';
import { built, config, page } from '../support/site.js';

const NEIGHBOURS = '$!page.previous.title<$page.title>$!page.next.title';
const posts = (count: number, extra = '') =>
  Object.fromEntries(
    Array.from({ length: count }, (_, i) => [`content/posts/p${i}.md`, page(`date: 2024-01-1${i}\n${extra}`)]),
  );

test('lists run by weight, then newest first, then by title', async () => {
  const s = await built({
    'content/s/a.md': page('title: Part 10'),
    'content/s/b.md': page('title: part 9'),
    'content/s/c.md': page('title: Old\ndate: 2020-01-01'),
    'content/s/d.md': page('title: New\ndate: 2021-01-01'),
    'content/s/e.md': page('title: Second\nweight: 2'),
    'content/s/f.md': page('title: First\nweight: -1'),
  });
  expect(s.out('/s/')).toBe('[First][Second][New][Old][part 9][Part 10]');
});

test('previous is the older post, and the earlier chapter', async () => {
  const chapters = Object.fromEntries(
    [1, 2, 3].map((n) => [`content/docs/c${n}.md`, page(`weight: ${n}\ndate: 2024-01-0${4 - n}`)]),
  );
  const s = await built({ ...posts(3), ...chapters, 'theme/layouts/page.vm': NEIGHBOURS });
  expect(['/posts/p0/', '/posts/p1/', '/docs/c2/', '/docs/c3/'].map(s.out)).toEqual([
    '<P0>P1',
    'P0<P1>P2',
    'C1<C2>C3',
    'C2<C3>',
  ]);
});

test('pagination knows its place and its neighbours', async () => {
  const s = await built({
    ...posts(5, 'tags: [a, b, c]'),
    'site.config.ts': config({ pageSize: 2, url: 'https://example.org/x/' }),
    'theme/layouts/list.vm':
      '$pagination.number/$pagination.count $!pagination.previousUrl $!pagination.nextUrl $pagination.urls.size() $pagination.items',
  });
  expect(s.out('/posts/')).toBe('1/3  /x/posts/page/2/ 3 [P4, P3]');
  expect(s.out('/posts/page/2/')).toBe('2/3 /x/posts/ /x/posts/page/3/ 3 [P2, P1]');
  expect(s.out('/tags/page/2/')).toBe('2/2 /x/tags/  2 [c]');
  expect(s.has('/posts/page/1/')).toBe(false);
});

test.each([
  ['Welcome $pagination.number', false],
  ['$pagination.items', true],
])('a home layout "%s" has further pages: %s', async (layout, paginated) => {
  const s = await built({ ...posts(3), 'site.config.ts': config({ pageSize: 2 }), 'theme/layouts/home.vm': layout });
  expect(s.has('/page/2/')).toBe(paginated);
});

test('the body of an index.vm sees each page of its list', async () => {
  const s = await built({
    ...posts(3),
    'site.config.ts': config({ pageSize: 2 }),
    'content/posts/index.vm': '$pagination.items',
    'theme/layouts/list.vm': '$page.content',
  });
  expect(['/posts/', '/posts/page/2/'].map(s.out)).toEqual(['[P2, P1]', '[P0]']);
});

test('parent, sections and ancestors give breadcrumbs and a sidebar', async () => {
  const s = await built({
    'content/docs/b/_index.md': page('weight: 1'),
    'content/docs/a/x.md': '',
    'content/docs/top.md': '',
    'theme/layouts/page.vm':
      '$page.ancestors $page.parent.kind #foreach($p in $page.parent.pages)#if($p == $page)here#end#end',
    'theme/layouts/list.vm': '$page.kind $page.sections $page.pages',
  });
  expect(['/docs/a/x/', '/docs/', '/'].map(s.out)).toEqual([
    '[T, Docs, A] section here',
    'section [B, A] [Top]',
    'home [Docs] []',
  ]);
});

test('terms merge by case and spacing, and never by accident', async () => {
  const s = await built({
    'content/a.md': page('tags: [Raku Firing, NET, .NET, C, "C#", C++, 🎉, raku firing]'),
    'content/b.md': page('tags: [raku-firing]'),
    'theme/layouts/page.vm': '#foreach($term in $page.terms.tags)$term.url #end$page.terms.categories.size()',
  });
  expect(s.out('/a/')).toMatch(
    /^\/tags\/raku-firing\/ \/tags\/net\/ \/tags\/net-[\da-f]{6}\/ \/tags\/c\/ \/tags\/c-sharp\/ \/tags\/c-plus-plus\/ \/tags\/1f389\/ 0$/,
  );
  expect(s.out('/tags/raku-firing/')).toBe('[A][B]');
  expect(s.has('/categories/')).toBe(false);
});

test('a taxonomy and a term can have their own title and text', async () => {
  const s = await built({
    'site.config.ts': config({ taxonomies: ['glazes'] }),
    'content/a.md': page('glazes: ash'),
    'content/glazes/_index.md': page('title: All glazes'),
    'content/glazes/ash/_index.md': page('title: Wood ash', 'Runs.'),
    'theme/layouts/page.vm': '$site.taxonomies.glazes',
    'theme/layouts/list.vm': '$page.kind $page.title $page.pages $page.wordCount',
  });
  expect(['/glazes/', '/glazes/ash/', '/a/'].map(s.out)).toEqual([
    'taxonomy All glazes [Wood ash] 0',
    'term Wood ash [A] 1',
    '[Wood ash]',
  ]);
});
