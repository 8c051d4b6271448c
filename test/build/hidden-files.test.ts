import { truncateSync } from 'node:fs';
import { expect, test } from 'vitest';
import { RETIRED_CODES } from '../../src/base/diagnostics/codes.js';
import { built, config, page, site } from '../support/site.js';

const DRAFT = page('draft: true\nimage: cover.png', '![](<my pot.png>) [Plan](/files/plan.pdf) ![](shared.png)');
const PICTURES = { 'content/my pot.png': '', 'content/pot.png': '', 'content/cover.png': '', 'content/shared.png': '' };

test('a file is hidden where only hidden pages name it', async () => {
  const s = await built({
    'content/draft.md': DRAFT,
    'content/a.md': '![](shared.png)',
    'static/files/plan.pdf': '',
    ...PICTURES,
  });
  const names = ['my pot.png', 'cover.png', 'files/plan.pdf', 'pot.png', 'shared.png'];
  expect(names.filter(s.has)).toEqual(['pot.png', 'shared.png']);
});

test.each([
  { 'content/a.md': '![](_img/a.png)' },
  { 'content/a.md': page('image: _img/a.png') },
  { 'content/a.html': '<p style="background: url(/_img/a.png)">' },
  { 'theme/layouts/list.vm': '$site.link("_img/a.png")' },
  { 'static/css/site.css': 'p { background: url(../_img/a.png) }' },
  { 'data/team.yaml': '- photo: /_img/a.png' },
  { 'site.config.ts': config({ params: { icon: '_img/a.png' } }) },
])('a file that is set aside is published where %j names it', async (files) => {
  const s = await built({ 'content/_img/a.png': '', 'content/_img/b.png': '', ...files });
  expect([s.has('/_img/a.png'), s.has('/_img/b.png')]).toEqual([true, false]);
});

test('a template that puts the name of a hidden file together gets an error', async () => {
  const s = site({ 'content/_img/a.png': '', 'content/a.vm': '#set($name = "a")$site.link("_img/${name}.png")' });
  expect((await s.attempt()).diagnostics).toMatchObject([{ code: 'broken-link', severity: 'error', line: 1 }]);
});

test.each([
  'static/.env',
  'static/.aws/credentials',
  'theme/static/.npmrc',
  'content/node_modules/x/a.txt',
  'content/a.md.orig',
  'content/a.md.rej',
  'content/a_BACKUP_123.md',
  'content/a.sync-conflict-20240101-120000-ABC.md',
  'content/a (conflicted copy 2024-01-01).md',
])('%s is not published', async (name) => {
  const withIt = await site({ 'content/a.md': '', [name]: 'x' }).build();
  const without = await site({ 'content/a.md': '' }).build();
  expect(withIt.files).toEqual(without.files);
});

test.each(['.htaccess', '.nojekyll', '.well-known/security.txt', '_redirects', '_headers'])(
  'the file %s of a host is published',
  async (name) => {
    for (const folder of ['content', 'static'])
      expect((await built({ [`${folder}/${name}`]: 'x' })).out(name)).toBe('x');
  },
);

test("the config's modules are not published", async () => {
  const s = await built({
    'site.config.ts': `import { key } from './content/keys.js';\n${config({}, 'params: { length: key.length }')}`,
    'content/keys.js': 'export const key = "secret";',
    'content/menu.js': '',
  });
  expect([s.has('/keys.js'), s.has('/menu.js')]).toEqual([false, true]);
});

test('a page in another format is an error, unless a page offers it', async () => {
  const s = site({ 'content/paper.rst': 'Title\n=====' });
  expect((await s.attempt()).diagnostics).toMatchObject([
    { code: 'unreadable-format', file: s.path('content/paper.rst') },
  ]);
  s.write({ 'content/a.md': '[Source](paper.rst)' });
  await s.build();
  expect(s.has('/paper.rst')).toBe(true);
});

test.each(['Templates/**', 'templates', './Templates/', 'content/Templates/*', 'Post.md'])(
  'exclude: %s leaves the file unread',
  async (pattern) => {
    const s = await built({
      'site.config.ts': config({ exclude: [pattern] }),
      'content/Templates/Post.md': page('date: {{date'),
      'content/a.md': '',
    });
    expect([s.has('/templates/post/'), s.has('/a/')]).toEqual([false, true]);
  },
);

test.each(['content/a.md', 'data/a.csv'])('%s is refused beyond the size limit', async (name) => {
  const s = site({ [name]: '' });
  truncateSync(s.path(name), 50 * 2 ** 20 + 1);
  expect((await s.attempt()).diagnostics).toMatchObject([{ code: 'file-too-large', file: s.path(name) }]);
});

test('a config that names a code which is gone still loads', async () => {
  const warnings = Object.fromEntries(RETIRED_CODES.map((code) => [code, 'off']));
  expect((await built({ 'site.config.ts': config({ warnings }), 'content/a.md': '' })).has('/a/')).toBe(true);
});
