import { describe, expect, test } from 'vitest';
import { expectFindings } from '../check/support.js';
import { built, config, page, site } from '../support/site.js';

const TRUTH = '#set($empty = [])#if($empty)old#{else}new#end';
const V2 = { 'site.config.ts': config({ dialect: '2' }) };
const LAYOUT = 'theme/layouts/page.vm';

describe('each file follows its own layer', () => {
  const FILES = {
    [LAYOUT]: `${TRUTH} #parse("partials/base.vm")`,
    'themes/base/partials/base.vm': TRUTH,
    'content/a.md': page('title: A'),
    'content/b.txt.vm': TRUTH,
  };

  test.each<[string, object, Record<string, string>, string]>([
    ['1.7 by default', {}, {}, 'old old old'],
    ["the config's is for theme/ and content/ only", { dialect: '2' }, {}, 'new old new'],
    ['a theme names its own', {}, { 'themes/base/theme.json': '{ "dialect": "2" }' }, 'old new old'],
    ['so may theme/', { dialect: '2' }, { 'theme/theme.json': '{ "dialect": "1.7" }' }, 'old old new'],
    [
      'theme/ as the configured theme',
      { dialect: '2', theme: './theme' },
      { 'theme/theme.json': '{ "extends": "base" }' },
      'new old new',
    ],
  ])('%s', async (_, settings, files, expected) => {
    const made = await built({ ...FILES, ...files, 'site.config.ts': config({ theme: 'base', ...settings }) });
    expect(`${made.out('/a/')} ${made.out('/b.txt')}`).toBe(expected);
  });

  test.each(['default', 'docs'])('the theme %s gives the same pages in a site of Velocity 2', async (theme) => {
    const pageIn = async (dialect: string) => {
      const made = site({
        'site.config.ts': config({ theme, dialect }),
        'content/a.md': page('title: A', '#@callout("tip")\nText\n#end'),
      });
      made.remove('theme');
      await made.build();
      return made.out('/a/');
    };
    expect(await pageIn('2')).toBe(await pageIn('1.7'));
  });

  test("a layer of Velocity 2 has its library in velocimacros.vtl too, and makes that version's properties work", async () => {
    const made = await built({
      'site.config.ts': config({ theme: 'base', vtl: { 'directive.foreach.max_loops': 2 } }),
      'themes/base/theme.json': '{ "dialect": "2" }',
      'themes/base/velocimacros.vtl': '#macro(m $a="x")$a#end',
      [LAYOUT]: '#foreach($i in [1..3])#m()#end',
      'content/a.md': page('title: A'),
    });
    expect(made.out('/a/')).toBe('xx');
  });

  test('a file with a BOM and CRLF is gobbled in the same way', async () => {
    const made = await built({
      ...V2,
      [LAYOUT]: '\uFEFF  #if(true)\r\n  a\r\n  #end\r\n',
      'content/a.md': page('title: A'),
    });
    expect(made.out('/a/')).toBe('  a\n');
  });
});

describe('syntax of Velocity 2 in a 1.7 file names the setting', () => {
  const BASE = {
    'site.config.ts': config({ theme: 'base' }),
    'themes/base/theme.json': '{}',
    'content/a.md': page('title: A'),
  };

  test.each([
    [{ [LAYOUT]: '${page.x|1}' }, /page\.vm:1.*set dialect: '2' in the config/],
    [{ 'content/a.md': page('title: A', '${page.x|1}') }, /a\.md:4.*set dialect: '2' in the config/],
    [{ 'themes/base/macros/m.vm': '#macro(m $a=1)#end' }, /m\.vm:1.*set "dialect": "2" in base\/theme\.json/],
  ])('%j', (files, pattern) => site({ ...BASE, ...files }).reports(false, pattern));
});

