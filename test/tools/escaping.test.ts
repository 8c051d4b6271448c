import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { parseFragment } from 'parse5';
import { describe, expect, test } from 'vitest';
import { parseDate } from '../../src/content/parse-date.js';
import { createTools } from '../../src/theme/tools/index.js';
import { MapView, Markup, WrittenNumber } from '../../src/vtl/host.js';
import { inPage, UTC } from './render.js';

const context = {
  title: 'A & <B>',
  summary: new Markup('<p>Fish &amp; <em>chips</em>&nbsp;&lt;3 "now"</p>\n<script>x < 1</script>'),
};

test.each([
  ['$esc.raw($title)', 'A & <B>'],
  ['$esc.html($title) $esc.xml($title)', 'A &amp; &lt;B&gt; A &amp; &lt;B&gt;'],
  ['$esc.html("$title & co")', 'A &amp; &lt;B&gt; &amp; co'],
  ['$esc.xml("<b>$title</b>")', '&lt;b&gt;A &amp;amp; &amp;lt;B&amp;gt;&lt;/b&gt;'],
  ['#define($b)<i>$title</i>#end$display.capitalize($b)', '<i>A &amp; &lt;B&gt;</i>'],
  ["$esc.unurl('%3Cb%3E') $esc.unicode('3C') $esc.java($title)", '&lt;b&gt; &lt; A &amp; &lt;B&gt;'],
  ['$esc.sql($title) $esc.velocity($title)', 'A &amp; &lt;B&gt; A &amp; &lt;B&gt;'],
  ['<a b=${esc.q}c${esc.q}>', '<a b="c">'],
  ['$display.stripTags($summary)', 'Fish &amp; chips\u00a0&lt;3 &quot;now&quot;'],
  ['$esc.html($display.truncate($display.stripTags($summary), 9))', 'Fish &amp;...'],
  ["$display.stripTags($summary, 'em')", 'Fish &amp; <em>chips</em>&nbsp;&lt;3 "now"\n'],
  ['$display.truncate($summary, 9)', '<p>Fish &amp;...</p>'],
  ["$display.truncate($summary, 10, '&hellip;')", '<p>Fish &amp; <em>ch&hellip;</em></p>'],
  ["$display.truncate($title, 4, '&hellip;')", 'A &amp;&hellip;'],
  ["$display.truncate('ab😀cd', 4, '…')", 'ab…'],
  ["$display.list([$title, '<i>b</i>'], '<br>')", 'A &amp; &lt;B&gt;<br><i>b</i>'],
  ['$display.br("$title${esc.n}b")', 'A &amp; &lt;B&gt;<br />\nb'],
  ["$display.printf('<b>%s</b> %d', $title, 1)", '<b>A &amp; &lt;B&gt;</b> 1'],
  ["$display.printf($title.concat('%s%<s'), '<br>')", 'A &amp; &lt;B&gt;<br><br>'],
  ["$display.message('<b>{0}</b>', $title)", '<b>A &amp; &lt;B&gt;</b>'],
  ["$display.message($title.concat('{0}'), '<br>')", 'A &amp; &lt;B&gt;<br>'],
  ["$display.alt($none, '<i>none</i>') $display.plural(2, $title)", '<i>none</i> A &amp; &lt;B&gt;s'],
])('%s', (template, expected) => expect(inPage(template, context)).toBe(expected));

test('$esc.xml drops what XML forbids', () => {
  expect(inPage('$esc.xml($text)', { text: 'a\0\x1b\ufffe\ud800\t😀' })).toBe('a\t😀');
});

describe('any text comes out of a page as itself', () => {
  const unit = fc.constantFrom(...'<>&"\'`\\/$%+{}\n\u2028é😀a ', '</script>', '<!--', '<script>', '&amp;', '${a}');
  const evaluate = (code) => runInNewContext(code);
  const script = (element) => evaluate(element.childNodes[0].value);
  const attribute = (element) => element.attrs[0].value;

  test.each([
    ["<p a='$esc.html($text)'>", attribute],
    ['<p a="$esc.xml($text)">', attribute],
    ['<p a="$display.truncate($text, 999)">', attribute],
    ['<a href="?q=$esc.url($text)">', (element) => new URLSearchParams(attribute(element)).get('q')],
    ['<script>"$esc.javascript($text)"</script>', script],
    ['<script>`$esc.javascript($text)`</script>', script],
    ['<p onclick="\'$esc.javascript($text)\'">', (element) => evaluate(attribute(element))],
    ['<script>$esc.json($text)</script>', script],
    ["<p a='$esc.json($text)'>", (element) => JSON.parse(attribute(element))],
    ['<p a="$esc.html($esc.json($text))">', (element) => JSON.parse(attribute(element))],
  ])('%s', (template, read) => {
    const check = (text) => {
      const { childNodes } = parseFragment(inPage(template, { text }));
      expect(childNodes.map(read)).toEqual([text]);
    };
    fc.assert(fc.property(fc.string({ unit }), check), { seed: 1 });
  });
});

describe('$esc.json', () => {
  class View extends MapView {
    constructor(readonly values) {
      super();
    }
    get(key) {
      return this.values[key];
    }
    keys() {
      return Object.keys(this.values);
    }
  }

  test('writes every kind of value', () => {
    const data = {
      view: new View({ date: parseDate('1 Mar 2024', UTC), set: new Set([true]) }),
      numbers: [new WrittenNumber('1.10', 1.1, false), new WrittenNumber('01234', 1234, true), 2n ** 64n, NaN],
    };
    expect(inPage('$esc.json([$data, {1: 2.5, "a": $none}, [1..2]]) $esc.json($none)', { data })).toBe(
      '[{"view":{"date":"1 Mar 2024","set":[true]},"numbers":[1.10,"01234",18446744073709551616,null]},' +
        '{"1":2.5,"a":null},[1,2]] null',
    );
  });

  test('refuses pages that refer to each other, but not a value used twice', () => {
    const page = new View({});
    page.values.parent = new View({ pages: [page] });
    expect(() => inPage('$esc.json($page)', { page })).toThrow('leads back to itself');
    expect(inPage('#set($a = [1])$esc.json([$a, $a])')).toBe('[[1],[1]]');
  });
});

test('a long text is escaped as its parts are, wherever a surrogate pair falls', () => {
  const { esc } = createTools(UTC);
  for (const start of ['', 'a']) {
    expect(String(esc.url(start + '😀'.repeat(40_000)))).toBe(start + '%F0%9F%98%80'.repeat(40_000));
  }
});
