// What people bring along from Hugo, Jekyll, Eleventy and Zola.
import { expect, test } from 'vitest';
import { built, config, page, site } from '../support/site.js';

test.each([
  ['"C## costs $5, or $HOME"', 'C## costs $5, or $HOME'],
  ['"#end"', '#end'],
  ['"#if #* $"', '#if #* $'],
  ['"C:\\users"', 'C:\\users'],
  [`"it's ""#1"""`, 'it&#39;s &quot;#1&quot;'],
  [`'say "#1" and \${page.title}'`, 'say &quot;#1&quot; and ${page.title}'],
  ['"<${page.title}> ## $HOME #end"', '&lt;A &amp; B&gt; ## $HOME #end'],
  [`"#$page.title.replace('&', '#')#\${page.title.replace('A', '$')}"`, '#A # B#$ &amp; B'],
])('the string %s in a call in Markdown is text', async (string, html) => {
  const s = await built({
    'theme/VM_global_library.vm': '#macro(say $it)[$it]#end',
    'theme/layouts/page.vm': '$page.content',
    'content/a.md': page('title: A & B', `#say(${string})`),
  });
  expect(s.out('/a/').trim()).toBe(`[${html}]`);
});

test('a folder with the name of an unused taxonomy is a section', async () => {
  const s = await built({
    'content/categories/_index.md': page('title: Shop'),
    'content/categories/jugs/_index.md': '',
    'content/categories/jugs/tall.md': '',
    'content/categories/cups.md': '',
  });
  expect(['/categories/', '/categories/jugs/'].map(s.out)).toEqual(['[Cups]', '[Tall]']);
});

test('index.md describes a taxonomy or a term, and so does tags.md', async () => {
  const s = await built({
    'content/a.md': page('tags: clay'),
    'content/tags/index.md': page('title: Topics'),
    'content/tags/clay/index.md': page('title: All clay'),
    'theme/layouts/list.vm': '$page.kind $page.title',
  });
  expect(['/tags/', '/tags/clay/'].map(s.out)).toEqual(['taxonomy Topics', 'term All clay']);
  s.remove('content/tags');
  s.write({ 'content/tags.md': page('title: Words') });
  await s.build();
  expect(s.out('/tags/')).toBe('taxonomy Words');
});

test('a date in a file name needs no leading zeros', async () => {
  const s = await built({
    'content/2024-3-1-kiln.md': '',
    'content/2024-25-1-report.md': '',
    'theme/layouts/page.vm': '$!page.date.iso',
  });
  expect(['/kiln/', '/2024-25-1-report/'].map(s.out)).toEqual(['2024-03-01T00:00:00Z', '']);
});

test('layout: false is no layout', async () => {
  const s = await built({ 'content/a.md': page('layout: false', '# A') });
  expect(s.out('/a/').trim()).toBe('<h1 id="a">A</h1>');
});

test.each([
  ['baseURL', 'url'],
  ['paginate_by', 'pageSize'],
  ['publishDir', 'outDir'],
])('the config key %s is answered with %s', async (theirs, ours) => {
  await site({ 'site.config.ts': config({ [theirs]: 1 }) }).reports(false, new RegExp(`Did you mean "${ours}"`));
});

test('$site.link gives no URL the base path twice, and $site.page takes a name from the site folder', async () => {
  const s = await built({
    'site.config.ts': config({ url: 'https://example.org/docs/' }),
    'content/a.md': '',
    'content/b.md': '',
    'content/docs/b.md': '',
    'content/t.txt.vm': '$site.link($site.page("content/a.md").url) $site.link("/docs/b/") $site.link("/docs/else/")',
  });
  expect(s.out('/t.txt')).toBe('/docs/a/ /docs/docs/b/ /docs/docs/else/');
});

test.each([
  ['$title', '$page.title'],
  ['$content', '$page.content'],
  ['$place', '$page.place'],
  ['$params', '$site.params'],
  ['$site.motto', '$site.params.motto'],
  ['$site.menu', '$data.menu'],
])('%s is told where the name is: %s', async (written, meant) => {
  const { diagnostics } = await site({
    'site.config.ts': config({ params: { motto: 'Slowly' } }),
    'data/menu.yaml': '[]',
    'content/a.md': page('place: Leeds'),
    'theme/layouts/page.vm': written,
  }).attempt();
  expect(diagnostics.map(({ hint }) => hint)).toEqual([`Did you mean ${meant}?`]);
});

test.each([
  ['theme/layouts/home.html', /must end in \.vm.*home\.vm/],
  ['layouts/home.vm', /theme\/layouts\//],
])('%s is not used, and says so', (file, pattern) => site({ [file]: '' }).reports(false, pattern));

test('the site may be its own theme, and HTML may lie beside a layout of its name', () =>
  built({
    'site.config.ts': config({ theme: '.', outDir: '../out' }),
    'layouts/page.vm': '',
    'layouts/page.html': '',
  }));

test.each(['vsite.config.ts', 'site.config.yaml', 'site.cofnig.ts'])('%s is not the config, and says so', (file) =>
  site({ 'site.config.ts': null, 'content/a.md': '', [file]: '' }).reports(
    false,
    /not read as the config.*site\.config\.ts/,
  ),
);

test('a translation into a language that the config lacks warns once', () =>
  site({
    'site.config.ts': config({ languages: { de: {} } }),
    ...Object.fromEntries(
      ['a', 'a.fr', 'b', 'b.fr', 'b.js', 'c.it', 'd/index', 'd/index.es'].map((name) => [`content/${name}.md`, '']),
    ),
  }).reports(true, /a\.fr\.md.*French, add "fr"/, /index\.es\.md.*Spanish/));

test('a tag may be called index.html', async () => {
  const s = await built({
    'content/a.md': page('tags: [index.html]'),
    'theme/layouts/page.vm': '$page.terms.tags[0].url',
  });
  expect([s.out('/tags/'), s.out(s.out('/a/'))]).toEqual(['[index.html]', '[A]']);
});

test('faults in the config come in the order of its lines', () =>
  site({ 'site.config.ts': "export default {\ntitel: '',\nlanguages: ['de'],\ntitle: 1 };" }).reports(
    false,
    /:2: "titel"/,
    /:3: "languages" must be an object, such as \{ de:/,
    /:4: "title"/,
  ));
