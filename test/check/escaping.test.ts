import { expect, test } from 'vitest';
import { config, page } from '../support/site.js';
import { expectFindings, findings } from './support.js';

const SITE = {
  'site.config.ts': config({ params: { accent: 'teal', width: 40, wide: true } }),
  'content/a.md': page('title: A\ndate: 2024-03-01', 'See [home](/).'),
  'theme/partials/title.vm': '$page.title',
  'theme/partials/open.vm': '<script>',
  'theme/assets/a.js': '',
};
const layout = (text: string) => ({ ...SITE, 'theme/layouts/page.vm': text });

test.each([
  ['<p class=$page.title>', /:1:10 \$page\.title is printed in an attribute without quotes.*"\$page\.title"/],
  ['<p class = a-$!{page.title}>', /\$page\.title is printed in an attribute without quotes/],
  ['<a href=$page.url>', /without quotes/],
  ['<p class=$esc.html($page.title)>', /without quotes/],
  ['<p class=#if($page.draft)$page.title#else"a"#end>', /without quotes/],
  ['<input #if($page.draft)checked#end value=$page.title>', /without quotes/],
  ['<script>var a = "$page.title";</script>', /inside <script>.*\$esc\.json\(\$page\.title\)/],
  ['<SCRIPT type="application/ld+json">{"a": "</p>$page.title.trim()"}</SCRIPT>', /inside <script>/],
  ['<script>$page.content</script>', /inside <script>/],
  ['<script>#foreach($p in $site.pages)"$p.title",#end</script>', /\$p\.title is printed inside <script>/],
  ['<style>a { color: $site.params.accent }</style>', /inside <style>/],
  ['<p onclick="go(\'$page.title\')">', /event handler.*\$esc\.javascript/],
  ['<p data-a="$esc.json($page.title)">', /single quotes/],
  ['<meta content="$page.summary">', /HTML with a quote.*stripTags/],
  ['<a href="JavaScript:go(\'$page.title\')">', /javascript: link/],
  ['<iframe srcdoc="<p>$page.title"></iframe>', /in srcdoc/],
  ['<$page.title>', /name of a tag/],
  ['<p $page.title>', /name of an attribute/],
  ['<p data-$page.title="a">', /name of an attribute/],
  ['#set($a = "class=$page.title")<p $a>', /\$a is printed in an attribute without quotes/],
  ['#set($a = "x" + $page.title)<script>$a</script>', /\$a is printed inside <script>/],
  ['#macro(js $v)<script>$v</script>#end#js("safe")#js($page.title)', /:1:22 \$v is printed inside <script>/],
  ['#macro(js)<script>$bodyContent</script>#end#@js()$page.title#end', /\$page\.title is printed inside <script>/],
  ['#define($b)$page.title#end<script>$b</script>', /inside <script>/],
  ['<script>#parse("partials/title.vm")</script>', /title\.vm:1:1 .*inside <script>/],
  ['#parse("partials/open.vm")$page.title</script>', /page\.vm:1:27 .*inside <script>/],
])('%s is found', (text, pattern) => expectFindings(layout(text), pattern));

test.each([
  '<p class="$page.title" id=\'$page.title\' style="--a: $site.params.accent">$page.title</p> a < $page.title',
  '<title>$page.title</title><textarea><a b=$page.title></textarea><!-- <a b=$page.title> <script> -->$page.title',
  '<script>var a = $esc.json($page.title), b = "$esc.javascript($page.title)";</script>$page.title',
  '<script>var a = [$page.wordCount, $site.params.width, $site.params.wide, $page.title.length(), $page.date.year];</script>',
  '<script>import("$site.asset(\'a.js\')"); go("$page.url", "$page.date.iso", "$page.date.format(\'y\')");</script>',
  '<a href="javascript:go()" title="$page.title"></a><a href="https://a.org/javascript:$page.title"></a>',
  '<script type="text/template"><p>$page.title</p></script>',
  '<style>a { color: $esc.raw($site.params.accent) }</style>',
  "<p onclick=\"go('$esc.javascript($page.title)', $esc.html($esc.json($page.title)))\" data-a='$esc.json($page.title)'>",
  '#set($tag = "h2")<$tag class=$tag.toUpperCase()>$page.title</$tag><h$page.wordCount>',
  '#set($a = \' class="on"\')<p$a title="$page.title">',
  '#set($a = "title=""$page.title""")<p $a>',
  '#set($t = $page.title)#set($t = $esc.json($t))<script>$t</script>',
  '#set($t = $page.title)#set($t = "fixed")<script>$t</script>',
  '<p #if($page.draft)class="$page.title"#end id=$page.title.replaceAll("[^a-z]", "")>',
  '#if($page.draft)<script>#end#if($page.draft)</script>#end$page.title',
  '#if($page.draft)<a href="$page.url"#else<span#end title="$page.title">',
  '<meta content="$display.stripTags($page.summary)">',
])('%s passes', (text) => expectFindings(layout(text)));

test('the strings of a call in Markdown are data', async () => {
  const library = { 'theme/VM_global_library.vm': '#macro(box $kind)<div class=$kind></div>#end' };
  expect(await findings({ ...layout('#box("a")'), ...library })).toEqual([]);
  await expectFindings({ ...library, 'content/a.md': '#box("a")' }, /library\.vm:1:29 \$kind/);
});

test('only HTML output is looked at', () => {
  const text = '<script>$site.title</script>';
  return expectFindings(
    {
      'content/a.txt.vm': text,
      'content/b.xml.vm': text,
      'content/c.html.vm': text,
      'theme/layouts/feed.xml.vm': text,
    },
    /c\.html\.vm:1:9/,
  );
});
