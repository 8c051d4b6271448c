// Random text in random places must read back as typed, through the parsers that a browser or a feed reader has.
import { runInNewContext } from 'node:vm';
import { parse as parseCsv } from 'csv-parse/sync';
import fc from 'fast-check';
import { parseFragment } from 'parse5';
import { SaxesParser } from 'saxes';
import { expect, test } from 'vitest';
import { render } from './support.js';

const SEED = 20261224;
const TOKENS = [
  ...'"\'`\\<>&=;:/*$#{}()[]%+?- \t\naZ0é中😀\u2028\u00a0',
  ...['</script>', '</style>', '<!--', '-->', '<script>', '${a}', '&amp;', '&#39;', ']]>', ']]', '*/', '//', '\\u0041'],
  ...['" onclick="x', "');alert(1);('", '</textarea>', '</title>', '\\"', '\\n'],
];
const texts = fc.array(fc.constantFrom(...TOKENS), { maxLength: 12 }).map((tokens) => tokens.join(''));

/** The ways that a value takes to the page. Each gives the VTL that comes first, and the VTL that prints. */
const routes = fc.constantFrom(
  ['', '${v}'],
  ['', '$!{v.toString()}'],
  ['#macro(show $a)${a}#{end}', '#show($v)'],
  ['#macro(wrap)${bodyContent}#{end}', '#@wrap()${v}#{end}'],
  ['#define($block)${v}#{end}', '${block}'],
  ['#set($s = "${v}")', '${s}'],
  ['#set($s = "" + $v)', '${s}'],
  ['', '#parse("value.vm")'],
  ['', "#evaluate('${v}')"],
  ['', '#foreach($item in [$v])${item}#{end}'],
);

/** What comes before must leave no trace in the state. */
const preludes = fc.constantFrom(
  '',
  '<!-- <script> " -->',
  '<i title="it\'s <b>" class=a hidden></i> 1 < 2',
  '<script>/* " */ var r = /["\'`/]/, q = 4 / 2; // \'\n</script>',
  '<style>/* " */ i { background: url(a\\).png); content: "\'" }</style>',
  '<script>if (f(1)) /"/.test((4) / 2);</script>',
  '<textarea><a href="</textarea>',
);

const attribute = (node, name) => node.attrs.find((each) => each.name === name).value;
const textOf = (node) => node.childNodes.map((child) => child.value).join('');
function run(code) {
  const calls = [];
  runInNewContext(code, { out: (value) => calls.push(value) });
  expect(calls).toHaveLength(1);
  return calls[0];
}
const fromScript = (node) => run(textOf(node));
const fromHandler = (node) => run(attribute(node, 'onclick'));
const fromLink = (node) => run(decodeURIComponent(attribute(node, 'href')).slice('javascript:'.length));
const innerPage = (node) => parseFragment(attribute(node, 'srcdoc')).childNodes[0];
const cssString = (css) =>
  /^(?:i \{ )?content: "((?:[^"\\\n]|\\[\da-f]+ )*)"(?: \})?$/
    .exec(css)[1]
    .replace(/\\([\da-f]+) /g, (_, hex) => String.fromCodePoint(parseInt(hex, 16)));

/** Each is an element with § for the value, and how to read the value back from it. */
const PLACES = [
  ['<p>§</p>', textOf],
  ['<textarea>.§</textarea>', (node) => textOf(node).slice(1)],
  ['<p title="§" lang="en"></p>', (node) => attribute(node, 'title')],
  ["<p title='§' lang='en'></p>", (node) => attribute(node, 'title')],
  ['<p title=§ lang=en></p>', (node) => attribute(node, 'title')],
  ['<p title=a§ lang=en></p>', (node) => attribute(node, 'title').slice(1)],
  ['<a href="/s?a=1&amp;q=§&amp;z=2"></a>', (node) => query(attribute(node, 'href'))],
  ['<a href=https://a.org/?a=1&q=§&z=2></a>', (node) => query(attribute(node, 'href'))],
  ['<script>out("§")</script>', fromScript],
  ["<script>out('§')</script>", fromScript],
  ['<script>out(`§`)</script>', fromScript],
  ['<script>out(`${esc.d}{`§`}`)</script>', fromScript],
  ['<script>out("${esc.b}"§".slice(1))</script>', fromScript],
  ['<script>out(§)</script>', fromScript],
  ['<script>out(6 / 3 ? "§" : 1 / 1)</script>', fromScript],
  ['<script>if ((1)) /"/.test((4) / 2); out(§)</script>', fromScript],
  ['<script>/* § */ out(§) // §\n</script>', fromScript],
  ['<script>out(/^§${esc.d}/.test(§) && §)</script>', fromScript],
  ['<script type="application/ld+json">{"a": "§"}</script>', (node) => JSON.parse(textOf(node)).a],
  ['<script type="application/json">[§]</script>', (node) => JSON.parse(textOf(node))[0]],
  ['<p onclick="out(\'§\')"></p>', fromHandler],
  ['<p onclick=\'out("§")\'></p>', fromHandler],
  ['<p onclick="out(&quot;§&quot;)"></p>', fromHandler],
  ['<p onclick="out(§)"></p>', fromHandler],
  ['<p onclick=out(§)></p>', fromHandler],
  ['<a href="javascript:out(\'§\')"></a>', fromLink],
  ['<iframe srcdoc="<p>§</p>"></iframe>', (node) => textOf(innerPage(node))],
  ['<iframe srcdoc="<p title=\'§\'></p>"></iframe>', (node) => attribute(innerPage(node), 'title')],
  ['<iframe srcdoc="<script>out(&quot;§&quot;)</script>"></iframe>', (node) => fromScript(innerPage(node))],
  ['<style>i { content: "§" }</style>', (node) => cssString(textOf(node))],
  ['<p style=\'content: "§"\'></p>', (node) => cssString(attribute(node, 'style'))],
];

