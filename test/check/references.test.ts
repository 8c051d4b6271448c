import { describe, expect, test } from 'vitest';
import { config, page } from '../support/site.js';
import { expectFindings, findings } from './support.js';

const SITE = {
  'site.config.ts': config({ params: { accent: 'teal', comments: false, social: { github: 'me' } } }),
  'content/a.md': page('title: A\nauthor: Ann\nweight: 1\ntype: post\nimages: [x]', '## One'),
  'data/items.yaml': '- { name: Jug, price: 9.50, sizes: [S, M], maker: { town: Leeds } }\n- { name: Cup, sale: true }',
  'data/empty.yaml': '[]',
  'data/tree.yaml': '{ label: a, kids: [{ label: b, kids: [{ label: c, kids: [{ label: d, leaf: 1 }] }] }] }',
};
const layout = (text: string) => ({ ...SITE, 'theme/layouts/page.vm': text });
/** No page is a draft, so rendering never gets here. */
const dead = (text: string) => layout(`#if($page.draft)\n${text}\n#end`);

describe('in a branch that never runs', () => {
  test.each([
    ['$site.titel', /:2:1 \$site\.titel is undefined.*Did you mean \$site\.title\?/],
    ['$stie.title', /\$stie is undefined.*Did you mean \$site\?/],
    ['$nothing', /\$nothing is undefined.*#set/],
    ['$page.nonsense', /no page has "nonsense".*\$!page\.nonsense/],
    ['${page.autor}', /Did you mean \$page\.author\?/],
    ['$site.params.colour', /has no key "colour".*accent, comments, social/],
    ['$site.params.social.githb', /\$site\.params\.social\.github\?/],
    ['$data.itmes', /\$data\.items\?/],
    ['$data["itmes"]', /\$data\.items\?/],
    ['$data.get("itmes")', /\$data\.items\?/],
    ['#foreach($i in $data.items)$i.nmae#end', /:2:28 .*\$i\.name\?/],
    ['#foreach($i in $data.items)$i.colour#end', /It has name, price, sizes, maker, sale/],
    ['#foreach($i in $data.items)$i.maker.twon#end', /\$i\.maker\.town\?/],
    ['#foreach($i in $data.items)#foreach($s in $i.sizes)$s.lable()#end#end', /a string, which has no method/],
    ['#foreach($i in $data.items)#end$i', /\$i is undefined/],
    ['#foreach($i in $sorter.sort($query.limit($data.items, 1), "name"))$i.cost#end', /"cost"/],
    ['#foreach($e in $query.groupBy($site.pages, "type").entrySet())$e.value[0].titel#end', /title\?/],
    ['#foreach($e in $site.params.social.entrySet())$e.kye#end', /\$e\.key\?/],
    ['#foreach($p in $site.pages)$foreach.cuont#end', /\$foreach\.count\?/],
    ['#foreach($t in $page.terms.tags)$t.titel#end', /\$t\.title\?/],
    ['#foreach($h in $page.toc)#foreach($c in $h.children)$c.text#end#end', /"text".*It has title, id/],
    ['#foreach($x in $data.itmes)#end', /\$data\.items\?/],
    ['$data.items[0].cost', /"cost"/],
    ['$data.items.get(0).cost', /"cost"/],
    ['$page.next.titel', /\$page\.next\.title\?/],
    ['$page.date.formt("y")', /a date.*format\(\)\?/],
    ['$site.page("a.md").nonsense', /"nonsense"/],
    ['$pagination.number', /Only lists have \$pagination/],
    ['$foreach.count', /only inside a #foreach/],
    ['#set($p = $page)$p.nonsense', /\$p\.nonsense/],
    ['#set($t = $page.nonsense)$t', /:2:11 \$page\.nonsense/],
    ['#set($m = {"one": 1})$m.two', /It has one/],
    ['#set($l = [])#set($ok = $l.add($page))#foreach($p in $l)$p.nonsense#end', /"nonsense"/],
    ['#set($s = "a $page.nonsense")', /"nonsense"/],
    ['$esc.html($page.nonsense)', /"nonsense"/],
    ['$page.title.toUppercase()', /\$page\.title\.toUpperCase\(\)\?/],
    ['$page.title.trim().nonsense()', /a string, which has no method "nonsense"/],
    ['$page.title.substring()', /does not take 0 arguments.*substring\(int start\)/],
    ['$page.content.lenght()', /length\(\)\?/],
    ['$site.pages.szie()', /a list.*size\(\)\?/],
    ['#if($site.pages.size > 1)#end', /\$site\.pages\.size\(\)\?/],
    ['#if($page.images.length > 1)#end', /\$page\.images\.size\(\)\?/],
    ['$!esc.htlm("a")', /a tool.*\$esc\.html\(\)\?/],
    ['$page.title.html', /\$\{page\.title\}\.html/],
    ['#if($site.author)#end', /\$site has no key "author"/],
    ['#define($b)$page.nonsense#end$b', /"nonsense"/],
    ['#define($b)$site.titel#end', /title\?/],
    ['#if($page.subtitle)$page.subtitel#end', /\$page\.subtitle\?/],
    ['#if($data.items.size() > 9 || $site.title == "x")$page.nonsense#end', /"nonsense"/],
    ['#set($year = 1)$year-end', /hyphen.*\$\{year\}/],
    ['$page.getTitle()', /Did you mean \$page\.title\?/],
    ['#foreach($x in $nothing)#end', /\$nothing is undefined/],
    ['#foreach($x in $data.item)#end', /\$data\.items\?/],
    ['#foreach($p in $pages)#end', /Did you mean \$page\.pages\?/],
    ['$content', /Did you mean \$page\.content\?/],
    ['$site.accent', /Did you mean \$site\.params\.accent\?/],
    ['$site.page("gone.md").title', /no page "gone\.md"/],
    ['$sorter.sort($site.pages, "titel:desc")', /:2:27 No item .* "titel".*Did you mean "title"\?/],
    ['$query.where($data.items, "mkaer.town", "Leeds")', /Did you mean "maker"\?/],
    ['$site.pages.remove(0)', /\$site is read-only.*copy/],
    ['#set($page.title = "x")', /\$page is read-only/],
    ['#set($data.items[0].name = "x")', /\$data is read-only/],
    ['$page.date.format("yyyy-bb")', /:2:1 .*"?b"?/],
    ['#if($page.featured)$nothing#end', /\$nothing/],
    ['#if($page.featured)#foreach($i in $data.items)$i.colour#end#end', /"colour"/],
  ])('%s is found', (text, pattern) => expectFindings(dead(text), pattern));
});

describe('a typo in an optional key', () => {
  test.each([
    '#if($page.titel)#end',
    '$!page.titel',
    '$!{page.tittle}',
    '#set($t = $page.Title)',
    '#if("$!page.titl" != "")#end',
  ])('%s is found', (text) => expectFindings(layout(text), /Did you mean \$page\.title\?/));

  test('is no typo where some page has that key', () =>
    expectFindings({ ...layout('$!page.titel'), 'content/s/_index.md': page('titel: Hallo') }));
});

describe('a correct template', () => {
  const TEMPLATES = [
    '#if($page.cover)$page.cover.alt $page.coverCredit#end $!page.subtitle $!{site.params.motto}',
    '#if(!$page.cover)none#else$page.cover#end',
    '#if("$!page.cover" != "")$page.cover#end #if($page.containsKey("lead"))$page.lead#end',
    '#if($page.height || $page.authors || $page.image || $page.tag || $page.text || $page.section || $page.data)#end',
    '#if($page.context || $page.beta || $page.teams || $page.rate || $page.page || $page.link)#end',
    '#if($site.params.comments)$site.params.commentsRepo#end',
    '#if($page.type == "event")$page.venue#end',
    '#if($page.author.name)$page.author.name $page.author.url#else$page.author#end',
    '#if($page.author.keySet())$page.author.name#end',
    '#if($data.team)#foreach($m in $data.team)$m.name#end#end #foreach($g in $page.gallery)$g.src $page.credit#end',
    '#foreach($x in $data.empty)$x.anything.goes()#end #if(!$data.empty.isEmpty())$site.params.heading#end',
    '#foreach($p in $page.pages)$p.venue#end #foreach($p in $query.where($site.pages, "type", "event"))$p.venue#end',
    '#foreach($t in $page.terms.tags)$t.icon#end #foreach($t in $page.terms.series)$t.title#end',
    '#if($page.next)$page.next.cover#end #if($page.date)$page.date.format("y") $page.date.year#end',
    '#set($shop = $site.page("shop"))#if($shop)$shop.currency#end',
    '#set($has = false)#if($page.cover)#set($has = true)#end#if($has)$page.cover#end',
    '#set($c = $page.cover)#if($c)$c.alt $c#end',
    '#set($t = $site.title)#set($t = $page.shortTitle)$t $display.alt($page.lead, "none")',
    '#foreach($i in $data.items)#if($foreach.count > 1)$last.name#end#set($last = $i)#if($i.sale)$i.sale#end#end',
    '#foreach($a in [1..2])#foreach($b in ["x"])$foreach.parent.index $velocityCount $velocityHasNext $foreach.hasNext() $foreach.isFirst()#end#end',
    '#set($m = {})#set($m.one = 1)$!m.put("two", 2)$m.one $m.two #set($m[$page.title] = 3)$m.A',
    '#set($m = {})#foreach($i in $data.items)$!m.put($i.name, $i)#end$m.Jug.price $m.get("Cup").name',
    '#foreach($e in $site.params.social.entrySet())$e.key $e.value $e.getKey().length()#end',
    '#foreach($k in $site.params.social.keySet())$site.params.social.get($k).trim() $site.params.social[$k]#end',
    '$data.items[0].price.doubleValue() $data.items[0].price.length() $page.title.split(" ")[0].empty $site.pages.empty',
    '#if($pagination)$pagination.number#end #if($extraHead)$extraHead $extraFoot#end $!extraBody',
    "#evaluate('#set($made = 1)')$made",
    '<a href="#top" style="color: #fff">$5 $(".a") \\$x \\${y.z} #hashtag (new) ${esc.d}HOME $esc.hash</a>#[[$raw #raw()]]#',
    '#macro(tree $n)$n.label#if($n.kids)#foreach($k in $n.kids)#tree($k)#end#else$n.leaf#end#end#tree($data.tree)',
    '#macro(each $list $row)#foreach($it in $list)$row#end#end#each($data.items "<b>$it.name</b>")',
    '#macro(rows $list)#foreach($row in $list)$bodyContent#end#end#@rows($data.items)$row.name#end',
    '#macro(card $x $kind)#if($kind == "product")$x.price#end#end#card($page "post")',
    '#macro(badge $text)#if($text)$text#end#end#badge($page.badge)#badge()',
    '#macro(count $n)#if($n > 0)#set($less = $n - 1)#count($less)#end#end#count(3)',
    '#define($b)$later#end#set($later = 1)$b $b.toString().trim()',
    '#if(!$page.cover)#stop#end$page.cover',
    '#set($l = [])#foreach($p in $site.pages)#if($p.event)#set($added = $l.add($p))#end#end#if($l.size() > 0)$site.params.heading#end',
    '#macro(reset $v)#set($v = 1)#end#reset(2)$v',
    '#foreach($a in [1..2])#set($p = false)#foreach($i in $data.items)#if($p)$p.name#end#set($p = $i)#end#end',
    '#foreach($n in [1..2])#if($n == 1)#set($first = $n)#else$first#end#end',
    '#set($m = {})#foreach($n in [1..2])#if($n > 1)$m.seen#end#set($m.seen = $n)#end',
    '#if($page.image && $page.image.equals("$page.image"))$page.image#end',
    '#if($extras)#foreach($x in $extras)$x#end#end #foreach($x in $!data.team)$x#end',
    '#macro(all $list)#foreach($x in $list)$x#end#end#all($page.gallery) #set($l = $page.links)#foreach($x in $l)#end',
    '#if($site.page("gone.md"))$site.page("gone.md").title#end $!site.page("gone.md").title',
    '$sorter.sort($site.pages, "rank").size() $query.groupBy($data.items, "sale").size() $query.limit([], "1")',
    '#set($data = {})#set($data.a = 1)$!data.put("b", 2)',
    '#if($page.cover && "$page.cover" != "")x#end #if($page.cover)#define($b)$page.cover#end#end$!b',
  ];

  test.each(TEMPLATES)('%s passes', async (text) => {
    expect(await findings(layout(text))).toEqual([]);
    expect(await findings(dead(text))).toEqual([]);
  });
});

test('a typo for a key that an installed theme reads is placed in the front matter', () =>
  expectFindings(
    {
      'site.config.ts': config({ theme: 'default' }),
      'theme/layouts/page.vm': null,
      'content/a.md': page('title: A\nauther: Ann'),
    },
    /^content\/a\.md:3:\d+ The theme reads the key "author", not "auther"/,
  ));

test.each([
  '$site.pages.remove(0)',
  '#set($page.title = "x")',
  '$site.page("gone.md").title',
  '$site.pages[0].date.format("b")',
])('%s is reported once where rendering meets it too', (text) =>
  expectFindings({ ...layout(text), 'content/a.md': page('date: 2024-03-01') }, /^theme\/layouts\/page\.vm:1:/),
);

test('$page stands for the pages that reach the template', () =>
  expectFindings(
    {
      ...dead('$page.venue'),
      'content/b.md': page('layout: event\nvenue: Hall'),
      'theme/layouts/event.vm': '#if($page.draft)$page.venue#end',
    },
    /page\.vm:2:1 .*no page that gets here has "venue"/,
  ));

test('a fault that rendering meets on every page is reported once', () =>
  expectFindings(
    {
      ...layout('$site.titel #set($t = $page.nonsense)$t $t $page.cover.alt'),
      'content/b.md': page('cover: { src: x }'),
      'content/c.md': '',
    },
    /:1:1 \$site\.titel/,
    /:1:23 \$page\.nonsense/,
    /:1:44 \$page\.cover/,
  ));

test("the user's own code is never run for a branch that does not run", async () => {
  const code = `context: { shop: new (class { get stock() { throw new Error('ran'); } total() { throw new Error('ran'); }
    *[Symbol.iterator]() { throw new Error('ran'); } })(), helpers: { shout() { throw new Error('ran'); } } }`;
  const text =
    '$shop.stock.any $shop.total().any $helpers.shout().any #foreach($x in $shop)$x.any#end $shop.totl() $helpers.shuot()';
  await expectFindings(
    { ...dead(text), 'site.config.ts': config({}, code) },
    /\$shop\.total\(\)\?/,
    /\$helpers\.shout\(\)\?/,
  );
});

test.each([
  ['$page.meta.putIfAbsent("a", 1)', /\$page is read-only.*putAll/],
  ['$site.params.replace("a", 1)', /\$site is read-only.*putAll/],
  ['$site.pages.sort($none)', /\$site is read-only.*addAll/],
  ['$math.add(1, 2).trim()', /is an integer or a decimal number, which has no method "trim"/],
  ['$page.description.year', /is a string, which has no property "year"/],
  ['$page.updated.yaer', /is a date.*Did you mean \$page\.updated\.year/],
  ['$page.toc[0].children[0].titel', /Did you mean .*\.title\?/],
])('the declarations show the fault in %s', async (reference, message) => {
  await expectFindings({ 'theme/layouts/page.vm': `#if(1 > 2)${reference}#end`, 'content/a.md': 'A' }, message);
});
