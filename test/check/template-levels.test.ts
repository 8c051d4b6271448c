// A fault in a template is an error where it is certain, and a warning where the template may be right. `build` and
// `check` give the same level.
import { relative } from 'node:path';
import { describe, expect, test } from 'vitest';
import { build, check, type Diagnostic } from '../../src/index.js';
import { Engine } from '../../src/vtl/index.js';
import { config, page, site } from '../support/site.js';
import type { Files } from '../support/temp-folder.js';

const PARTS = {
  'theme/VM_global_library.vm':
    '#macro(card $text)[$text]#end#macro(pair $a $b)#note($a $b)#end#macro(note $a $b)$a$!b#end',
  'theme/layouts/list.vm': '',
};
const FRONT_MATTER = 'layout: none\ntitle: A\nopen: true\nshut: false\ncell: ""';

const siteOf = (template: string, more: Files = {}, name = 'a.vm') =>
  site({ ...PARTS, [`content/${name}`]: page(name === 'a.vm' ? FRONT_MATTER : '', template), ...more });
const levels = (diagnostics: readonly Diagnostic[]) => diagnostics.map(({ severity, code }) => `${severity} ${code}`);

/** Expects these diagnostics, each as "severity code", from both commands. */
async function expectLevels({ dir }: { dir: string }, ...expected: string[]) {
  const built = await build({ dir });
  expect([...new Set(levels(built.diagnostics))]).toEqual(expected);
  expect(built.ok).toBe(!expected.some((level) => level.startsWith('error')));
  const { diagnostics } = await check({ dir });
  expect(levels(diagnostics.filter(({ code }) => code !== 'broken-link'))).toEqual(expected);
}

const ERRORS = {
  'undefined-reference': [
    '$page.titel',
    '$page.description',
    '$pgae.title',
    '$title',
    '$page.title.toUppercase()',
    '#set($cover = $page.cover)$cover',
    '#if($page.cover)#set($kind = "wide")#end$kind',
    '#set($year = 1)$year-$page.title',
    '#set($heading = "$page.title: $page.subtitle")$heading',
    '#set($heading = $page.title + $page.subtitle)$heading',
    '#card($nothing)',
    '$bodyContent',
    '<script>go("$page.titel");</script>',
    '<script>go("$pgae.title");</script>',
    '<script>#set($cover = $page.cover)const cover = "$cover";</script>',
    '#set($items = [1])#foreach($item in $itmes)x#end',
    '#foreach($p in $site.pages.reverse())x#end',
    '#include($page.file)',
  ],
  'unknown-macro': ['#crad(1)', '#gallery(1)', '#@box()x#end', '#crad (1)', '<a href="#address($page)">x</a>'],
  'macro-arguments': ['#card(1 2)'],
  'foreign-syntax': [
    '{{ page.title }}',
    '{% if page.title %}',
    '<a href="{{ page.url }}">x</a>',
    '<script>url = "{{ page.url }}";</script>',
    '#if($page.shut){{ site.title }}#end {{ page.title }}',
    '$page.title | upcase',
  ],
  'wrong-type': ['#foreach($x in $page.title)x#end', '#set($n = $page.title * 2)', '#if($page.title > 1)x#end'],
  'division-by-zero': ['#set($n = 1 / 0)'],
  'template-slip': [
    '#if(false)first#elsepost#end',
    '#if(true)first#elsepost#end',
    '#if(true) yes #elseno #end',
    '<p class="#if($page.open)on#elseoff#end">',
    '<a href="#if($page.open)$page.url#elsenone#end">x</a>',
    '<style>a { color: #if($page.open)red#elseblue#end } b { top: 0 }</style>',
    '#foreach($n in [1])a#endb#end',
    '#set($a = $page.title || $site.title)$a',
    '#set($a = $page.cover || $page.image || $site.title)#if($a)$!{a}#end',
    '#set($a = $page.cover or $site.title)#set($b = $a)#card($b)',
    '#set($a = $page.cover || $site.title)$display.truncate($a, 80)',
    '#set($a = $page.cover || "none.png")',
    '#set($l = [])$l.add("x")',
    '#set($l = [])$!l.addAll([1])',
    '#set($l = ["x"])$l.remove("x")',
    '#set($l = ["x"])$l.set(0, "y")',
    '#set($m = {})$m.put("a", 1)',
    '#set($m = {"a": 1})$!m.put("a", 2)',
  ],
};

