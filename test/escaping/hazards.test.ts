import { expect, test } from 'vitest';
import { Markup } from '../../src/vtl/host.js';
import { page, site } from '../support/site.js';
import { render } from './support.js';

const BODY = new Markup('<p class="a">1 &lt; 2</p>');

test.each([
  ['<a href="$esc.html($v)">', 'javascript:go()', '<a href="">'],
  ['<a href="$esc.java($v)">', 'javascript:go()', '<a href="">'],
  ['<a href="$v">', new Markup('javascript:go()'), '<a href="">'],
  ['<p style="top: $esc.html($v)">', '0; left: 0', '<p style="top: ">'],
  [`<iframe srcdoc="<a href='$v'>">`, 'javascript:go()', `<iframe srcdoc="<a href=''>">`],
  [
    '<meta content="0; URL = $v" http-equiv=refresh>',
    'javascript:go()',
    '<meta content="0; URL = " http-equiv=refresh>',
  ],
  ['<meta content="${n};url=$v">', "'javascript:go()'", '<meta content="5;url=">'],
  ['<meta http-equiv="Refresh" content="$n; $v">', 'javascript:go()', '<meta http-equiv="Refresh" content="5; ">'],
  [
    '<meta http-equiv=refresh content="$esc.html($v)">',
    '0;url=javascript:go()',
    '<meta http-equiv=refresh content="">',
  ],
])('%s leaves out %j', (template, v, text) => {
  expect(render('html', template, { v, n: 5 })).toEqual({
    text,
    warnings: [expect.stringMatching(/^unsafe-value 1:/)],
  });
});

test.each([
  ['<a href="$esc.html($v)">', '/a?b=1&c=2', '<a href="/a?b=1&amp;c=2">'],
  ['<a href="$esc.html("/s?a=1&q=$v")">', 'b&c', '<a href="/s?a=1&amp;q=b%26c">'],
  [`<p onclick="go('$esc.html($v)')">`, "'", `<p onclick="go('\\u0027')">`],
  ['<p onclick="go($esc.html($esc.json($v)))">', 'a', '<p onclick="go(&quot;a&quot;)">'],
  [`<script>JSON.parse('$esc.json($v)')</script>`, '"', `<script>JSON.parse('\\u0022\\\\\\u0022\\u0022')</script>`],
  ['<p title=$esc.html($v) id=a>', 'b c', '<p title=b&#32;c id=a>'],
  ['<p title=$v>', new Markup('<b>a b</b>'), '<p title=&#60;b&#62;a&#32;b&#60;/b&#62;>'],
  ['<iframe srcdoc="$v$esc.html($v)">', '<', '<iframe srcdoc="&amp;lt;&amp;lt;">'],
  ['<iframe srcdoc="$v">', BODY, '<iframe srcdoc="&lt;p class=&quot;a&quot;&gt;1 &amp;lt; 2&lt;/p&gt;">'],
  ['<iframe srcdoc="$esc.html($esc.raw($v))">', '<b>&lt;', '<iframe srcdoc="&lt;b&gt;&amp;lt;">'],
  ['<meta content="0; url=/s?q=$v">', 'a&b', '<meta content="0; url=/s?q=a%26b">'],
  [
    '<meta name="description" content="$v">',
    '1. JavaScript: a book',
    '<meta name="description" content="1. JavaScript: a book">',
  ],
  ['<$v data-$v $v></$v>', 'h2', '<h2 data-h2 h2></h2>'],
  ['a <$v', '5 €', 'a <5 €'],
  ['<script type="math/tex">$v</script>', 'x^2', '<script type="math/tex">x^2</script>'],
])('%s is right with %j', (template, v, text) =>
  expect(render('html', template, { v })).toEqual({ text, warnings: [] }),
);

test.each([
  ['<$page.v>', 'script', 2],
  ['<$page.v>', 'img src=x', 2],
  ['<p $page.v>', 'onclick=go()', 4],
  ['<p $esc.html($page.v)>', 'onclick=go()', 4],
  ['<p on$page.v="go()">', 'click', 6],
  ['<script type="math/tex">$page.v</script>', 'a < b', 25],
  ['<script>let a = $page.content</script>', '', 17],
  ['<style>$page.content</style>', '', 8],
])('%s with %j stops the build', async (layout, v, column) => {
  const files = { 'theme/layouts/page.vm': layout, 'content/a.md': page(`v: "${v}"`, 'Text') };
  const { ok, diagnostics } = await site(files).attempt();
  expect(diagnostics).toMatchObject([{ severity: 'error', code: 'unsafe-context', line: 1, column }]);
  expect(ok).toBe(false);
});
