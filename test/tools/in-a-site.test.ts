import { expect, test } from 'vitest';
import { built, config, page, site } from '../support/site.js';
import { inPage, plainly, UTC } from './render.js';

const inLanguage = (language: string, template: string, context = {}) =>
  inPage(template, context, { ...UTC, language });

async function build(template: string, frontMatter = '') {
  const made = site({ 'content/a.vm': page(`layout: none\n${frontMatter}`, template) });
  const { diagnostics } = await made.attempt();
  return { out: () => made.out('/a/').trim(), found: diagnostics.map(({ severity, code }) => `${severity} ${code}`) };
}

test('texts are ordered as the language orders them', () => {
  const words = ['Zebra', 'Äpfel', 'birne', 'Teil 10', 'Teil 2'];
  const context = { words, rows: words.map((name) => ({ name })) };
  expect(inLanguage('de', '$sorter.sort($words)', context)).toBe('[Äpfel, birne, Teil 2, Teil 10, Zebra]');
  expect(inLanguage('sv', '$sorter.sort($rows, "name:desc")[0].name', context)).toBe('Äpfel');
  const before = '$query.where($rows, "name", "<", "C").size()';
  expect(['de', 'sv'].map((language) => inLanguage(language, before, context))).toEqual(['2', '1']);
  expect(plainly('$sorter.sort($words)', context)).toBe('[Teil 10, Teil 2, Zebra, birne, Äpfel]');
});

test.each([[['$9.50', '$300', '$1,200']], [['-3%', '0.25%', '0.5%', '1.125%', '12 %']], [['9,50 €', 10, '1.200 €']]])(
  '%j are sorted as amounts',
  (list) => {
    expect(inPage('$sorter.sort($list)', { list: list.toReversed() })).toBe(`[${list.join(', ')}]`);
  },
);

test.each([
  ['tr', 'izmir', 'İzmir'],
  ['en', 'izmir', 'Izmir'],
  ['nl', 'ijs', 'IJs'],
  ['el', 'άλφα', 'Άλφα'],
])('in %s, %s starts a sentence as %s', (language, word, capitalized) => {
  const template = '$display.capitalize($word) $display.uncapitalize($capitalized)';
  expect(inLanguage(language, template, { word, capitalized })).toBe(`${capitalized} ${word}`);
});

test("a string's letter case follows the language of each page", async () => {
  const { out } = await built({
    'site.config.ts': config({ languages: { en: {}, tr: {} } }),
    'theme/layouts/page.vm': '$page.title.toUpperCase() $page.title.toLowerCase()',
    'content/a.md': page('title: Ii'),
    'content/a.tr.md': page('title: Ii'),
  });
  expect([out('/a/'), out('/tr/a/')]).toEqual(['II ii', 'Iİ ıi']);
});

test('a half rounds away from zero, and in vsite render as in VelocityTools', () => {
  const template = '$math.round(4.5) $math.round(-4.5) $math.round(-0.2) $math.roundTo(2, 1.005)';
  expect([inPage(template), plainly(template)]).toEqual(['5 -5 0 1.01', '4 -4 0 1.0']);
});

test('a sum and an average skip empty cells', () => {
  const rows = [{ n: 10 }, { n: '' }, { n: ' ' }, { n: null }, {}, { n: 0 }, { n: '5' }];
  expect(inPage('$math.getTotal($rows, "n") $math.getAverage($rows, "n")', { rows })).toBe('15 5');
  expect(inPage('$math.getTotal([""])|$!math.getAverage([""])')).toBe('0|');
});

const DATE = 'date: 2024-12-30T15:04:05';

test('a date pattern gives what its letters mean together', async () => {
  const meant = {
    'dd/mm/yyyy': '30/12/2024',
    'mm/dd/yy': '12/30/24',
    'd mmm yyyy': '30 Dec 2024',
    'YYYY-MM-DD': '2024-12-30',
    YYYYMMDD: '20241230',
    'yyyy-mm-dd HH:MM:SS': '2024-12-30 15:04:05',
    'dddd, MMMM D, YYYY': 'Monday, December 30, 2024',
    'HH:mm dd/mm': '15:04 30/12',
    'H.mm d.M.yyyy': '15.04 30.12.2024',
    "HH'h' MM/dd": '15h 12/30',
    'mm:ss.SS': '04:05.00',
    'YYYY-ww': '2025-01',
    'yyyy-DDD': '2024-365',
    "d MMM, 'day' D": '30 Dec, day 365',
    medium: 'Dec 30, 2024',
  };
  const { out, found } = await build(
    Object.keys(meant)
      .map((pattern) => `$page.date.format("${pattern}")`)
      .join('\n'),
    DATE,
  );
  expect(found).toEqual([]);
  expect(out().split('\n')).toEqual(Object.values(meant));
});

test('$date reads and prints by the meant pattern too', async () => {
  const { out } = await build('$date.format("YYYY-MM-DD", $date.toDate("dd/mm/yyyy", "30/12/2024"))');
  expect(out()).toBe('2024-12-30');
});

test.each([
  ['$math.round(1.25, 1)', 'error method-arguments'],
  [`$number.format(0, '#.00')`, 'error invalid-number', 'error method-arguments'],
  ['$number.format(0, "12")', 'warning method-arguments'],
  ['$query.where([], "a", "<")', 'warning method-arguments'],
  ['$!number.format("n/a")', 'error invalid-number'],
  ['$math.add("9,50", 1)', 'error invalid-number'],
  ['$math.toNumber("3 100m races")', 'warning invalid-number'],
  ['$sorter.sort(["15/03/2024", "02/04/2024"])', 'error invalid-date'],
  ['$sorter.sort(["1.9", "1.10"])', 'warning invalid-number'],
  ['$!date.format("yyyy", "soon")', 'error invalid-date'],
  ['$page.date.format("DD")', 'warning invalid-date'],
  ['$page.date.format("hh:mm")', 'warning invalid-date'],
  ['$!page.when.year', 'warning invalid-date'],
  ['$page.when.year', 'error undefined-reference', 'warning invalid-date'],
])('%s is reported as %s', async (template, ...expected) => {
  expect((await build(template, `${DATE}\nwhen: Spring 2024`)).found.sort()).toEqual(expected);
});