/** The code, the template, and what the page then holds. */
const SUSPICIONS = [
  ['undefined-reference', '<script>$el.hide();</script>', '$el.hide();'],
  ['undefined-reference', '<script>const text = `${title}`;</script>', '`${title}`'],
  ['undefined-reference', '<script>$pager.hide();</script>', '$pager.hide();'],
  ['undefined-reference', '#set($title = 1)<script>const $tile = find();</script>', 'const $tile'],
  ['undefined-reference', '#foreach($event in [1])#end<p @click="go($event)">', 'go($event)'],
  ['undefined-reference', '<script>show(this.$data.name);</script>', 'this.$data.name'],
  ['undefined-reference', '<code>echo $DATE</code>', 'echo $DATE'],
  ['undefined-reference', 'Paid in $USD', '$USD'],
  ['undefined-reference', '#if("$page.kind2" == "post")post#{else}other#end', 'other'],
  ['undefined-reference', '#if("$page.titel" == "post")post#{else}other#end', 'other'],
  ['undefined-reference', '#set($n = 0)#set($n = $page.title.size())$n', '0'],
  ['undefined-reference', 'a#parse($page.sidebar)b', 'ab'],
  ['unknown-macro', '<script>this.#card2(1);</script>', 'this.#card2(1)'],
  ['unknown-macro', '<script>class A { #render() {} }</script>', '#render() {}'],
  ['unknown-macro', 'See #cart (new)', '#cart (new)'],
  ['macro-arguments', '#pair(1)', '1'],
  ['foreign-syntax', '<li v-for="page in pages">{{ page.title }}</li>', '{{ page.title }}'],
  ['foreign-syntax', '<textarea>{% if a %}</textarea>', '{% if a %}'],
  ['foreign-syntax', '$page.title | safe travels', 'A | safe travels'],
  ['wrong-type', '#set($n = 1)#set($n = $page.count + 1)$n', '1'],
  ['wrong-type', 'a#foreach($n in [1..$page.stars])*#{end}b', 'ab'],
  ['wrong-type', 'a#foreach($n in $page.shut)*#{end}b', 'ab'],
  ['wrong-type', '#if($page.cell > 1)more#{else}no#end', 'no'],
  ['template-slip', '#set($l = [])#set($ignored = "$l.add(1)")$l', '[1]'],
  ['template-slip', '#set($l = [])<!-- $l.add(1) -->$l', '[1]'],
  ['template-slip', '#set($a = $page.wide || $page.tall)$a', 'false'],
] as const;

/** The template, and what the page then holds. */
const CORRECT = [
  ['$2.50 <a href="#top">#1</a> <style>a { color: #fff }</style> {{ name }}', '$2.50 <a href="#top">#1</a>'],
  ['#if(true)<a href="#endnotes">x</a> <a href="$page.url#elsewhere">y</a>#end', 'href="/a/#elsewhere"'],
  ['#if(true)<style>#endnotes, div#elsebox { top: 0 }</style>#end', '#endnotes, div#elsebox {'],
  ['#if(true)<script>find("#elsebox");</script> See #endgame and #elsewhere.#end', '#endgame and #elsewhere.'],
  ['#if(true)https://example.com/a#endnotes <a href=/a/#endnotes>#endnotes</a>#end', 'com/a#endnotes'],
  ['#macro(elsewhere)there#end#if(true)go#elsewhere#end', 'gothere'],
  ['#set($flag = $page.title || $page.cover)#if($flag)yes#end', 'yes'],
  ['#set($flag = $page.shut || $page.open)<p aria-expanded="$flag">', '"true"'],
  ['#set($flag = $page.cover || $page.shut)$flag', 'false'],
  ['#set($flag = $page.title || $page.cover)$esc.json($flag)', 'true'],
  ['#set($a = $page.title || $page.cover)#set($a = $page.open)$a', 'true'],
  ['#set($text = $page.title || $page.cover)#card(true)', '[true]'],
  ['#set($l = [])#set($ignored = $l.add(1))#if($l.add(2))#end$l.add(0, 3)$l', '[3, 1, 2]'],
  ['#set($m = {})$!m.put("a", "x")#set($l = ["y"])$m.remove("a")$l.remove(0)', 'xy'],
  ['$math.add(1, 2) $page.title.replace("A", "B")', '3 B'],
] as const;

describe.each(Object.entries(ERRORS))('%s is an error', (code, templates) => {
  test.each(templates)('%s', (template) => expectLevels(siteOf(template), `error ${code}`));
});

test.each(SUSPICIONS)('%s is a warning for %s', async (code, template, printed) => {
  const made = siteOf(template);
  await expectLevels(made, `warning ${code}`);
  expect(made.out('/a/')).toContain(printed);
});

test.each(CORRECT)('%s is correct', async (template, printed) => {
  const made = siteOf(template);
  await expectLevels(made);
  expect(made.out('/a/')).toContain(printed);
});

test.each([
  ['a.sh', 'echo $title', 'warning undefined-reference'],
  ['a.json', '{"$schema": 1}', 'warning undefined-reference'],
  ['a.js', 'go("$site.titel")', 'error undefined-reference'],
  ['a.xml', '<a>{{ site.title }}</a>', 'error foreign-syntax'],
])('in %s, %s gives %s', (name, template, level) => expectLevels(siteOf(template, {}, `${name}.vm`), level));

