import { gunzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { config, page, readTree, site } from '../support/site.js';

/** It is in the name, the title, the text, the terms, the aliases and the files of all that is hidden, and nowhere else. */
const MARK = 'zebra';
const HIDING_KEYS = [
  'draft: true',
  'private: true',
  'headless: true',
  'published: false',
  'build: { render: never }',
  'publishDate: 2999-01-01',
  'expiryDate: 2001-01-01',
];
/** Each hides all that it holds. */
const HIDDEN_FOLDERS = [`_${MARK}`, `draft-${MARK}`, `cascade-${MARK}`, `defaults-${MARK}`];
const FOLDER_PAGES = {
  [`content/draft-${MARK}/_index.md`]: page('draft: true', MARK),
  [`content/cascade-${MARK}/_index.md`]: page('cascade: { draft: true }', MARK),
  [`content/defaults-${MARK}/index.md`]: MARK,
};

const anyPage = fc.record({
  folder: fc.constantFrom('', 'posts/', 'guide/deep/'),
  hiddenBy: fc.option(fc.constantFrom(...HIDING_KEYS, ...HIDDEN_FOLDERS), { freq: 2, nil: undefined }),
  isBundle: fc.boolean(),
  isDated: fc.boolean(),
  isGerman: fc.boolean(),
  linksTo: fc.array(fc.nat(), { maxLength: 3 }),
});
const anySite = fc.record({
  pages: fc.array(anyPage, { minLength: 3, maxLength: 9 }),
  theme: fc.constantFrom('default', 'docs'),
  url: fc.constantFrom('https://example.org/', 'https://example.org/base/'),
  hasMenu: fc.boolean(),
  search: fc.boolean(),
});

function filesOf({ pages, theme, url, hasMenu, search }) {
  const named = pages.map((it, index) => {
    const word = `${it.hiddenBy ? MARK : 'shown'}${index}`;
    const folder = it.folder === '' || !HIDDEN_FOLDERS.includes(it.hiddenBy) ? it.folder : '';
    const stem = `${HIDDEN_FOLDERS.includes(it.hiddenBy) ? `${it.hiddenBy}/` : ''}${folder}${word}${it.isBundle ? '/index' : ''}`;
    return { ...it, word, stem, name: `${stem}${it.isGerman ? '.de' : ''}.md` };
  });
  const menu = named.map(({ name }) => name);
  const files = {
    ...FOLDER_PAGES,
    'theme/layouts/page.vm': null,
    'theme/layouts/list.vm': null,
    'site.config.ts': config({
      theme,
      url,
      search,
      pageSize: 2,
      languages: { de: {} },
      feeds: { 'feed.xml': 'atom', 'rss.xml': 'rss', 'feed.json': 'json' },
      defaults: { [`defaults-${MARK}`]: { draft: true } },
      redirects: Object.fromEntries(named.map(({ name }, index) => [`/moved-${index}/`, name])),
      params: { backlinks: true, related: true, ...(hasMenu && { nav: menu, sidebar: menu }) },
    }),
  };
  for (const { word, stem, name, hiddenBy, isDated, isGerman, linksTo } of named) {
    const keys = [
      `title: ${word}\ntags: [all, ${word}]\naliases: [/old-${word}/]`,
      isDated && 'date: 2020-01-01',
      HIDING_KEYS.includes(hiddenBy) && hiddenBy,
    ];
    const links = linksTo.map((index) => `[link](/${named[index % named.length].name})`);
    files[`content/${name}`] = page(keys.filter(Boolean).join('\n'), `${word} ${links.join(' ')} ![](${word}.png)`);
    files[`content/${stem.replace(/[^/]*$/, word)}.png`] = word;
    // A hidden translation of a published page.
    if (!hiddenBy && !isGerman)
      files[`content/${stem}.de.md`] = page(`title: ${MARK}\nslug: ${MARK}-${word}\ndraft: true`, MARK);
  }
  return { files, shown: named.filter(({ hiddenBy }) => !hiddenBy).map(({ word }) => word) };
}

/** Pagefind's files are gzipped. */
const readable = (text: string) =>
  text.startsWith('\x1f\x8b') ? String(gunzipSync(Buffer.from(text, 'latin1'))) : text;

test('no file of the output tells of anything hidden, also after a build with drafts', async () => {
  const property = fc.asyncProperty(anySite, fc.boolean(), async (settings, hadDrafts) => {
    const { files, shown } = filesOf(settings);
    const s = site(files);
    if (hadDrafts)
      expect((await s.attempt({ drafts: true })).problems.filter((it) => it.startsWith('error'))).toEqual([]);
    await s.build();
    const output = Object.entries(readTree(s.path('_site'))).map(([name, text]) => `${name}\n${readable(text)}`);
    expect(output.filter((text) => /zebra|vsite-hidden/i.test(text))).toEqual([]);
    for (const word of shown) expect(output.join()).toContain(`${word}.png\n${word}`);
  });
  await fc.assert(property, { seed: 26, numRuns: 25 });
});
