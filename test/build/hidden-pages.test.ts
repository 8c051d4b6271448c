import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { built, config, page, site } from '../support/site.js';

const toml = (lines: string) => `+++\n${lines}\n+++\n`;
const urlsOf = async (files, options = {}) => (await site(files).build(options)).pages.map(({ url }) => url).sort();

test.each([
  [page('draft: true'), 'draft: true'],
  [page('Private: yes'), 'private: true'],
  [page('headless: true'), 'headless: true'],
  [page('published: false'), 'published: false'],
  [page('publish: "no"'), 'publish: false'],
  [toml('render = false'), 'render: false'],
  [page('permalink: false'), 'permalink: false'],
  [page('_build: { render: never }'), 'build.render: never'],
  [page('date: 2999-01-01'), 'a date to come'],
  [toml('publishDate = 2999-01-01'), 'a date to come'],
  [page('published: 2999-01-01'), 'a date to come'],
  [page('expiryDate: "2001-01-01T10:00:00Z"'), 'an expiry date that has passed'],
])('%j is hidden, and the result says why', async (text, reason) => {
  const s = site({ 'content/a.md': text });
  expect((await s.build()).hidden).toEqual([{ source: s.path('content/a.md'), reason }]);
  expect(s.has('/a/')).toBe(false);
  expect((await s.build({ drafts: true })).hidden).toEqual([]);
  expect(s.has('/a/')).toBe(true);
});

test.each([
  'headless: a browser',
  'private: false',
  'published: 2001-01-01',
  'publishDate: 2001-01-01',
  'expiryDate: 2999-01-01',
  'expiryDate: never',
  'permalink: /a/',
  'build: 1234',
  'build: { render: always, tool: make }',
  'cascade: waterfall',
  'craft: true',
  'drafts: 3',
  'status: draft',
])('%j hides nothing', async (frontMatter) => {
  expect(await urlsOf({ 'content/a.md': page(frontMatter) })).toContain('/a/');
});

test('future shows what is to come, and nothing else', async () => {
  const files = {
    'site.config.ts': config({ future: true }),
    'content/2999-01-01-a.md': '',
    'content/b.md': page('expiryDate: 2001-01-01'),
  };
  expect(await urlsOf(files)).toEqual(['/', '/a/']);
});

test('SOURCE_DATE_EPOCH is the time that dates are compared with', async () => {
  vi.stubEnv('SOURCE_DATE_EPOCH', '0');
  onTestFinished(() => void vi.unstubAllEnvs());
  const files = { 'content/a.md': page('publishDate: 2001-01-01'), 'content/b.md': page('expiryDate: 2001-01-01') };
  expect(await urlsOf(files)).toEqual(['/', '/b/']);
});

test('a fault in a hidden page does not stop the build', async () => {
  await built({ 'content/a.md': page('published: false', '{% raw %} [x](gone.md) #@nothing()') });
});

test('a name that starts with _ is hidden under --drafts too', async () => {
  const files = { 'content/_a.md': '', 'content/_b/c.md': '', 'content/d/_index.md': '', 'content/d/e_f.md': '' };
  expect(await urlsOf(files, { drafts: true })).toEqual(['/', '/d/', '/d/e_f/']);
});

describe('a folder', () => {
  test('that is a draft hides its pages in every language', async () => {
    const files = {
      'site.config.ts': config({ languages: { de: {} } }),
      'content/s/_index.md': page('draft: true'),
      'content/s/_index.de.md': '',
      'content/s/t/a.de.md': '',
    };
    expect(await urlsOf(files)).toEqual(['/', '/de/']);
  });

  test('whose _index is not rendered keeps its pages, as in Hugo and Zola', async () => {
    expect(await urlsOf({ 'content/s/_index.md': toml('render = false'), 'content/s/a.md': '' })).toContain('/s/a/');
  });
});

describe('a cascade', () => {
  test('gives defaults, of which the nearest wins', async () => {
    const s = await built({
      'site.config.ts': config({ defaults: { '/': { a: 'config', b: 'config', c: 'config' }, 's/t': { c: 'near' } } }),
      'content/s/_index.md': page('cascade:\n  c: cascade\n  d: cascade\n  params: { b: cascade }'),
      'content/s/t/p.md': page('d: own'),
      'theme/layouts/page.vm': '$page.a $page.b $page.c $page.d',
    });
    expect(s.out('/s/t/p/')).toBe('config cascade near own');
  });

  test('hides only its target', async () => {
    const files = {
      'content/_index.md': page('cascade:\n  - target: { path: "/s/old-*" }\n    build: { render: never }'),
      'content/s/old-a.md': '',
      'content/s/new.md': '',
    };
    expect(await urlsOf(files)).toEqual(['/', '/s/', '/s/new/']);
  });
});

test.each(['unlisted: true', 'hidden: true', 'build: { list: never }'])(
  'a page with %j has noindex, and only a link leads to it',
  async (key) => {
    const s = await built({
      'site.config.ts': config({ theme: 'default', params: { nav: ['quiet', 'b'], backlinks: true, related: true } }),
      'theme/layouts/page.vm': null,
      'theme/layouts/list.vm': null,
      'content/quiet.md': page(`${key}\ndate: 2020-01-01\ntags: [t]`, '[b](b.md)'),
      'content/b.md': page('date: 2020-01-02\ntags: [t]'),
      'content/c.md': '[it](quiet.md)',
    });
    expect(s.out('/quiet/')).toContain('<meta name="robots" content="noindex">');
    expect(s.out('/c/')).toContain('<a href="/quiet/">it</a>');
    for (const url of ['/', '/b/', '/tags/t/', '/feed.xml', '/sitemap.xml']) expect(s.out(url)).not.toMatch(/quiet/i);
  },
);

test.each(['launch.md#top', './launch', '/launch/', '/soon/', '../launch/'])(
  'the link %s to a hidden page is plain text',
  async (url) => {
    const s = await built({
      'content/a.md': `See [*more*](${url}).`,
      'content/launch.md': page('draft: true\naliases: [/soon/]'),
    });
    expect(s.out('/a/').trim()).toBe('[A]<p>See <em>more</em>.</p>');
  },
);

test.each([
  [page('dratf: true'), 2],
  [page('isDraft: yes'), 2],
  ['<!-- lint off -->\n---\ndraft: true\n---\n', 3],
  ['----\ndraft: true\n----\n', 2],
  ['draft: true\n\nText', 1],
  [toml('[extra]\ndraft = true'), 3],
])('the unread draft key of %j is an error at its line', async (text, line) => {
  const { diagnostics } = await site({ 'content/a.md': text }).attempt();
  expect(diagnostics).toContainEqual(expect.objectContaining({ severity: 'error', line }));
});

test.each(['```yaml\ndraft: true\n```', '    draft: true', 'Write `draft: true`.', 'So draft: true hides a page.'])(
  'the text %j is about drafts, and builds',
  async (text) => {
    expect((await built({ 'content/a.md': text })).has('/a/')).toBe(true);
  },
);

test('the summary counts what is hidden, and --verbose names it', () => {
  const s = site({
    'content/a.md': page('draft: true', '![](a.png)'),
    'content/a.png': '',
    'content/b.md': page('draft: true'),
  });
  expect(s.run(['build']).stdout).toMatch(/Hidden: 2 pages \(draft: true\), 1 file/);
  expect(s.run(['build', '--verbose']).stdout).toMatch(/a\.md.*\n.*b\.md.*\n.*a\.png/);
});
