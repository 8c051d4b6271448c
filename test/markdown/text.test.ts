import { createRequire } from 'node:module';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { textContent } from '../../src/base/html/text.js';
import { fill } from '../../src/content/markdown/fill.js';
import { lengthOf } from '../../src/content/markdown/word-count.js';
import { compilerWith, dom, PIPELINES } from './support.js';

const link = (url: string) => `<a href="${url}">${url}</a>`;

describe.each(PIPELINES)('with %s', (_, options) => {
  const compile = compilerWith(options);
  const inline = async (markdown: string) => (await compile(markdown)).html.replace(/^<p>|<\/p>$/g, '');

  test.each([
    '3~5 hours, then 10~12',
    '10kg~20kg, 5%~10%, $5~$9, -3~-1',
    '1月~3月和5月~8月',
    '월요일~금요일, 토요일~일요일',
    'A~Z or a~z',
    'about ~5 ms, or 3~5',
    'kiln@4.x, pot@2x.png, pot@1.5x.webp, react@18.0.0-rc.next, getty@tty1.service',
    'git@example.org:a/b.git',
    '2*（3+4）*5',
    'a**(b)**c',
  ])('%j is text', async (text) => {
    expect(await inline(text)).toBe(text);
  });

  test.each([
    ['~a b~ ~~3~5~~ un~do~ne', '<del>a b</del> <del>3~5</del> un<del>do</del>ne'],
    ['[a](/1~2~3 "4~5") `6~7`', '<a href="«/1~2~3»" title="4~5">a</a> <code>6~7</code>'],
    ['a@163.com', '<a href="mailto:a@163.com">a@163.com</a>'],
    ['<ab@4.x>', '<a href="mailto:ab@4.x">ab@4.x</a>'],
    ['![](pot@2x.png)', '<img src="«pot@2x.png»" alt="">'],
    ['**小心：**窑', '<strong>小心：</strong>窑'],
    ['**注意：**kiln', '<strong>注意：</strong>kiln'],
    ['これは**「窯」**です', 'これは<strong>「窯」</strong>です'],
    ['**가마(Kiln)**는', '<strong>가마(Kiln)</strong>는'],
    ['เตา**“ร้อน”**มาก', 'เตา<strong>“ร้อน”</strong>มาก'],
    ['用**`a`**和*乙。*和~~丙。~~丁', '用<strong><code>a</code></strong>和<em>乙。</em>和<del>丙。</del>丁'],
    ['甲，**乙**，`丙：**丁`', '甲，<strong>乙</strong>，<code>丙：**丁</code>'],
    [
      '见https://a.org/b，**甲**和https://c.org。',
      `见${link('https://a.org/b')}，<strong>甲</strong>和${link('https://c.org')}。`,
    ],
    ['（https://a.org）', `（${link('https://a.org')}）`],
    ['[甲](https://a.org/，)', '<a href="https://a.org/%EF%BC%8C">甲</a>'],
    ['`https://a.org，甲`', '<code>https://a.org，甲</code>'],
    ['陶器\n放进，\r\n**窑**\n“里”', '陶器放进，<strong>窑</strong>“里”'],
    ['窑\nkiln\n窑', '窑\nkiln\n窑'],
    ['가마\n도자기', '가마\n도자기'],
    ['甲  \n乙', '甲<br>\n乙'],
    ['```\n甲\n乙\n```', '<pre><code>甲\n乙\n</code></pre>'],
    ['<div class="poem">甲\n乙</div>', '<div class="poem">甲\n乙</div>'],
  ])('%j', async (markdown, expected) => {
    expect(await inline(markdown)).toBe(expected);
  });

  test('code shows what was typed', async () => {
    const pieces = [
      '3',
      '~',
      '**',
      '：',
      '窑',
      'a@2x.png',
      'https://a.org',
      '，',
      '\n',
      ' ',
      '> [!NOTE]',
      '# a {#b}',
      '\u2e1e',
    ];
    await fc.assert(
      fc.asyncProperty(fc.array(fc.constantFrom(...pieces, '\n~~~js {1}\n'), { maxLength: 12 }), async (chosen) => {
        const code = `a${chosen.join('')}\n`;
        const { body } = (await compile(`\`\`\`\n${code}\`\`\``)).document;
        expect(textContent(/<code>[^]*<\/code>/.exec(body.join(''))![0])).toBe(code);
      }),
      { seed: 1 },
    );
  });
});

test("the CommonMark examples give the specification's HTML, but for GFM's bare links", async () => {
  const compile = compilerWith();
  const filler = { url: ({ url }) => url, call: () => '' };
  const different = [];
  for (const { markdown, html, number } of createRequire(import.meta.url)('commonmark-spec').tests) {
    const { body } = (await compile(markdown.replaceAll('→', '\t'), false)).document;
    const ours = fill(body, filler).replace(/(<h\d) id="[^"]*"/g, '$1');
    if (dom(ours) !== dom(html.replaceAll('→', '\t'))) different.push(number);
  }
  expect(different).toEqual([602, 606, 608, 611, 612]);
});

test.each([
  ['a word '.repeat(550), 1100, 5],
  ['今天我们烧窑。'.repeat(400), 2400, 6],
  ['窯でやいた。'.repeat(600), 3000, 5.5],
  ['เราเผาถ้วย'.repeat(220), 660, 3],
])('the words and the minutes of text %#', async (text, phrases, minutes) => {
  const { document } = await compilerWith()(text);
  expect(Math.abs(lengthOf(document).words / phrases - 1)).toBeLessThan(0.02);
  expect(lengthOf(document).minutes).toBeCloseTo(minutes, 1);
});
