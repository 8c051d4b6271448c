import { expect, test } from 'vitest';
import { config, page, site } from '../support/site.js';

const LAYOUT = 'theme/layouts/page.vm';

test("yes and no work in vsite's own keys, and in a cascade", async () => {
  const made = site({
    'content/a.md': page('published: no'),
    'content/b.md': page('private: yes'),
    'content/c/_index.md': page('cascade:\n  draft: on'),
    'content/c/a.md': 'A',
    'content/d.md': page('sitemap: off'),
  });
  await made.build();
  expect(['a', 'b', 'c/a', 'd'].filter((name) => made.has(`/${name}/`))).toEqual(['d']);
  expect(made.out('/sitemap.xml')).not.toContain('/d/');
});

test('pages() gets a plain no as a string, and its page has it as false', async () => {
  const pages =
    "pages: ({ data }) => data.lands.filter(({ code }) => code === 'NO').map((land) => ({ path: 'a', title: land.code, ...land }))";
  const made = site({
    'site.config.ts': config({}, pages),
    'data/lands.yaml': '- { code: NO, eu: no }',
    [LAYOUT]: '$page.title #if($page.eu)in#{else}out#end',
  });
  await made.build();
  expect(made.out('/a/')).toBe('NO out');
});

test('vsite render takes a plain no for a string, as Velocity does', () => {
  const made = site({ 'a.vm': '#if($a)true#end', 'a.yaml': 'a: no' });
  expect(made.run(['render', 'a.vm', '--data', 'a.yaml']).stdout).toBe('true');
});

test('a date keeps its offset on the page, in the address and in the feed', async () => {
  const made = site({
    'site.config.ts': config({ permalinks: { posts: '/:year/:day/:slug/' } }),
    'content/posts/a.md': page('date: 2024-12-31T20:00:00-08:00'),
    [LAYOUT]: '$page.date.day $date.toDate("yyyy-MM-dd HH:mm Z", "2024-12-31 20:00 -0800").day',
  });
  await made.build();
  expect(made.out('/2024/31/a/')).toBe('31 31');
  expect(made.out('/feed.xml')).toContain('2024-12-31T20:00:00-08:00');
});
