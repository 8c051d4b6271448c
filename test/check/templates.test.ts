import { describe, test } from 'vitest';
import { config, page } from '../support/site.js';
import { expectFindings } from './support.js';

const SITE = {
  'content/a.md': page('title: A'),
  'theme/VM_global_library.vm':
    '#macro(key $name)<kbd>$name</kbd>#end\n#macro(note $kind $title)$kind $!title $bodyContent#end',
  'theme/partials/head.vm': '#set($fromHead = 1)#macro(local)x#end',
  'theme/assets/site.css': '',
};
const dead = (text: string) => ({ ...SITE, 'theme/layouts/page.vm': `#if($page.draft)\n${text}\n#end` });
const live = (text: string) => ({ ...SITE, 'theme/layouts/page.vm': `#if(true)\n${text}\n#end` });

describe.each([
  ['never runs', dead],
  ['runs', live],
])('in a branch that %s', (_, layout) => {
  test.each([
    ['#kye("a")', /page\.vm:2:1 Unknown macro #kye.*#key\?/],
    ['#@ntoe("a")x#end', /Unknown macro #@ntoe.*#@note\?/],
    ['#local()', /Unknown macro #local.*head\.vm/],
    ['#key("a" "b")', /#key takes 1 argument, but this call has 2.*#key\(\$name\)/],
    ['#key()', /#key takes 1 argument, but this call has 0/],
    ['#@note()x#end', /takes 1 to 2 arguments/],
    ['#key(word)', /word must be quoted/],
    ['#key($page.nonsense)', /page\.vm:2:6 \$page\.nonsense/],
    ['#@note("a")$site.titel#end', /title\?/],
    ['#parse("partials/haed.vm")', /:2:1 .*partials\/haed\.vm.*"partials\/head\.vm"\?/],
    ['#parse("head.vm")', /"partials\/head\.vm"\?/],
    ['#set($part = "gone")#parse("partials/${part}.vm")', /partials\/gone\.vm/],
    ['#parse("../site.config.ts")', /outside the template root/],
    ['#include("assets/gone.svg")', /assets\/gone\.svg/],
    ['$site.asset("stie.css")', /"site\.css"\?/],
    ['<a href="$site.link(\'gone.md\')">x</a>', /page\.vm:2:16 .*no content\/gone\.md/],
  ])('%s is found once', (text, pattern) => expectFindings(layout(text), pattern));

  test.each([
    '#parse("partials/head.vm")$fromHead #local()',
    '#foreach($name in ["head"])#parse("partials/${name}.vm")#end$fromHead',
    '#@note("a")x#end #@note("a" "b")x#end #later()#macro(later)#end',
    '#if($page.widget)#parse("partials/${page.widget}.vm")$fromHead#end',
    '$site.asset("site.css") #include("assets/site.css")',
  ])('%s passes', (text) => expectFindings(layout(text)));
});

describe('what no page uses', () => {
  test('is read too', () =>
    expectFindings(
      {
        ...SITE,
        'theme/layouts/wide.vm': '#parse("partials/aside.vm")\n$nothing $page.titel',
        'theme/macros/more.vm': '#macro(unused $name)$nmae #kye($name) $site.titel $colour#end',
        'theme/partials/aside.vm': '$asideTitle',
        'theme/partials/broken.vm': '\n#if($a)',
        'theme/partials/spare.vm': '#include("gone.txt")',
      },
      /wide\.vm:2:1 \$nothing/,
      /wide\.vm:2:10 .*title\?/,
      /more\.vm:1:21 .*\$name\?/,
      /more\.vm:1:27 Unknown macro/,
      /more\.vm:1:39 .*title\?/,
      /more\.vm:1:51 \$colour/,
      /aside\.vm:1:1 \$asideTitle/,
      /broken\.vm:2:1 .*#end/,
      /spare\.vm:1:\d+ .*gone\.txt/,
    ));

  test("may rely on keys that the site lacks, and on its caller's variables", () =>
    expectFindings({
      ...SITE,
      'theme/layouts/event.vm': '$page.venue.name $site.params.map $data.venues $pagination.number',
      'theme/macros/more.vm':
        '#macro(row $cells)$cells.first.x() $item.title $page.venue $bodyContent $foreach.count#end',
      'theme/layouts/shop.vm': '#foreach($item in $data.items)#end',
      'theme/partials/spare.vm': '$item.title $foreach.count #local()',
    }));

  test('is not read where a higher layer hides it', () =>
    expectFindings({
      ...SITE,
      'site.config.ts': config({ theme: './base' }),
      'base/layouts/page.vm': '#if(',
      'base/VM_global_library.vm': '#macro(key $name)$site.titel#end',
    }));
});

test('a missing or broken partial excuses only the names that it may have defined', () =>
  expectFindings(
    {
      ...dead('#parse("gone.vm")#parse("partials/broken.vm")$fromHead $fromBroken #ofBroken() $nothing'),
      'theme/partials/broken.vm': '#set($fromBroken = 1)#macro(ofBroken)',
    },
    /gone\.vm/,
    /\$nothing/,
    /broken\.vm:1:22/,
  ));

test('a syntax error that rendering meets too is reported once', () =>
  expectFindings({ ...live('#parse("partials/broken.vm")'), 'theme/partials/broken.vm': '#if(' }, /broken\.vm:1:/));

test('a .vm page is read, with lines counted from the top of its file', () =>
  expectFindings(
    { 'content/x.vm': page('hue: red', '#if(false)$page.hue $page.heu#end') },
    /x\.vm:4:21 .*\$page\.hue\?/,
  ));

test('calls in Markdown are followed into their macros', () =>
  expectFindings(
    {
      ...SITE,
      'theme/macros/more.vm': '#macro(shout $text)#if(false)$text.upper()#end#end',
      'theme/layouts/page.vm': 'The content is not shown.',
      'content/a.md': page('title: A', '#shout("a")\n\n#key("a" "b") ${site.titel}'),
    },
    /a\.md:6:1 #key takes 1/,
    /a\.md:6:15 .*title\?/,
    /more\.vm:1:30 .*no method "upper"/,
  ));

test('an override of the feed knows what a feed holds', () =>
  expectFindings(
    { 'theme/layouts/feed.xml.vm': '#foreach($e in $feed.entries)$e.page.title $e.updated.iso $e.title#end' },
    /\$e has no key "title"/,
  ));

test('a broken library is reported without all that follows from it', () =>
  expectFindings(
    { ...live('#key("a") <a href="/gone/">'), 'theme/VM_global_library.vm': '#macro(key $name)' },
    /library\.vm:1:1/,
  ));

test('macros whose paths multiply take bounded work', () => {
  const macros = Array.from({ length: 40 }, (_, n) => `#macro(m${n})#m${n + 1}()#m${n + 1}()#end`).join('');
  const doubling = '#set($s = "$s$s")'.repeat(60);
  return expectFindings(
    dead(`${macros}#macro(m40)#end#set($s = $page.title)${doubling}$s.trim()$s #m0() $site.titel`),
    /title\?/,
  );
});
