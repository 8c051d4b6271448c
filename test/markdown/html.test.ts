import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findCssUrls } from '../../src/base/html/css-urls.js';
import { plainText } from '../../src/base/html/text.js';
import { rewriteUrls } from '../../src/base/html/urls.js';
import { escapeHtml } from '../../src/base/html/escape.js';

const absolute = (url: string) => new URL(url, 'https://a.org/p/').href;

test.each([
  ['<a href="#b">c</a>', '<a href="https://a.org/p/#b">c</a>'],
  ["<A title='a>b' HREF = '/x?a&amp;b&copy=1'>", '<A title=\'a>b\' href="https://a.org/x?a&amp;b&amp;copy=1">'],
  ['<img\nsrc=a.png srcset="b.png 2x">', '<img\nsrc="https://a.org/p/a.png" srcset="https://a.org/p/b.png 2x">'],
  ['<script src="/s.js">"<a href=x>"</script>', '<script src="https://a.org/s.js">"<a href=x>"</script>'],
])('rewrites the URLs of %j', (html, expected) => {
  expect(rewriteUrls(html, absolute)).toBe(expected);
});

test.each([
  '<code>&lt;a href="/x"&gt;</code> href="/x"',
  '<!-- <a href="/x"> -->',
  '<a data-href="/x" title="<a href=/x>">',
  "<a href='https://b.org/'>",
  '<a href="/never-closed',
])('finds no URL to change in %j', (html) => {
  expect(rewriteUrls(html, absolute)).toBe(html);
});

test.each([
  ['<p>a</p><p>b<br>c<em>d</em></p>', 'a b cd'],
  [' a &lt;b&gt; &amp;amp; &eacute;&#x21;\n c&nbsp;d ', 'a <b> &amp; é! c\u00a0d'],
  ['a<style>p{}</style><!-- b --> < c', 'a < c'],
  ['a<span aria-hidden="true"><span>b</span>c</span>d<img aria-hidden="true">e', 'ade'],
])('the plain text of %j', (html, text) => {
  expect(plainText(html)).toBe(text);
});

test('plain text undoes escaping', () => {
  const property = fc.property(fc.string(), (text) => {
    expect(plainText(`<p>${escapeHtml(text)}</p>`)).toBe(text.replace(/ +/g, ' ').trim());
  });
  fc.assert(property, { seed: 1 });
});

test.each([
  ['a { b: URL( c.png ), url("d\\"e"), url(p\\6f t.png) }', ['c.png', 'd"e', 'pot.png']],
  ['@import "a.css" screen; b { c: image-set("d.png" 1x); content: "e" }', ['a.css', 'd.png']],
  ['/* url(a) */ b { c: "url(d)" } @namespace url(e); @supports (f: url(g)) { h { i: url(j) } }', ['j']],
])('the URLs of %j', (css, urls) => {
  expect(findCssUrls(css).map(({ url }) => url)).toEqual(urls);
});

test('a data URL of many megabytes is one URL', () => {
  const url = `data:,${'a'.repeat(12_000_000)}`;
  expect(findCssUrls(`url(${url}) url("${url}")`).map((found) => found.url.length)).toEqual([url.length, url.length]);
});
