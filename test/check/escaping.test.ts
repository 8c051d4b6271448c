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
  ['<script>$page.content</script>', /:1:9 .*as HTML in a script.*\$esc\.json/],
  ['<script>#foreach($p in $site.pages)$p.summary,#end</script>', /:1:36 .*as HTML in a script/],
  ['<a href="JavaScript:go($page.summary)">', /as HTML in a script/],
  ['<style>a { color: $page.summary }</style>', /as HTML in a style.*stripTags/],
  ['<script type="text/x-python">print("$page.title")</script>', /type that vsite does not know/],
  ['<$page.title>', /name of a tag/],
  ['<p $page.title>', /name of an attribute/],
  ['<p data-$page.title="a">', /name of an attribute/],
  ['#set($a = "data-$page.title=1")<p $a>', /\$a is printed as the name of an attribute/],
  ['#set($a = "x" + $page.title)<p $a>', /\$a is printed as the name of an attribute/],
  ['#macro(tag $v)<p $v></p>#end#tag("safe")#tag($page.title)', /:1:18 \$v is printed as the name/],
  ['#macro(tag)<p $bodyContent></p>#end#@tag()$page.title#end', /\$page\.title is printed as the name/],
  ['#define($b)$page.title#end<p $b>', /name of an attribute/],
  ['<p #parse("partials/title.vm")>', /title\.vm:1:1 .*name of an attribute/],
  ['#parse("partials/open.vm")$page.content</script>', /page\.vm:1:27 .*as HTML in a script/],
])('%s is found', (text, pattern) => expectFindings(layout(text), pattern));

test.each([
  '<p class=$esc.html($page.title) id=a-$!{page.summary}><iframe srcdoc="<p>$page.title"></iframe>',
  '<p onclick="go(\'$esc.html($page.title)\')"><style>a { color: $esc.xml($page.title) }</style>',
  '<p class=$page.title><a href=$page.url data-a="$esc.json($page.title)"><meta content="$page.summary">',
  '<script>var a = "$page.title", b = $page.title, c = "$page.summary";</script>',
  '<SCRIPT type="application/ld+json">{"a": "</p>$page.title.trim()"}</SCRIPT>',
  '<style>a { color: $site.params.accent }</style>',
  '<p onclick="go(\'$page.title\')"><a href="JavaScript:go(\'$page.title\')">',
  '#set($a = "class=$page.title")<p $a>',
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
  const library = { 'theme/VM_global_library.vm': '#macro(box $kind)<div data-$kind></div>#end' };
  expect(await findings({ ...layout('#box("a")'), ...library })).toEqual([]);
  await expectFindings({ ...library, 'content/a.md': '#box("a")' }, /library\.vm:1:28 \$kind/);
});

test('only HTML output is looked at', () => {
  const text = '<p $site.title>';
  return expectFindings(
    {
      'content/a.txt.vm': text,
      'content/b.xml.vm': text,
      'content/c.html.vm': text,
      'theme/layouts/feed.xml.vm': text,
    },
    /c\.html\.vm:1:4/,
  );
});
