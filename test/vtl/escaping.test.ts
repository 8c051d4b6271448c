import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Markup } from '../../src/vtl/host.js';
import { escapeHtml } from '../../src/base/html/escape.js';
import { render } from './support.js';

const context = { title: 'A & B', content: new Markup('<p>x</p>'), tags: ['<a>'] };
const files = { 'logo.svg': '<svg/>', 'part.vm': '<i>$title</i>' };
const escaped = (text: string, more = {}) => render(text, { ...context, ...more }, { escape: true, files });

test.each([
  ['<h1>$title</h1>', '<h1>A &amp; B</h1>'],
  ['$content', '<p>x</p>'],
  ['#set($x = "<b>$title</b>")$x', '<b>A &amp; B</b>'],
  ['#set($x = "<b>$title</b>")#set($y = "<i>$x</i>")$y', '<i><b>A &amp; B</b></i>'],
  ['#set($x = "$title<br>")$x.length() #if($x == "A & B<br>")same#end', '9 same'],
  ["#set($x = '<br>' + $title + '&nbsp;')$x", '<br>A &amp; B&nbsp;'],
  ['#set($x = "<b>")$x.toUpperCase() $content.trim()', '&lt;B&gt; &lt;p&gt;x&lt;/p&gt;'],
  ['$content.toString()', '<p>x</p>'],
  [
    '#macro(m $a)<b>$a</b>#end#m($title)#m("<br>")#set($s = "#m($title)")$s',
    '<b>A &amp; B</b><b><br></b><b>A &amp; B</b>',
  ],
  ['#define($d)<b>$title</b>#end$d$d.toString()', '<b>A &amp; B</b><b>A &amp; B</b>'],
  ['#macro(m)<p>$bodyContent</p>#end#@m()<b>$title</b>#end', '<p><b>A &amp; B</b></p>'],
  ['#include("logo.svg")#parse("part.vm")', '<svg/><i>A &amp; B</i>'],
  ['#set($l = ["<br>", $title])$tags $l $l[0]', '[&lt;a&gt;] [<br>, A &amp; B] <br>'],
  ['#set($m = {"Q&amp;A": 1, $title: 2})#foreach($k in $m.keySet())$k=$m[$k] #end', 'Q&amp;A=1 A &amp; B=2 '],
  ['#set($m = {"A & B": 1})$m[$title] $tags.contains("<a>")', '1 true'],
  ["#evaluate('<b>$title</b>')", '<b>A &amp; B</b>'],
  ['#evaluate("<b>&amp; $title $tags[0]</b>")', '<b>&amp; A &amp; B &lt;a&gt;</b>'],
])('%s', (template, expected) => {
  expect(escaped(template)).toBe(expected);
});

test('code that comes from data is text', () => {
  expect(escaped('#evaluate($code)', { code: '<b>$title</b>#set($x = "<i>")$x' })).toBe(
    '&lt;b&gt;A &amp; B&lt;/b&gt;&lt;i&gt;',
  );
});

test('with escaping off, markup and data are both just strings', () => {
  expect(render('#set($x = "<b>$title</b>")$x$content', context)).toBe('<b>A & B</b><p>x</p>');
});

test('any data is escaped exactly once, by whatever route it is printed', () => {
  const routes = [
    '<$s>',
    '#set($x = "<$s")#set($y = "$x>")$y',
    '#set($x = "<" + $s + ">")$x',
    '#macro(m $a)$a>#end#m("<$s")',
    '#define($d)<$s>#end#set($x = "$d")$x',
    '#set($m = {"<$s>": 1})#foreach($k in $m.keySet())$k#end',
  ];
  const data = fc.array(fc.constantFrom('&', '<', '"', "'", 'amp;', '&lt;', 'a', ' ')).map((parts) => parts.join(''));
  const property = fc.property(data, (s) => {
    for (const route of [...routes, '#evaluate("<$s>")']) expect(escaped(route, { s })).toBe(`<${escapeHtml(s)}>`);
  });
  fc.assert(property, { seed: 1 });
});

test('a long text is escaped as a short one is', () => {
  expect(escapeHtml('a<'.repeat(100_000))).toBe('a&lt;'.repeat(100_000));
});