test.each([
  ['#set($cover = $page.cover)', '$cover', 'error undefined-reference'],
  ['#set($cover = $page.cover || $page.title)', '$cover', 'error template-slip'],
])('%s in a partial makes %s an error', (part, template, level) =>
  expectLevels(siteOf(`#parse("partials/a.vm")${template}`, { 'theme/partials/a.vm': part }), level),
);

test('a parameter that is printed in a branch, and has no argument, fails the build', async () => {
  const { dir } = siteOf('#macro(m $size)#if(true)$size#end#end#m()');
  expect(levels((await build({ dir })).diagnostics)).toEqual(['warning macro-arguments', 'error undefined-reference']);
  expect(levels((await check({ dir })).diagnostics)).toEqual(['error macro-arguments']);
});

test.each([
  '#set($a = $page.cover || $page.title)#card($a)',
  '#set($a = $page.cell || "none")',
  '$display.truncate($page.cover || "none", 9)',
  '#foreach($n in [1])a#elsenone#end',
])('in Velocity 2, %s is a slip', (template) =>
  expectLevels(siteOf(template, { 'site.config.ts': config({ dialect: '2' }) }), 'error template-slip'),
);

test('a slip is placed at its cause', async () => {
  const { dir } = siteOf('#set($a = $page.title || $site.title)$a\n#if(false)a#elseb#end\n#set($l = []) $l.add(1)');
  for (const { diagnostics } of [await build({ dir }), await check({ dir })])
    expect(diagnostics.map(({ line, column }) => `${line}:${column}`)).toEqual(['8:11', '9:12', '10:15']);
});

test('a missing argument that is printed is one error in check, at the call', async () => {
  const { dir } = siteOf('#card()');
  const { diagnostics } = await check({ dir });
  expect(levels(diagnostics)).toEqual(['error macro-arguments']);
  expect(relative(dir, diagnostics[0]!.file!)).toMatch(/a\.vm$/);
});

test.each([
  ['$page.titel', 'error undefined-reference'],
  ['$page.venue', 'warning undefined-reference'],
  ['$!page.titel', 'warning undefined-reference'],
  ['#crad(1)', 'error unknown-macro'],
  ['#@card(1)x#end', 'warning macro-arguments'],
  ['#if(true)a#elseb#end', 'error template-slip'],
  ['#set($l = [])$l.add(1)', 'error template-slip'],
  ['#set($a = $page.title || "x")', 'error template-slip'],
])('in a branch that no page takes, check finds %s: %s', async (template, level) => {
  const { diagnostics } = await check({ dir: siteOf(`#if($page.title.isEmpty())${template}#end`).dir });
  expect(levels(diagnostics)).toEqual([level]);
});

test('the config can lower a slip', async () => {
  const made = siteOf('#set($l = [])$l.add(1)', {
    'site.config.ts': config({ warnings: { 'template-slip': 'warning' } }),
  });
  await expectLevels(made, 'warning template-slip');
  expect(made.out('/a/')).toBe('true\n');
});

test('a slip is found in a loop that has become hot', () =>
  expectLevels(
    siteOf(
      '#foreach($n in [1..400])#if($n < 400)#set($a = "x")#else#set($a = $n || $n)#end$display.truncate($a, 9)#end',
    ),
    'error template-slip',
  ));

test('outside a site, the slips render as in Velocity', () => {
  const template = '#set($a = $x || $y)$a #set($b = $z || "d")$b #if(true)p#elseq#end #set($l = [])$l.add(1) $l';
  expect(new Engine().renderString(template, { x: 'X' })).toBe('truefalse p#elseqtrue [1]');
});

test.each<[Files, string]>([
  [{ 'theme/layouts/home.html': '' }, 'error'],
  [{ 'theme/layouts/home.html': '', 'theme/layouts/page.vm': '#include("layouts/home.html")' }, 'warning'],
  [{ 'layouts/home.vm': '' }, 'error'],
  [{ 'layouts/page.vm': '' }, 'warning'],
  [{ 'theme/hooks/render-link.html': '' }, 'error'],
  [{ 'theme/hooks/imgae.vm': '' }, 'error'],
  [{ 'theme/hooks/line.vm': '' }, 'warning'],
  [{ 'theme/hooks/render-link.html': '', 'theme/hooks/link.vm': '' }, 'warning'],
  [{ 'theme/hooks/links.vm': '', 'theme/layouts/page.vm': '#parse("hooks/links.vm")' }, 'warning'],
])('an unused file in %j is reported as: %s', (files, level) => expectLevels(site(files), `${level} unused-file`));
