import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { parseDate } from '../../src/content/parse-date.js';
import { SiteDate } from '../../src/content/site-date.js';
import { built, page } from '../support/site.js';
import { outcome, recorded } from '../vtl/java/recorded.js';

const UTC = { timeZone: 'UTC', language: 'en' };
const date = parseDate('2024-03-01 23:30:05', UTC);

test.each(recorded('patterns.jsonl', import.meta.url))(
  '$pattern at $instant in $timeZone, $language',
  ({ instant, pattern, expected, ...settings }) => {
    expect(outcome(() => new SiteDate(Date.parse(instant), settings).format(pattern))).toBe(expected);
  },
);

test.each([
  ['en', 'short', '3/1/24'],
  ['en', 'medium', 'Mar 1, 2024'],
  ['en', 'long', 'March 1, 2024'],
  ['en', 'full', 'Friday, March 1, 2024'],
  ['en', 'short_time', '11:30 PM'],
  ['en', 'medium_datetime', 'Mar 1, 2024, 11:30:05 PM'],
  ['de', 'iso', '2024-03-01T23:30:05Z'],
  ['de', 'iso_date', '2024-03-01'],
  ['de', 'long', '1. März 2024'],
  ['en-GB', 'long', '1 March 2024'],
  ['pt_BR', 'long', '1 de março de 2024'],
  ['ja', 'long', '2024年3月1日'],
  ['th', 'yyyy', '2024'],
  ['xx', 'long', 'March 1, 2024'],
  ['not a language', 'long', 'March 1, 2024'],
  ['not a language', 'MMMM zzzz', 'March Coordinated Universal Time'],
])('in %s, %s gives %s', (language, format, expected) => {
  expect(SiteDate.inLanguage(date, language).format(format)).toBe(expected);
});

test('a bad pattern is explained', () => {
  expect(() => date.format('d at h')).toThrow('has the letter "t", which stands for nothing');
  expect(() => date.format('%Y-%m-%d')).toThrow('is written for strftime');
  expect(() => date.format('2006-01-02')).toThrow('is written for Go');
  expect(() => date.format('Jan 2, 2006')).toThrow('is written for Go');
  expect(() => date.format(null)).toThrow('needs a pattern');
});

test("its fields are those of the site's zone", () => {
  const { year, month, day } = parseDate('2023-12-31T20:00Z', { timeZone: 'Asia/Tokyo', language: 'en' });
  expect([year, month, day]).toEqual([2024, 1, 1]);
});

describe('with no zone of the site', () => {
  const read = (text: string, language = 'en') => parseDate(text, { timeZone: undefined, language });
  const evening = read('2024-12-31T20:00:00-08:00');

  test.each([
    ['2024-12-31T20:00:00-08:00', '2024-12-31T20:00:00-08:00'],
    ['1 Jan 2025 00:30 +0530', '2025-01-01T00:30:00+05:30'],
    ['Tue, 31 Dec 2024 20:00:00 EST', '2024-12-31T20:00:00-05:00'],
    ['2025-01-01 08:00 Asia/Tokyo', '2025-01-01T08:00:00+09:00'],
    ['2024-12-31 20:00 +0000', '2024-12-31T20:00:00Z'],
    ['2024-12-31 20:00', '2024-12-31T20:00:00Z'],
  ])('%s keeps its offset', (text, iso) => expect([read(text).iso, read(text).time]).toEqual([iso, Date.parse(iso)]));

  test('its fields and formats are those of its own clock', () => {
    expect([evening.year, evening.month, evening.day]).toEqual([2024, 12, 31]);
    expect(evening.rfc822).toBe('Tue, 31 Dec 2024 20:00:00 -0800');
    expect(evening.format('z, zzzz')).toBe('GMT-08:00, GMT-08:00');
    expect(SiteDate.inLanguage(evening, 'de').format('long')).toBe('31. Dezember 2024');
    expect(read('2025-01-01T00:30+05:30', 'de').format('long_time')).toBe('00:30:00 GMT+05:30');
  });

  test('a text without an offset is compared on that clock', () => {
    expect([evening.before('2025-01-01'), evening.before('2025-01-01T00:00Z')]).toEqual([true, false]);
  });
});

test('it prints as written, or else as ISO', () => {
  expect(String(SiteDate.inLanguage(date, 'de'))).toBe('2024-03-01 23:30:05');
  expect(String(new SiteDate(0, UTC))).toBe('1970-01-01');
  expect(String(new SiteDate(0, { timeZone: 'Asia/Tokyo', language: 'en' }))).toBe('1970-01-01T09:00:00+09:00');
  expect(JSON.stringify(date)).toBe('"2024-03-01 23:30:05"');
});

test.each([
  ['$page.date.substring(0, 4) $page.date.length() $page.date.split("-")[1]', '2024 10 03'],
  ['$page.due.toUpperCase() $data.d.on.replace("/", "<") $page.due.empty', 'MARCH 1, 2024 2024&lt;3&lt;1 false'],
  ['$page.date.startsWith("2024") $page.date.equals("2024-03-01") $page.date.equals($page.due)', 'true true true'],
  ['#set($text = "On 2024-03-01")$text.contains($page.date)', 'true'],
  ['$page.due.format("d MMM") $page.due.compareTo("2024-02-01")', '1 Mar 1'],
  ['$esc.json([$page.due, $data.d.on, $page.due.iso])', '["March 1, 2024","2024/3/1","2024-03-01T00:00:00Z"]'],
])('in a template it is also the text that was typed: %s', async (layout, expected) => {
  const s = await built({
    'content/a.md': page('date: 2024-03-01\ndue: March 1, 2024'),
    'data/d.json': '{ "on": "2024/3/1" }',
    'theme/layouts/page.vm': layout,
  });
  expect(s.out('/a/')).toBe(expected);
});

test('it compares with dates and with texts', () => {
  const same = parseDate('2024-03-02T00:30:05+01:00', UTC);
  expect([date.equals(same), date.compareTo(same), date.equals(date.time)]).toEqual([true, 0, false]);
  expect([date.before('2024-03-02'), date.after('2024-03-02'), date.after(new Date(0))]).toEqual([true, false, true]);
  expect(() => date.before(null)).toThrow('only with a date, not with null');
});

test('English dates in UTC never start Intl', async () => {
  vi.resetModules();
  vi.stubGlobal('Intl', undefined);
  onTestFinished(() => void vi.unstubAllGlobals());
  const fresh = await import('../../src/content/parse-date.js');
  expect(fresh.parseDate('1 Mar 2024 5pm', UTC).format('full_datetime')).toBe(
    'Friday, March 1, 2024 at 5:00:00 PM Coordinated Universal Time',
  );
});
