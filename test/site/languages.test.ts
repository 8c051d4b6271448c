import { expect, test } from 'vitest';
import { built, config, page, site } from '../support/site.js';

const BILINGUAL = {
  'site.config.ts': config({ params: { a: 1, b: 1 }, languages: { de: { title: 'Töpferei', params: { b: 2 } } } }),
  'content/posts/a/index.md': page('title: A\ndate: 2024-03-01\ntags: clay'),
  'content/posts/a/index.de.md': page(
    'title: Ah\ndate: 2024-03-01\ntags: Ton\nslug: ah',
    '[b](../b.md) [c](../c.md) ![](p.png)',
  ),
  'content/posts/a/p.png': '',
  'content/posts/b.md': page('title: B'),
  'content/posts/b.de.md': page('title: Beh\npermalink: /beh/'),
  'content/posts/c.en.md': page('title: C'),
  'content/404.de.md': '',
  'content/node.js.md': '',
};

test('each language has its own lists, terms and feeds', async () => {
  const s = await built(BILINGUAL);
  expect(['/posts/', '/de/posts/', '/de/tags/ton/'].map(s.out)).toEqual(['[A][B][C]', '[Ah][Beh]', '[Ah]']);
  expect(['/tags/ton/', '/de/tags/clay/', '/de/404.html', '/node.js/'].map(s.has)).toEqual([false, false, true, true]);
  expect(s.out('/de/feed.xml')).toMatch(/xml:lang="de"[^]*<title>Töpferei<[^]*\/de\/posts\/ah\//);
  expect(s.out('/feed.xml')).not.toContain('/de/');
});

test('links prefer the language of the page, and share its files', async () => {
  const urls = (await built(BILINGUAL)).out('/de/posts/ah/').match(/(?<=(href|src)=")[^"]*/g);
  expect(urls).toEqual(['/de/beh/', '/posts/c/', '/posts/a/p.png']);
});

test('$site, dates, data and the words of the theme follow the language', async () => {
  const s = await built({
    ...BILINGUAL,
    'data/d.yaml': 'day: 2024-05-01',
    'theme/i18n/de.json': '{ "{0} pages": "{0} Seiten" }',
    'theme/layouts/page.vm':
      '$site.title $site.language $site.params $!page.date.format("MMMM") $data.d.day.format("MMMM") $site.translate("{0} pages", 2) $site.translate("Next")',
  });
  expect(s.out('/posts/a/')).toBe('T en {a=1, b=1} March May 2 pages Next');
  expect(s.out('/de/posts/ah/')).toBe('Töpferei de {a=1, b=2} März Mai 2 Seiten Next');
});

test('pages and lists know their translations', async () => {
  const layout = '#foreach($t in $page.translations)$t.languageCode $t.languageName $t.url#end';
  const s = await built({ ...BILINGUAL, 'theme/layouts/page.vm': layout, 'theme/layouts/list.vm': layout });
  expect(['/posts/a/', '/de/beh/', '/posts/c/', '/'].map(s.out)).toEqual([
    'de Deutsch /de/posts/ah/',
    'en English /posts/b/',
    '',
    'de Deutsch /de/',
  ]);
});

test('a language may name its folder', async () => {
  const s = site({
    'site.config.ts': config({ languages: { 'pt-BR': { folder: 'pt-BR' }, 'zh-CN': {} } }),
    'content/a.pt-br.md': '[b](b.md)',
    'content/b.pt-BR.md': page('permalink: /bê/'),
    'content/a.zh-CN.md': '',
  });
  const { pages } = await s.build();
  expect(pages.map(({ url }) => url)).toEqual(expect.arrayContaining(['/pt-BR/', '/pt-BR/a/', '/zh-cn/a/']));
  expect(s.out('/pt-BR/a/')).toContain('href="/pt-BR/b%C3%AA/"');
  s.write({ 'site.config.ts': config({ languages: { de: { folder: '../x' } } }) });
  await s.reports(false, /"languages\.de\.folder" must be one name/);
});
