import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readTree } from '../support/site.js';
import { imported, page } from './support.js';

const CONFIG = { '_config.yml': 'url: https://example.org\npermalink: /:year/:month/:day/:title/' };

test.each([
  ['2020-02-30', '/2020/03/01/a/'],
  ['04/03/2020', '/2020/03/04/a/'],
  ['2020-03-04 10:00:00 2020 -0800', '/2020/03/04/a/'],
  ['soon', '/2019/01/01/a/'],
])('the date %j is read as Jekyll reads it, and reported', async (date, url) => {
  const site = await imported({ ...CONFIG, '_posts/2019-01-01-a.md': page(`date: ${date}`, 'A') });
  expect(site.out(url)).toContain(`datetime="${url.slice(1, 11).replaceAll('/', '-')}`);
  expect(site.report).toContain(`The date \`${date}\``);
});

test('a repeated key, a stray colon and a value of the wrong kind are mended and reported', async () => {
  const site = await imported({
    ...CONFIG,
    'a.md': page('title: One\ntitle: Two', 'A'),
    'b.md': page('title: Kilns: a guide\ntags: [x]', 'B'),
    'c.md': page('weight: heavy # kept', 'C'),
    '_data/d.yml': 'a: 1\na: 2',
  });
  expect(site.out('/a/')).toContain('<h1>Two</h1>');
  expect(site.out('/b/')).toMatch(/<h1>Kilns: a guide<\/h1>[^]*\/tags\/x\//);
  expect(site.read('content/c.md')).toContain('old_weight: heavy');
  expect(JSON.parse(site.read('data/d.json'))).toEqual({ a: 2 });
  for (const pattern of [/a\.md:1.*given twice/, /b\.md.*fault on line 2/, /c\.md:2.*old_weight/])
    expect(site.report).toMatch(pattern);
});

test('of two pages at one address, the later keeps it and the other is kept as a draft', async () => {
  const site = await imported({
    ...CONFIG,
    'a.md': page('permalink: /x/', 'Earlier'),
    'b.md': page('permalink: /x/', 'Later'),
  });
  expect(site.out('/x/')).toContain('Later');
  expect(site.read('content/x-2.md')).toMatch(/draft: true[^]*Earlier/);
  expect(site.report).toMatch(/x-2\.md.*`b\.md` has the same address/);
});

test("a translation outside its language's folder moves there, and its old address leads to it", async () => {
  const site = await imported({
    'hugo.toml': '[languages.en]\n[languages.de]',
    'content/a.de.md': page('url: /impressum/', 'A'),
  });
  expect(site.out('/impressum/')).toContain('url=/de/impressum/');
  expect(site.out('/de/impressum/')).toContain('lang="de"');
});

test('a default of the wrong kind, and a menu item that is no name, stop nothing', async () => {
  const defaults = 'defaults: [{ scope: { path: "" }, values: { weight: heavy } }]';
  const jekyll = await imported({ '_config.yml': defaults, 'a.md': page('', 'A'), 'b.md': page('', 'B') });
  expect(jekyll.read('content/a.md')).toContain('old_weight: heavy');
  const mkdocs = await imported({ 'mkdocs.yml': 'nav: [3, a.md]', 'docs/a.md': '# A' });
  expect(mkdocs.config).toContain("sidebar: ['a.md']");
});

test('calls that vsite could not pair up stand as text, and are reported', async () => {
  const site = await imported({ 'hugo.toml': '', 'content/a.md': '| {{< box >}}a | b{{< /box >}} |\n|-|-|\n' });
  expect(site.out('/a/')).toMatch(/<th>#@box\(\)a<\/th>/);
  expect(site.report).toMatch(/a\.md:1.*calls stand as text/);
});

test("the config holds a user's text as text", async () => {
  const title = `It's "a" \\ \${b} \`c\``;
  const site = await imported({ '_config.yml': `title: ${JSON.stringify(title)}`, 'a.md': page('', 'A') });
  expect(site.out('/')).toContain('It&#39;s &quot;a&quot; \\ ${b} `c`');
});

const SAVED: Record<string, (text: string) => string | Uint8Array> = {
  'a byte order mark': (text) => `\uFEFF${text}`,
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  'UTF-16': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
};
const SITES: Record<string, string>[] = [
  {
    '_config.yml': 'title: Café\n',
    'a.md': page('title: Ü\nlayout: x', '{% include b.md %}\n{: .note}'),
    '_includes/b.md': 'Bé',
  },
  {
    'config.toml': 'base_url = "https://example.org"\ntitle = "Café"\n',
    'content/a.md': '+++\npath = "é"\n+++\n## É b\n',
  },
  { 'mkdocs.yml': 'site_name: Café\n', 'docs/a.md': '# Ü\n\n!!! note\n\n    Bé\n' },
];

test.each(Object.entries(SAVED))('files saved with %s give the same site', async (_, save) => {
  for (const files of SITES) {
    const clean = await imported(files);
    const saved = await imported(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, save(text)])));
    const published = ({ dest }: typeof clean) =>
      Object.entries(readTree(join(dest, '_site'))).filter(([name]) => !name.startsWith('.'));
    expect(published(saved)).toEqual(published(clean));
  }
});

