import { expect, test } from 'vitest';
import { eventually, served } from '../server/support.js';
import { built, config, page, site } from '../support/site.js';
import { THEMES, themed } from '../themes/support.js';

const toml = (line: string) => `+++\n${line}\n+++\n`;
const POST = 'content/posts/2024-03-01-a.md';

test.each([
  toml('path = "2024/03/01/Kiln-1.2"'),
  toml('path = "about"'),
  page('path: /blog/kiln'),
  page('url: old/kiln.html'),
  page('redirect_to: /b/'),
])('%j warns at its line', async (text) => {
  const { diagnostics } = await site({ [POST]: text }).attempt();
  expect(diagnostics).toMatchObject([{ code: 'foreign-front-matter', severity: 'warning', line: 2 }]);
});

test.each([
  'path: src/main.ts',
  'path: /usr/local/bin',
  'path: beginner',
  'path: north ridge / south face',
  'path: [1, 2]',
  'path: /posts/a/',
  'path: /old/\naliases: [/old/]',
  'path: /b/\npermalink: /c/',
  'path: /b/\ndraft: true',
  'url: example.com/a/',
  'redirect_to: false',
])('%j does not warn', async (frontMatter) => {
  const { problems } = await site({ [POST]: page(frontMatter) }).attempt({ drafts: true });
  expect(problems).toEqual([]);
});

test('redirect_from adds to the aliases', async () => {
  const s = await built({ [POST]: page('aliases: [/one/]\nredirect_from: /two/') });
  for (const alias of ['/one/', '/two/']) expect(s.out(alias)).toContain('/posts/a/');
});

test.each([
  { 'theme/layouts/page.vm': '$page.path' },
  { 'theme/layouts/page.vm': '$page.meta["path"]' },
  { 'content/all.vm': '#foreach($p in $site.pages)$!p.path#end' },
  { 'site.config.ts': config({}, "context: { kindOf: (page) => page.get('path') }") },
])('a key that is read does not warn: %j', async (files) => {
  const { problems } = await site({ [POST]: page('path: /b/'), ...files }).attempt();
  expect(problems).toEqual([]);
});

test('only $page.meta reads the key url', async () => {
  await site({ [POST]: page('url: /b/'), 'theme/layouts/page.vm': '$page.url' }).reports(true, /"url"/);
  await built({ [POST]: page('url: /b/'), 'theme/layouts/page.vm': '$page.meta.url' });
});

test.each(THEMES)('the %s theme reads none of the keys', async (theme) => {
  const { diagnostics } = await themed(theme, { [POST]: page('url: /b/\npath: /b/\nredirect_to: /b/') }).attempt();
  expect(diagnostics.map(({ line }) => line)).toEqual([2, 3, 4]);
});

test('the dev server warns once a template stops reading the key', async () => {
  const s = await served({ [POST]: page('path: /b/'), 'theme/layouts/page.vm': '$page.path' });
  expect(await s.read('/posts/a/')).toBe('200 /b/');
  expect(s.told).toEqual([]);
  s.write({ 'theme/layouts/page.vm': 'none' });
  await eventually(() => s.told.map(({ code }) => code)).toEqual(['foreign-front-matter']);
});
