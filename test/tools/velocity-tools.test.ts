import { expect, test } from 'vitest';
import { SiteDate } from '../../src/content/site-date.js';
import { formatNumber } from '../../src/theme/tools/number/number-format.js';
import { WrittenNumber } from '../../src/vtl/host.js';
import { javaValue, outcome, recorded } from '../vtl/java/recorded.js';
import { inPage, plainly, UTC } from './render.js';

const when = new SiteDate(Date.parse('2024-03-01T23:30:05Z'), UTC);

test.each(recorded('velocity-tools.jsonl', import.meta.url))('$template', ({ template, expected }) => {
  expect(plainly(template, { when })).toBe(expected);
});

test.each(recorded('number-patterns.jsonl', import.meta.url))(
  '$value as $pattern in $language',
  ({ pattern, value, language, expected }) => {
    expect(outcome(() => formatNumber(javaValue(value), pattern, language))).toBe(expected);
  },
);

test.each([
  ['$math.max(-1, -2)', '-1'],
  ['$math.roundTo(0, 2.5) $math.roundTo(-1, 1234)', '3.0 1230.0'],
  ["$sorter.sort([{'n': 2}, {}, {'n': 1}], 'n')", '[{n=1}, {n=2}, {}]'],
  ["$sorter.sort([{'n': 1}, {}, {'n': 2}], 'n:desc')", '[{n=2}, {n=1}, {}]'],
  ["$sorter.sort(['a', 2, 1.5])", '[1.5, 2, a]'],
  ["$display.stripTags('<b>1</b> < 2')", '1 < 2'],
  ["[$!date.toDate('d/M/yyyy', '30/2/2024')]", '[]'],
  ["$date.toDate('d/M/yy', '1/3/68') $date.toDate('d/M/yy', '1/3/69')", '2068-03-01 1969-03-01'],
  ["$date.toDate('d. MMMM y', '1. März 2024', 'de')", '2024-03-01'],
  ["$date.format('d MMM', '2024/3/1') $date.format('MMMM', $when, 'fr')", '1 Mar mars'],
  ["$number.currency(1234.5, 'EUR') $number.format('0.0', 1.5, 'de')", '€1,234.50 1,5'],
  ["$esc.unurl('a+b%26c&d=%C3%A9 100%')", 'a b&c&d=é 100%'],
])('beyond VelocityTools 2.0, %s', (template, expected) => {
  expect(plainly(template, { when })).toBe(expected);
});

test("numbers and dates follow the page's language, and data does not", () => {
  const template = "$number.format('1234.5') $math.add('1.5', 1) $date.format('EEEE H:mm', $when.time)";
  expect(inPage(template, { when }, { timeZone: 'Europe/Berlin', language: 'de' })).toBe('1.234,5 2.5 Samstag 0:30');
});

test('a number that prints as it was typed still computes', () => {
  const price = new WrittenNumber('9.50', 9.5, false);
  const template = '$number.currency($price) $math.mul($price, 2) $display.printf("%.1f", $price) $esc.html($price)';
  expect(inPage(template, { price })).toBe('$9.50 19 9.5 9.50');
});

test.each([
  '$date',
  '$date.year',
  '$date.long',
  "$date.get('yyyy')",
  '$date.systemTime',
  '$math.random',
  '$math.random(1, 9)',
])('%s works only with a clock', (template) => {
  expect(() => inPage(template)).toThrow('so that every build gives the same pages');
  expect(plainly(template)).toMatch(/^[^$]*\d[^$]*$/);
});

test.each([
  ["$number.format('currncy', 1)", 'is neither a number pattern'],
  ["$number.currency(1, '€')", 'is not a currency code'],
  ["$date.format('d of M', 0)", 'has the letter "o"'],
  ["$sorter.sort([], 'date:down')", 'may end only in :asc or :desc'],
  ["$query.limit([1], 'some')", 'The count must be a number, not some'],
  ["$display.message('{x}', 1)", 'has a { that is not like {0}'],
  ["$esc.unicode('xyz')", 'is not the hexadecimal code'],
  ['$number.format("#,##0.00", 1)', 'is neither a number pattern'],
  ['#set($s = "x")#foreach($i in [1..40])#set($s = $esc.json($s))#end', 'which is the limit'],
  ['#set($l = [1..1000])#foreach($i in [1..20])#set($x = $sorter.sort($l))#end', 'which is the limit'],
  ['#set($l = [1..1000])#foreach($i in [1..20])#set($x = $query.groupBy($l, "a"))#end', 'which is the limit'],
  ['#set($l = [1..1000])#foreach($i in [1..100])#set($x = $display.list($l))#end', 'which is the limit'],
  ['$display.space(2000000000)', 'which is the limit'],
  ['#set($s = "x")#foreach($i in [1..40])#set($s = $display.list([$s, $s]))#end', 'which is the limit'],
  ['#set($a = [])#foreach($i in [1..40])#set($a = [$a, $a])#end$esc.json($a)', 'which is the limit'],
])('%s is refused', (template, message) => expect(() => inPage(template)).toThrow(message));