test('a page that needs no change keeps its bytes', async () => {
  const text = '\uFEFF---\r\n# Why\r\ntitle:   "A"\r\n---\r\n\r\n* One  \r\n* [Two](b.md)\r\n\r\n~~~\r\n#end\r\n~~~';
  const site = await imported({ 'hugo.toml': '', 'content/a.md': text, 'content/b.md': 'B' });
  expect(site.read('content/a.md')).toBe(text);
});

const RUNS = { seed: 17, numRuns: Number(process.env.IMPORT_RUNS ?? 25) };

test('whatever the names and addresses, each page is published where it was, and the site builds', async () => {
  const segment = fc.constantFrom('a', 'b', 'Big', 'tags', 'x y', 'posts', 'v1.2', '2020-01-02-c', 'de', '404');
  const path = fc.array(segment, { minLength: 1, maxLength: 3 }).map((segments) => segments.join('/'));
  const described = fc.record({
    name: fc.tuple(path, fc.constantFrom('.md', '.de.md', '/_index.md')).map((parts) => parts.join('')),
    url: fc.tuple(path, fc.constantFrom('/', '.html')).map((parts) => `/${parts.join('')}`),
    more: fc.constantFrom('', 'tags: [a]', 'date: 2020-01-02', 'aliases: [/a/, /b/page/2/]', 'slug: b'),
  });
  const pages = fc.uniqueArray(described, { minLength: 1, maxLength: 7, selector: ({ name }) => name });
  await fc.assert(
    fc.asyncProperty(pages, async (all) => {
      // A translation stays in its language's folder, and the other pages stay out of it.
      const urlOf = ({ name, url }: (typeof all)[number]) =>
        name.endsWith('.de.md') ? `/de${url}` : url.replace(/^\/de\//, '/x/');
      const files = all.map((it, index) => [
        `content/${it.name}`,
        page(`url: ${urlOf(it)}\n${it.more}`, `Text${index}.`),
      ]);
      const site = await imported({ 'hugo.toml': '[languages.en]\n[languages.de]', ...Object.fromEntries(files) });
      for (const it of all) {
        const rivals = all.flatMap((other, index) => (urlOf(other) === urlOf(it) ? `Text${index}\\.` : []));
        expect(site.out(urlOf(it))).toMatch(new RegExp(`${rivals.join('|')}|http-equiv="refresh"`));
      }
    }),
    RUNS,
  );
}, 600_000);

test('whatever a body holds, the site builds and no mark of the import stays in it', async () => {
  const shared = [
    '\n',
    '\n\n',
    '    ',
    '- ',
    '> ',
    'a',
    '```',
    '`',
    '<div>',
    '</div>',
    '#end',
    '#@tabs(',
    '${site.x',
    '$x$',
    '{: .note}',
    '## ',
    ': ',
    '"',
    '<!--',
    '|',
  ];
  const kinds = [
    {
      files: { '_config.yml': '' },
      folder: '',
      pieces: [
        '{% box "a" %}',
        '{% endbox %}',
        '{% highlight x %}',
        '{% endhighlight %}',
        '{{ page.title }}',
        '{% if a %}',
        '{{',
        '{% link 0.md %}',
      ],
    },
    {
      files: { 'hugo.toml': '' },
      folder: 'content/',
      pieces: [
        '{{< box a="(" >}}',
        '{{< /box >}}',
        '{{% tab "a" %}}',
        '{{% /tab %}}',
        '{{< note >}}',
        '{{< /note >}}',
        '{{<',
      ],
    },
    {
      files: { 'mkdocs.yml': 'markdown_extensions: [extra]' },
      folder: 'docs/',
      pieces: ['\n!!! note\n    ', '\n=== "a"\n    ', '\n??? a\n    ', '\n/// tab | a\n', '\n///\n', '\n::: a.b\n'],
    },
  ];
  for (const { files, folder, pieces } of kinds) {
    const body = fc
      .array(fc.constantFrom(...shared, ...pieces, ...pieces), { maxLength: 14, size: 'max' })
      .map((parts) => parts.join(''));
    const bodies = fc.sample(body, { ...RUNS, numRuns: RUNS.numRuns * 8 });
    const site = await imported({
      ...files,
      ...Object.fromEntries(bodies.map((text, index) => [`${folder}${index}.md`, page('title: T', text)])),
    });
    expect(
      Object.entries(readTree(join(site.dest, 'content'))).filter(([, text]) => text.includes('\xEF\xB7')),
    ).toEqual([]);
  }
}, 600_000);