describe('calls from Markdown', () => {
  const LIBRARY = {
    'theme/theme.json': '{ "dialect": "2" }',
    [LAYOUT]: '$page.content',
    'theme/macros/m.vm': `#macro(badge $text $kind="info" $size=1)<b class="$kind-$size">$text</b>#end
#macro(box $title="Note")<aside title="$title">#inner()$bodyContent</aside>#end
#macro(inner)$!bodyContent#end`,
  };

  test.each(['1.7', '2'])(
    'in content of Velocity %s, get the defaults and the body of a macro of Velocity 2',
    async (dialect) => {
      const files = {
        ...LIBRARY,
        'site.config.ts': config({ dialect }),
        'content/a.md': page('title: A', 'A #badge("<") and #badge(size=2 text="b").\n\n#@box()\n*c*\n#end'),
      };
      const html = (await built(files)).out('/a/');
      expect(html).toContain('A <b class="info-1">&lt;</b> and <b class="info-2">b</b>.');
      expect(html).toMatch(/<aside title="Note"><p><em>c<\/em><\/p>\s*<\/aside>/);
      await expectFindings(files);
    },
  );

  test('take alternate values, which are text, also in a table', async () => {
    const body = '${page.nope|"<none>"} ${page.title.length}\n\n| a |\n|---|\n| ${page.nope|\'b\'} |';
    const html = (await built({ ...V2, [LAYOUT]: '$page.content', 'content/a.md': page('title: A', body) })).out('/a/');
    expect(html).toContain('<p>&lt;none&gt; 1</p>');
    expect(html).toContain('<td>b</td>');
  });

  test('vsite macros shows the defaults', () => {
    expect(site(LIBRARY).run(['macros']).stdout).toContain('#badge($text [$kind="info"] [$size=1])');
  });
});

test('data is escaped for its place', async () => {
  const made = await built({
    ...V2,
    [LAYOUT]: `#macro(q $text=$page.title)<a href="?q=$text">#end#q()<script>f("\${page.nope|$page.title}", \${nope|$page.n * 2})</script>`,
    'content/a.md': page('title: a&"\nn: "1.5"'),
  });
  expect(made.out('/a/')).toBe('<a href="?q=a%26%22"><script>f("a\\u0026\\u0022", 3.00)</script>');
});

test.each(['1.7', '2'])('in Velocity %s, a whole double in a script is a number', async (dialect) => {
  const layout = '#set($x = 4 / 2.0)<script>f($x)</script>';
  const made = await built({
    'site.config.ts': config({ dialect }),
    [LAYOUT]: layout,
    'content/a.md': page('title: A'),
  });
  expect(made.out('/a/')).toBe('<script>f(2.0)</script>');
});

describe('check', () => {
  const withLayout = (text: string) => ({
    ...V2,
    [LAYOUT]: text,
    'theme/macros/m.vm':
      '#macro(tag $name $kind="b")<$kind>$name</$kind>#end#macro(names $list)#foreach($i in $list)$i#end#end',
    'data/team.json': '{ "people": [], "motto": "" }',
    'content/a.md': page('title: A\ncover-image: a.png'),
  });
  const unreached = (text: string) => withLayout(`#if($page.title == "B")\n${text}\n#end`);

  test.each([
    '${page.subtitle|$page.title} ${nope|"x"} $!{page.nope|$page.other}',
    '$page.title.length $page.title.trim.toUpperCase $site.pages.size #set($n = -$site.pages.size)$n',
    '#tag("a") #tag("a" "i") $page.title.substring($page.title.length - 1)',
    '#foreach($p in $data.nobody)$p#else#set($none = true)#end$!none',
    '#if($data.team.people)$data.team.lead#end #if(!$data.team.motto)#else$data.team.author#end',
  ])('passes %s', (text) => expectFindings(withLayout(text)));

  test.each([
    ['${page.titel|"x"}', /page\.vm:2.*title\?/],
    ['${page.subtitle|$site.titel}', /page\.vm:2.*title\?/],
    ['#foreach($p in $site.pages)#else$site.titel#end', /page\.vm:2.*title\?/],
    ['#macro(own $a=$site.titel)$a#end#own(1)', /page\.vm:2.*title\?/],
    ['#set($n = -$site.titel)', /page\.vm:2.*title\?/],
    ['$page.url.substring($site.titel.length + 1)', /page\.vm:2.*title\?/],
    ['$page.url.lenght', /page\.vm:2.*no property "lenght"/],
    ['#tag()', /#tag takes 1 to 2 arguments, but this call has 0/],
    ['#foreach($p in $site.pages)#if($velocityHasNext),#end#end', /Write \$foreach\.hasNext/],
    ['$!page.cover-image', /Write \$page\['cover-image'\]/],
    ['#macro(own $a=$page.title)<$a>#end#own()', /name of a tag/],
    ['<${page.nope|$page.title}>', /name of a tag/],
  ])('finds %s where it never runs', (text, pattern) => expectFindings(unreached(text), pattern));

  test('knows that an argument is evaluated before the macro runs', async () => {
    const files = withLayout('#macro(each $text)#foreach($item in [1])$text#end#end#each("$item")');
    await expectFindings(files, /\$item is undefined/);
    await expectFindings({ ...files, 'site.config.ts': config(), 'theme/macros/m.vm': '' });
  });
});
