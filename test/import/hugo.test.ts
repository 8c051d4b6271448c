import { expect, test } from 'vitest';
import type { Files } from '../support/temp-folder.js';
import { imported, page } from './support.js';

const hugo = (config: string, files: Files) =>
  imported({ 'hugo.toml': `baseURL = 'https://example.org/'\ntitle = 'Shed'\n${config}`, ...files });

async function converted(body: string, config = '', files: Files = {}) {
  const site = await hugo(config, { 'content/a.md': page('title: A', body), ...files });
  return { ...site, text: site.body('a.md') };
}

test.each([
  ['', '', '/posts/old/my-boat/'],
  ['', 'slug: New One', '/posts/old/new-one/'],
  ['', 'URL: /Boat.html', '/Boat.html'],
  ['disablePathToLower = true', '', '/posts/old/My-Boat/'],
  ['uglyURLs = true', '', '/posts/old/my-boat.html'],
  ["permalinks.posts = '/:year/:monthname/:title/'", '', '/2020/march/c++-größe-v1.2/'],
  ["removePathAccents = true\npermalinks.page.posts = '/:sections/:06/:slug/'", '', '/posts/old/20/c++-große-v1.2/'],
  ["permalinks.posts = '/:sections[last]/:slugorfilename/'", '', '/old/my-boat/'],
])('with %j and %j, a page is at %s', async (config, front, url) => {
  const files = {
    'content/posts/old/My Boat.md': page(`title: C++ & Größe, v1.2!\ndate: 2020-03-04\n${front}`),
    'content/posts/old/_index.md': '',
  };
  expect((await hugo(config, files)).urls).toContain(url);
});

test('a date keeps the day of its own offset', async () => {
  const site = await hugo("permalinks.posts = '/:day/:slug/'", {
    'content/posts/a.md': page('title: A\ndate: 2020-03-04T23:00:00-05:00'),
  });
  expect(site.out('/04/a/')).toContain('March 4, 2020');
});

test('drafts, expired, scheduled and headless pages stay hidden, with their files', async () => {
  const site = await hugo("ignoreFiles = ['\\.tmp\\.md$']", {
    'content/on.md': page('title: On'),
    'content/a.tmp.md': page('title: Ignored'),
    'content/draft/index.md': page('draft: true'),
    'content/draft/secret.png': 'x',
    'content/draft/demo.html': '<p>Secret',
    'content/expired.md': page('expiryDate: 2001-01-01'),
    'content/early.md': page('date: 2001-01-01\npublishDate: 2999-01-01'),
    'content/later.md': page('date: 2999-01-01'),
    'content/parts/index.md': page('headless: true'),
    'content/x/_index.md': page('cascade:\n  - _target: { kind: page }\n    draft: true'),
    'content/x/a.md': page('title: A'),
  });
  expect(site.urls).toEqual(['/', '/on/', '/x/']);
  expect(['/draft/secret.png', '/draft/demo.html'].map(site.has)).toEqual([false, false]);
});

test("cascade becomes defaults, a bundle's files follow it, and aliases stay", async () => {
  const site = await hugo("permalinks.posts = '/p/:filename/'", {
    'content/posts/_index.md': page('cascade: { author: Ann }'),
    'content/posts/a/index.md': page('aliases: [old, /older.html]', '![](pot.png)'),
    'content/posts/a/pot.png': 'x',
    'content/posts/b.md': page('title: B'),
  });
  expect(site.config).toContain("defaults: { posts: { author: 'Ann' } }");
  expect(site.out('/p/a/')).toContain('src="/p/a/pot.png"');
  expect(['/p/a/pot.png', '/p/old/', '/older.html'].map(site.has)).toEqual([true, true, true]);
});

test('a config folder, languages with their own folders, and menus', async () => {
  const site = await imported({
    'config/_default/hugo.yaml': 'baseURL: https://example.org/\ndefaultContentLanguageInSubdir: true',
    'config/_default/languages.en.toml': "title = 'Shed'\ncontentDir = 'content/en'",
    'config/_default/languages.de.toml': "title = 'Schuppen'\ncontentDir = 'content/de'",
    'config/_default/menus.en.toml':
      "[[main]]\nname = 'More'\nweight = 2\n[[main]]\nname = 'Code'\nurl = 'https://example.com/'\nweight = 1",
    'content/en/posts/a.md': page('title: A\ndate: 2020-01-01\nmenu: { main: { parent: More } }'),
    'content/de/posts/a.md': page('title: Ah\nslug: ah'),
  });
  expect(site.out('/en/posts/a/')).toContain('/de/posts/ah/');
  expect(site.config).toContain(
    "{ title: 'Code', path: 'https://example.com/' }, { title: 'More', children: ['posts/a.md'] }",
  );
  expect(site.out('/en/')).toContain('url=/');
  expect(site.out('/en/index.xml')).toContain('<item>');
});

test("a term's old list leads to its new one", async () => {
  const site = await hugo("taxonomies.topic = 'topics'", { 'content/a.md': page('topics: [C++, Oak]') });
  expect(site.out('/topics/c++/')).toContain('url=/topics/c-plus-plus/');
  expect(site.config).not.toContain("'/topics/oak/':");
});

