import { describe, expect, test } from 'vitest';
import { compile, render } from './support.js';

const html = (template, v) => render('html', template, { v });

describe('a URL', () => {
  test.each(['javascript:alert(1)', ' JavaScript:go()', 'java\tscript:go()', 'vbscript:go', 'data:text/html,<b>'])(
    '%j is emptied, with a warning at the reference',
    (v) => {
      const { text, warnings } = html('<p>\n<a href="$v">', v);
      expect(text).toBe('<p>\n<a href="">');
      expect(warnings).toEqual([expect.stringMatching(/^unsafe-value 2:10 The URL .* would run a script/)]);
    },
  );

  test.each([
    ['<a href="$v">', 'https://a.org/?a=1&b=2', '<a href="https://a.org/?a=1&amp;b=2">'],
    ['<a href="$v">', 'tel:+49', '<a href="tel:+49">'],
    ['<img src="$v">', 'data:image/svg+xml,a', '<img src="data:image/svg+xml,a">'],
    ['<a href="/$v">', 'javascript:a', '<a href="/javascript:a">'],
    ['<a title="$v">', 'javascript: a book', '<a title="javascript: a book">'],
    ['<a href="$esc.raw($v)">', 'javascript:go()', '<a href="javascript:go()">'],
    ['<a href="?q=$v">', 'Q&A #1', '<a href="?q=Q%26A%20%231">'],
    ['<a href="?q=$v">', 'a%20b 5%', '<a href="?q=a%20b%205%25">'],
    ['<a href="?q=$esc.url($v)">', 'Q&A 1', '<a href="?q=Q%26A+1">'],
    ['<a href="/a?$v">', 'a=1&b=2', '<a href="/a?a=1&amp;b=2">'],
    ['#set($u = "/s?q=$v")<a href="$u">$u</a>', 'a&b', '<a href="/s?q=a%26b">/s?q=a&amp;b</a>'],
  ])('%s with %j', (template, v, text) => expect(html(template, v)).toEqual({ text, warnings: [] }));

  test('cannot become a script with the text that follows it', () => {
    const { text, warnings } = html('<a href="${v}:go()">', 'javascript');
    expect(text).toBe('<a href="javascript%20:go()">');
    expect(warnings).toHaveLength(1);
  });
});

describe('a style', () => {
  test.each(['#fa0', 'rgb(1 2 3 / 50%)', 'calc(1px + 2em)', 'var(--a, red)', 'Fira Sans, serif', 'url(/a.png)'])(
    '%s passes',
    (v) => {
      expect(html('<style>a { b: $v }</style>', v)).toEqual({ text: `<style>a { b: ${v} }</style>`, warnings: [] });
      expect(html('<p style="b: $v">', v)).toEqual({ text: `<p style="b: ${v}">`, warnings: [] });
    },
  );

  test('quoted font names pass', () => {
    expect(html('<style>a { b: $v }</style>', '"A B", serif').text).toBe('<style>a { b: "A B", serif }</style>');
  });

  test.each(['red; position: fixed', 'red } a { b: c', '</style>', 'a /* b', 'rgb(1', '"a'])('%s is left out', (v) => {
    expect(html('<p style="color: $v">', v)).toEqual({
      text: '<p style="color: ">',
      warnings: [expect.stringMatching(/^unsafe-value 1:18 .* is not one CSS value/)],
    });
  });
});

describe('a script', () => {
  test.each([
    [12.5, '12.5'],
    [true, 'true'],
    ['12', '"12"'],
    [['a', 1], '["a",1]'],
    [{ a: '</script>' }, '{"a":"\\u003C/script\\u003E"}'],
  ])('gets %j as JSON', (v, code) => {
    expect(html('<script>a = $v</script>', v).text.toLowerCase()).toBe(`<script>a = ${code}</script>`.toLowerCase());
  });

  test('gets code that the template typed as code', () => {
    const { text } = html('#set($call = "go(1)")#macro(run $code)$code;#end<script>#run($call)</script>');
    expect(text).toBe('<script>go(1);</script>');
  });
});

test('an empty value does not make the next attribute part of an unquoted one', () => {
  expect(html('<p class=$v id=a>', '').text).toBe('<p class="" id=a>');
});

test.each([
  ['json', '{"a": $esc.json($v)}', '{"a": "\\"b\\""}'],
  ['json', `{"a": "$v.replace('"', '\\"')"}`, '{"a": "\\"b\\""}'],
  ['json', '{"a": "$esc.java($v)"}', '{"a": "\\"b\\""}'],
  ['csv', `"$v.replace('"', '""')"`, '"""b"""'],
  ['text', '"$v"', '""b""'],
])('in %s, %s is not escaped a second time', (format, template, text) => {
  expect(render(format, template, { v: '"b"' }).text).toBe(text);
});

test('a template that has run often enough to be optimised gives the same text and warnings', () => {
  const page = compile('html', '#foreach($i in [1..3])<a href="$u" onclick="go(\'$v\', $i)" id=$v>$v</a>#end');
  const context = { u: 'javascript:a', v: "a 'b'" };
  const first = page(context);
  expect(first.warnings).not.toEqual([]);
  for (let run = 0; run < 1000; run++) expect(page(context)).toEqual(first);
});