function query(href) {
  const found = [...new URL(href, 'https://a.org/').searchParams];
  expect(found.map(([name]) => name)).toEqual(['a', 'q', 'z']);
  return found[1][1];
}

const shapeOf = (node) => [
  node.nodeName,
  node.attrs?.map(({ name }) => name),
  node.childNodes?.filter((child) => child.tagName).map(shapeOf),
];

test('text reads back as typed from each place in a page, and adds no element or attribute', () => {
  const property = fc.property(
    texts,
    fc.constantFrom(...PLACES),
    routes,
    preludes,
    (text, [place, read], [first, print], prelude) => {
      // An escape that is already in a query stays one.
      fc.pre(!place.includes('?a=') || !/%[\da-f]{2}/i.test(text));
      const template = `${first}${prelude}${place.replaceAll('§', () => print)}<hr>`;
      const page = (v) => parseFragment(render('html', template, { v }, { 'value.vm': '${v}' }).text);
      const [found, harmless] = [page(text), page('a')];
      expect(shapeOf(found)).toEqual(shapeOf(harmless));
      expect(read(found.childNodes.at(-2))).toBe(text);
    },
  );
  fc.assert(property, { seed: SEED, numRuns: 1500 });
});

test('no text makes a link run a script', () => {
  const parts = fc.constantFrom(
    'java',
    'JAVA',
    'script',
    ':',
    'javascript:',
    'vbscript:',
    'data:text/html,',
    ' ',
    '\t',
    '\n',
    '\x01',
    'a',
  );
  const urls = fc.array(parts, { maxLength: 4 }).map((list) => list.join(''));
  const places = fc.constantFrom(
    'href="$a"',
    'href=$a',
    'href=" $a$b"',
    "href='${a}:go()'",
    'href="${a}script:$b"',
    'href="$!none$a"',
    'href="$esc.html($a)$esc.xml($b)"',
    'href=$esc.html("$a$b")',
    'href="$esc.html($a):go()"',
    'href="$esc.javascript($a)$esc.sql($b)"',
  );
  const property = fc.property(urls, urls, places, (a, b, place) => {
    const [link] = parseFragment(render('html', `<a ${place}></a>`, { a, b }).text).childNodes;
    const href = attribute(link, 'href');
    const url = URL.canParse(href, 'https://a.org/') ? new URL(href, 'https://a.org/').href : '';
    expect(url).not.toMatch(/^(?:javascript:|vbscript:|data:text\/html)/);
  });
  fc.assert(property, { seed: SEED, numRuns: 1500 });
});

function xmlText(xml) {
  const parser = new SaxesParser();
  let text = '';
  for (const event of ['text', 'cdata']) parser.on(event, (part) => (text += part));
  parser.write(xml).close();
  return text;
}

/** As a spreadsheet shows them: it runs a cell that starts with "=", and hides an apostrophe before one. */
function cellsOf(csv, delimiter) {
  const cells = parseCsv(csv, { delimiter })[1];
  for (const cell of cells) expect(cell).not.toMatch(/^\s*=./s);
  return cells.map((cell) => cell.replace(/^'(?=\s*[=+\-@].)/s, '')).join('|');
}

test.each([
  ['json', '{"a\\"": ["§", "§"]}', (json) => JSON.parse(json)['a"'].join('|')],
  ['json', '[§, §]', (json) => JSON.parse(json).join('|')],
  ['js', '/* § */ out("§" + "|" + §) // §', run],
  ['css', 'i { content: "§|§" }', cssString],
  ['csv', '"a ""b""",1\n"§","§"\n', (csv) => cellsOf(csv, ',')],
  ['csv', 'a,b\n§,§\n', (csv) => cellsOf(csv, ',')],
  ['csv', 'a;b\n§;§', (csv) => cellsOf(csv, ';')],
  ['xml', '<a>§|<![CDATA[§]]></a>', xmlText],
  ['xml', '<a><![CDATA[§|]]§>]]></a>', (xml) => xmlText(xml).replace(/^([^|]*\|)\]\]([^]*)>$/, '$1$2')],
])('text reads back as typed from %s: %j', (format, place, read) => {
  const property = fc.property(texts, routes, (v, [first, print]) => {
    fc.pre(format !== 'csv' || !v.startsWith("'"));
    fc.pre(v !== '' || !place.includes(']]§'));
    const { text } = render(format, first + place.replaceAll('§', () => print), { v }, { 'value.vm': '${v}' });
    expect(read(text)).toBe(`${v}|${v}`);
  });
  fc.assert(property, { seed: SEED, numRuns: 300 });
});