test.each([
  ['[B]({{< relref "b#x" >}}) `{{< ref "/d/b.md" >}}`', '[B](d/b.md#x) `/d/b/`'],
  ['{{< param "sail.size" >}}', '${site.params.sail.size}'],
  ['{{< figure src="/a.png" alt="A" caption=`A "pot"` >}}', `#figure("/a.png" "A" 'A "pot"')`],
  [
    '{{< highlight go "linenos=table,hl_lines=1 2" >}}\na\n{{</* b */>}}\n{{< /highlight >}}',
    '```go linenos=table hl_lines="1 2"\na\n{{< b >}}\n```',
  ],
  ['- Item\n\n  {{% notice warning "Hot" %}}\n  Wait.\n  {{% /notice %}}', '- Item\n\n  > [!WARNING] Hot\n  > Wait.'],
  ['{{< tabs >}}\n  {{< tab "A" >}}\n    a\n  {{< /tab >}}\n{{< /tabs >}}', '#@tabs()\n#@tab("A")\na\n#end\n#end'],
  ['{{< details "Why" >}}So.{{< /details >}}', '#@details("Why")\nSo.\n#end'],
  ['{{< youtube abc >}}', '#youtube(id="abc")'],
  ['## Title {anchor=false #mine}', '## Title {#mine}'],
  ['Type #toc(), ${page.title} and\n#end', 'Type \\#toc(), \\${page.title} and\n\\#end'],
])('%j', async (before, after) => {
  const site = await converted(before, 'params.sail.size = 9', {
    'content/d/b.md': page('title: B', '## X'),
    'static/a.png': 'a',
  });
  expect(site.text).toBe(after);
  expect(site.problems).toEqual([]);
});

test("the site's own shortcodes become macros, which work where the template is simple", async () => {
  const site = await converted('{{< key "a" by="<B>" >}}*x*{{< /key >}}\n\n{{< chart 1 title="Sales" />}}', '', {
    'layouts/shortcodes/key.html':
      '<q id="{{ .Get 0 }}">{{ .Inner | markdownify }}{{ with .Get "by" }} ({{ . }}){{ end }}</q>',
    'layouts/shortcodes/chart.html': '{{ range .Site.Pages }}{{ end }}',
  });
  expect(site.out('/a/')).toMatch(/<q id="a"><em>x<\/em> \(&lt;B&gt;\)<\/q>[^]*Sales/);
  expect(site.report).toMatch(/a\.md:6.*`#chart`/);
  expect(site.report).not.toMatch(/key/i);
  expect(site.problems).toEqual([]);
});

test('a shortcode of plain Markdown is copied in, and a description loses its markup', async () => {
  const site = await hugo('', {
    'content/a.md': page('description: A **b** [c](d)', '{{% why %}}'),
    'layouts/shortcodes/why.md': '*So.*\n',
  });
  expect(site.read('content/a.md')).toBe(page('description: A b c', '*So.*'));
});

test('dollar signs stay text in the pages that had no math', async () => {
  const site = await converted('Use $HOME/$USER.', '', { 'content/b.md': page('math: true', 'So \\\\(a_1\\\\).') });
  expect(site.out('/a/')).toContain('Use $HOME/$USER.');
  expect(site.out('/b/')).toContain('<msub>');
});

test('the first page of each list, and a taxonomy without terms, lead to a list', async () => {
  const files = { 'content/posts/a.md': page('tags: [C++]'), 'content/plans/b.md': page('draft: true') };
  const site = await hugo('', files);
  expect(site.out('/page/1/')).toContain('url=/"');
  expect(site.out('/posts/page/1/')).toContain('url=/posts/"');
  expect(site.out('/tags/c++/page/1/')).toContain('url=/tags/c-plus-plus/"');
  expect(site.out('/categories/')).toContain('url=/"');
  expect(site.has('/plans/page/1/')).toBe(false);
  expect(site.problems).toEqual([]);
  const bare = await hugo("pagination.disableAliases = true\ndisableKinds = ['taxonomy']", files);
  expect(['/page/1/', '/categories/'].map(bare.has)).toEqual([false, false]);
});

test('many redirects get a file of their own', async () => {
  const tags = Array.from({ length: 40 }, (_, index) => `t${index}`);
  const site = await hugo('', { 'content/a.md': page(`tags: [${tags.join(', ')}]`) });
  expect(site.config).not.toContain('page/1');
  expect(site.read('redirects.ts')).toContain("'/tags/t39/page/1/': '/tags/t39/',");
  expect(site.out('/tags/t39/page/1/')).toContain('url=/tags/t39/"');
});

test("an alias that translations share leads to each one from its language's folder", async () => {
  const site = await hugo('[languages.en]\n[languages.de]', {
    'content/a.de.md': page('aliases: [/old/]'),
    'content/a.md': page('aliases: [/old/]'),
  });
  expect(site.out('/old/')).toContain('url=/a/"');
  expect(site.out('/de/old/')).toContain('url=/de/a/"');
});

test('a section keeps its feed where the home page had none', async () => {
  const site = await hugo("outputs = { home = ['html'], section = ['html', 'rss'] }", {
    'content/posts/a.md': page('date: 2020-01-01'),
  });
  expect(site.out('/posts/index.xml')).toContain('<item>');
});

test('taxonomies may be called indexes', async () => {
  const site = await hugo("indexes.topic = 'topics'", { 'content/a.md': page('topics: [Oak]') });
  expect(site.urls).toContain('/topics/oak/');
});

test('an HTML file without front matter answers where older and newer versions put it', async () => {
  const html = '<html><body>Plan</body></html>';
  const site = await hugo('', { 'content/x/_index.md': page('title: X'), 'content/x/Plan.html': html });
  expect(['/x/Plan.html', '/x/plan/'].map(site.out)).toEqual([html, html]);
});
