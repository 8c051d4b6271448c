import fc from 'fast-check';
import { parse } from 'parse5';
import { expect, test } from 'vitest';
import { built, config } from '../support/site.js';
import { childrenNamed, onlyText, parseXml } from '../support/xml.js';

const TRICKY = [
  '<',
  '>',
  '&',
  '&amp;',
  '"',
  "'",
  '</script>',
  '<!--',
  ']]>',
  '$site',
  '${page.title}',
  '#end',
  '#b("x")',
  '\\',
  '*',
  '`',
  '\n',
  '\t',
  '\x07',
  '\uFFFE',
  '\u2028',
];
const texts = fc
  .sample(
    fc.array(fc.oneof(fc.constantFrom(...TRICKY), fc.string({ unit: 'grapheme', maxLength: 4 })), { maxLength: 12 }),
    { seed: 7, numRuns: 100 },
  )
  .map((parts) => `a${parts.join('')}z`);

// eslint-disable-next-line no-control-regex -- XML forbids these
const forXml = (text: string) => text.replace(/[\0-\x08\x0B\x0C\x0E-\x1F\uFFFE\uFFFF]/g, '');
const quoted = (text: string) =>
  JSON.stringify(text).replace(
    /[\x7f-\x9f\u2028\u2029\uFFFE\uFFFF]/g,
    (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

function elements(node, name: string) {
  return [
    ...(node.tagName === name ? [node] : []),
    ...(node.childNodes ?? []).flatMap((child) => elements(child, name)),
  ];
}
const textOf = (node) => node.value ?? (node.childNodes ?? []).map(textOf).join('');

const FRONT_MATTERS = [
  (text: string, i: number) =>
    `---\ntitle: ${quoted(text)}\nsummary: ${quoted(text)}\ndate: 2024-01-01\nn: ${i}\naliases: /old${i}/\n---\n`,
  (text: string, i: number) =>
    `+++\ntitle = ${quoted(text)}\nsummary = ${quoted(text)}\ndate = 2024-01-01\nn = ${i}\naliases = ["/old${i}/"]\n+++\n`,
  (text: string, i: number) =>
    `${JSON.stringify({ title: text, summary: text, date: '2024-01-01', n: i, aliases: [`/old${i}/`] }, null, 1)}\n`,
];

test('any string in front matter or data comes out of a page, a feed and an alias page as that same text', async () => {
  const s = await built({
    'site.config.ts': config(),
    'data/json.json': JSON.stringify(texts),
    'data/csv.csv': `text,n\n${texts.map((text) => `"${text.replaceAll('"', '""')}",1`).join('\n')}\n`,
    'theme/VM_global_library.vm': '#macro(b $x)<b>$x</b>#end#macro(wrap)$bodyContent#end',
    'theme/layouts/page.vm': `<b>$page.title</b> #b($data.json[$page.n]) #b("$data.csv[$page.n].text") #@wrap()<b>$page.summary</b>#end
      #define($block)#b($page.title)#end$block #set($s = "<b>$page.title</b>")$s <b>$esc.html($page.title)</b> $page.content
      <i title="$page.title" lang='$page.title'></i><script>$esc.json($page.title)</script>`,
    ...Object.fromEntries(
      texts.map((text, i) => [
        `content/s${i}/p.md`,
        `${FRONT_MATTERS[i % 3](text, i)}<b>\${page.title}</b> #b($page.title)`,
      ]),
    ),
  });

  texts.forEach((text, i) => {
    const html = parse(s.out(`/s${i}/p/`));
    expect(elements(html, 'b').map(textOf)).toEqual(Array(9).fill(text));
    expect(elements(html, 'i')[0].attrs.map(({ value }) => value)).toEqual([text, text]);
    expect(JSON.parse(textOf(elements(html, 'script')[0]))).toBe(text);
    expect(textOf(elements(parse(s.out(`/old${i}/`)), 'title')[0])).toBe(text);

    const [entry] = childrenNamed(parseXml(s.out(`/s${i}/feed.xml`)), 'entry');
    expect(onlyText(entry, 'title')).toBe(forXml(text));
    expect(textOf(parse(onlyText(entry, 'summary')))).toBe(forXml(text));
    expect(elements(parse(onlyText(entry, 'content')), 'b').map(textOf)).toEqual([forXml(text), forXml(text)]);
  });
});
