import { describe, expect, test } from 'vitest';
import { config, page } from '../support/site.js';
import { expectFindings, findings } from './support.js';

const SITE = {
  'content/about.md': page('title: About\naliases: [/old/]', '## The team\n\n## Café\n\n<a name="legacy"></a>'),
  'content/café & co.md': page('permalink: /café & co/'),
  'content/secret.md': page('draft: true\nslug: plan'),
  'static/img/pot.png': '',
  'static/doc.pdf': '',
};
const body = (text: string) => ({ ...SITE, 'content/a.md': page('title: A', text) });
const layout = (text: string) => ({ ...SITE, 'theme/layouts/page.vm': `\n${text}$page.content` });
const UNDER_BLOG = { 'site.config.ts': config({ url: 'https://example.org/blog/' }) };

describe('in Markdown', () => {
  test.each([
    ['[x](/abuot/)', /a\.md:4:5 The link "\/abuot\/" leads nowhere\. \| Did you mean "\/about\/"\?/],
    ['[x](/About/)', /differs in case.*"\/about\/"/],
    ['[x](/old/place/about/)', /Did you mean "\/about\/"\?/],
    ['[x](/old/about.html)', /Did you mean "\/about\/"\?/],
    ['[x](/about/#the-taem)', /a\.md:4:5 .*\/about\/ has no id "the-taem".*"#the-team"\?/],
    ['[x](about.md#team)', /a\.md:4:5 .*"#the-team"\?/],
    ['[x](/old/#nowhere)', /no id "nowhere".*#the-team, #café, #legacy/],
    ['text\n[x](#nowhere)', /a\.md:5:5 .*\/a\/ has no id "nowhere"/],
    ['[x](https://example.org/gone/)', /a\.md:4:5 .*the site has no \/gone\//],
    ['[x](gone.md)', /no content\/gone\.md/],
    ['[x](www.example.com/a)', /"https:\/\/www\.example\.com\/a"\?/],
    ['[x](ann@example.com)', /"mailto:ann@example\.com"\?/],
    ['![x](/img/pot.jpg)', /The image .*"\/img\/pot\.png"\?/],
    ['![x](</img/no such.gif>)', /a\.md:4:\d .*static\/img\/no such\.gif/],
    ['<img srcset="/img/pot.png 1x, /img/big.png 2x">', /a\.md:4:\d+ The image "\/img\/big\.png"/],
    ['[x][r]\n\n[r]: /gone/', /a\.md:6:/],
  ])('%s is found', (text, pattern) => expectFindings(body(text), pattern));

  test.each([
    '[a](/about/) [b](/about) [c](about.md#the-team) [d](../about/index.html?q=1#legacy) [e](/old/#the-team)',
    '[a](#) [b](#top) [c](#:~:text=x) [d](/about/#caf%C3%A9) [e](/about/#café) [f](/doc.pdf#page=2) [g](#/route)',
    '[a](/caf%C3%A9%20%26%20co/) [b](</café & co/>) [c](https://example.org/about/) [d](//example.org) [e]()',
    '[a](https://example.com/gone/) [b](mailto:a@example.org) [c](tel:1) ![d](data:image/png;base64,AA)',
    '`<a href="/gone/">` <!-- <a href="/gone/"> --> <script>"<a href=/gone/>"</script>',
    '<template><a href="/{{url}}">x</a></template> <form method="post" action="/subscribe"></form>',
    'Note.[^1]\n\n[^1]: Here.',
  ])('%s passes', async (text) => {
    expect(await findings(body(text))).toEqual([]);
  });

  test('each use of a broken link is found', () => expectFindings(body('[x](/gone/)\n[y](/gone/)'), /:4:5/, /:5:5/));

  test('a summary on a list is traced to its page', () =>
    expectFindings(
      {
        ...body('[x](/gone/)'),
        'theme/layouts/list.vm': '#foreach($p in $pagination.items)<a href="$p.url">$p.summary</a>#end',
      },
      /a\.md:4:5 .*affects 2 pages/,
    ));
});

describe('in a layout', () => {
  test.each([
    ['<a href="/gone/">', /page\.vm:2:10 The link "\/gone\/" leads nowhere\. This affects 2 pages\./],
    ['<A HREF=/gone/>', /page\.vm:2:9 /],
    ['<a href="#main">', /page\.vm:2:10 .*no id "main"/],
    ['<link rel="stylesheet" href="site.css">', /page\.vm:2:30 The style sheet "site\.css"/],
    ['<script src="$site.link(\'/app.js\')"></script>', /page\.vm:2:26 The script "\/app\.js"/],
    ['<meta http-equiv="refresh" content="0; url=/gone/">', /page\.vm:2:44 The redirect/],
    ['<meta property="og:image" content="https://example.org/card.png">', /page\.vm:2:36 .*card\.png/],
    ['<a href="${page.url}comments/">', /page\.vm:2:10 .*affects 2 pages/],
    ['## <a href="/gone/">\n<a href="/gone/">', /page\.vm:3:10 /],
    ['<a href="$site.titel">', /\$site\.titel is undefined/],
  ])('%s is found once', (text, pattern) => expectFindings(layout(text), pattern));

  test('relative links start from <base>', async () => {
    expect(await findings(layout('<base href="/img/"><img src="pot.png">'))).toEqual([]);
    expect(await findings(layout('<base href="https://example.com/"><img src="/gone.png">'))).toEqual([]);
    await expectFindings(layout('<base href="/img/"><img src="doc.pdf">'), /no \/img\/doc\.pdf.*"\/doc\.pdf"\?/);
  });
});

test('a URL is traced to the data, the config or the front matter that holds it', () =>
  expectFindings(
    {
      ...layout(
        '#foreach($m in $data.menu)<a href="$m.url">#end<a href="$site.params.help">#if($page.cover)$page.image($page.cover)#end',
      ),
      'site.config.ts': config({}, "params: { help: '/help/' }"),
      'data/menu.yaml': '- url: /about/\n- url: /shop/',
      'content/b.md': page('title: B\ncover: jug.jpg'),
    },
    /^content\/b\.md:3:8 The image "jug\.jpg" leads nowhere: the site has no \/b\/jug\.jpg/,
    /^data\/menu\.yaml:2:8 /,
    /^site\.config\.ts:2:18 /,
  ));

test('a URL that cannot be traced is placed at a page that holds it', () =>
  expectFindings(
    layout('#set($u = "/GONE/")<a href="$u.toLowerCase()">'),
    /^content\/about\.md The link "\/gone\/".*2 pages/,
  ));

test('static HTML files are checked, and their anchors are known', () =>
  expectFindings(
    {
      ...body('[a](/raw.html#here) [b](/raw.html#there)'),
      'static/raw.html': '<p id="here">\n<a href="about/"><a href="gone/">',
    },
    /a\.md:4:25 .*no id "there"/,
    /static\/raw\.html:2:27 /,
  ));

describe('under a base path', () => {
  test('links that vsite makes pass, and so do full URLs of neighbouring sites', () =>
    expectFindings({
      ...body('[a](/about/) [b](https://example.org/other/) [c](https://example.org/blog)'),
      ...UNDER_BLOG,
    }));

  test.each([
    [{ 'static/b.html': '<a href="/about/">' }, /b\.html:1:10 .*lacks the site's base path/],
    [layout('<a href="../../">'), /leaves/],
    [layout('<a href="$site.link(\'/gone/\')">'), /page\.vm:2:22 The link "\/gone\/" leads nowhere/],
    [body('[x](/blog/about/)'), /a\.md:4:5 .*base path twice/],
  ])('a wrong one is found', (files, pattern) => expectFindings({ ...files, ...UNDER_BLOG }, pattern));
});

test('the search index exists only where search is on', async () => {
  const files = layout('<script src="/pagefind/pagefind.js"></script>');
  await expectFindings(files, /search: true/);
  await expectFindings({ ...files, 'site.config.ts': config({ search: true }) });
});

test('links to a page that fails to render are not blamed', () =>
  expectFindings({ ...body('[x](/b/#part)'), 'content/b.vm': '#parse("gone.vm")' }, /b\.vm:1:1/));

test('a link that a template types to a hidden page is found', () =>
  expectFindings(layout('<a href="/plan/">'), /page\.vm:2:10 .*hidden page/));

test('drafts are checked on request', async () => {
  const files = { ...body('[x](/plan/)'), 'content/secret.md': page('draft: true\nslug: plan', '[x](/gone/)') };
  expect(await findings(files, { drafts: true })).toEqual([expect.stringMatching(/secret\.md:5:5/)]);
});

test('a misspelt picture beside its page is suggested', () =>
  expectFindings(
    { 'content/plants/mint.md': '![a](basl.svg)', 'content/plants/basil.svg': '<svg/>' },
    /mint\.md:1.*Did you mean "basil\.svg"/,
  ));
