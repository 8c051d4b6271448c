import { describe, expect, test } from 'vitest';
import { config, page } from '../support/site.js';
import { expectFindings, findings } from './support.js';

const SITE = {
  'content/a.md': page('title: A'),
  'static/img/pot.png': '',
  'static/fonts/a.eot': '',
  'static/css/b.css': '',
};
const UNDER_BLOG = { 'site.config.ts': config({ url: 'https://example.org/blog/' }) };
const sheet = (css: string) => ({ ...SITE, 'static/css/a.css': `\n${css}` });
const layout = (html: string) => ({ ...SITE, 'theme/layouts/page.vm': `\n${html}` });

describe('in a style sheet', () => {
  test.each([
    [
      'a { background: url(../img/pto.png) }',
      /^static\/css\/a\.css:2:21 The image .*no \/img\/pto\.png.*"\.\.\/img\/pot\.png"\?/,
    ],
    ['a { background: URL( "img/pot.png" ) }', /:2:23 The image "img\/pot\.png" .*no \/css\/img\/pot\.png/],
    ['a { background: url(../img/Pot.png) }', /differs in case.*Write "\.\.\/img\/pot\.png"/],
    ['@import "gone.css" screen;', /:2:10 The style sheet "gone\.css"/],
    ['@import url(/gone.css);', /:2:13 The style sheet "\/gone\.css"/],
    ['a { b: image-set("../img/pot.png" 1x, "big.png" type("image/png") 2x) }', /:2:40 The image "big\.png"/],
    ['@font-face { src: url(gone.eot?#iefix) format("eot") }', /:2:23 The font .*no \/css\/gone\.eot\./],
    ['a { b: url(no\\ such.png) }', /:2:12 The image "no such\.png"/],
    ['a { b: url(https://example.org/gone.png) }', /no \/gone\.png/],
  ])('%s is found', (css, pattern) => expectFindings(sheet(css), pattern));

  test.each([
    '@import "b.css#x"; a { b: url(../img/pot.png?v=2), url("/img/pot.png"), url(../img/p\\6f t.png) }',
    '@font-face { src: url(../fonts/a.eot?#iefix) format("eot"), url("../fonts/a.eot#name"), local("Gone") }',
    'a { b: url(data:image/png;base64,AAAA), url("data:image/svg+xml,<g fill=\'url(%23a)\'/>") }',
    'a { fill: url(#gradient); behavior: url(#default#VML); b: url(), url(""), url(about:blank) }',
    '/* url(gone.png) @import "gone.css"; */ a::after { content: "url(gone.png)" }',
    '@namespace svg url(svg); @import url(https://other.example/a.css); a { b: url(//other.example/a.png) }',
  ])('%s passes', (css) => expectFindings(sheet(css)));

  test('under a base path, a relative URL passes and one from the root is given its relative form', async () => {
    const css = 'a { b: url(../img/pot.png), url(/blog/img/pot.png) }\na { b: url(/img/pot.png) }';
    await expectFindings(
      { ...sheet(css), ...UNDER_BLOG },
      /a\.css:3:12 .*lacks the site's base path.*Write "\.\.\/img\/pot\.png"/,
    );
  });

  test("a theme's asset, a file beside a page and a template's output are placed in their sources", async () => {
    const found = await findings({
      ...SITE,
      'content/post/index.md': page('title: P'),
      'content/post/own.css': 'a { b: url(one.png) }',
      'content/made.css.vm': '#set($c = "red")\na { color: $c; b: url(two.png) }',
      'theme/assets/site.css': 'a { b: url(three.png) }',
    });
    expect(found).toEqual([
      expect.stringMatching(/^content\/made\.css\.vm:2:23 .*no \/two\.png/),
      expect.stringMatching(/^content\/post\/own\.css:1:12 .*no \/post\/one\.png/),
      expect.stringMatching(/^theme\/assets\/site\.css:1:12 .*no \/assets\/three\.png/),
    ]);
  });

  test('a sheet that another hides is not read', () =>
    expectFindings({ ...sheet(''), 'theme/static/css/a.css': 'a { b: url(gone.png) }' }));
});

describe('in a page', () => {
  test.each([
    ['<style>a > b { c: url(/gone.png) }</style>', /^theme\/layouts\/page\.vm:2:23 The image "\/gone\.png"/],
    ['<style>@import "gone.css";</style>', /page\.vm:2:17 The style sheet .*no \/a\/gone\.css/],
    ['<p style="b: url(\'/gone.png\')">', /page\.vm:2:19 The image/],
    ['<p style="b: url(&quot;/gone.png&quot;)">', /page\.vm:2:24 The image/],
    ['<p style="--b: url(/gone.png)">', /page\.vm:2:20 The image/],
    ['<p style="b: url(/img/${page.title}.png)">', /page\.vm:2:18 The image "\/img\/A\.png"/],
  ])('%s is found', (html, pattern) => expectFindings(layout(html), pattern));

  test.each([
    '<p style="b: url(../img/pot.png); fill: url(#a)">url(gone.png)</p>',
    '<base href="/img/"><style>a { b: url(pot.png) }</style>',
    '<p style="color: red; --cover: url(pot.png)">',
    '<template><style>a { b: url(gone.png) }</style><p style="b: url(gone.png)"></template>',
    '<style type="text/less">@import "mixins";</style><svg><style/></svg><p>url(gone.png)</p>',
  ])('%s passes', (html) => expectFindings(layout(html)));

  test('an included style sheet starts from the page, and is placed in its own file', () =>
    expectFindings(
      { ...layout('<style>#include("inline.css")</style>'), 'theme/inline.css': '\n\na { b: url(img/pot.png) }' },
      /^theme\/inline\.css:3:12 .*no \/a\/img\/pot\.png/,
    ));

  test('Markdown and a copied page are placed at the URL', () =>
    expectFindings(
      {
        ...SITE,
        'content/a.md': page('title: A', 'See /one.png\n\n<div style="b: url(/one.png)">x</div>'),
        'static/x.html': '<style>\na > b { c: url(two.png) }</style>\n<p style="b: url(three.png)">',
      },
      /^content\/a\.md:6:20 /,
      /^static\/x\.html:2:16 /,
      /^static\/x\.html:3:18 /,
    ));
});
