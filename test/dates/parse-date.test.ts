import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { DateError, parseDate, parseIsoDate } from '../../src/content/parse-date.js';
import { SiteDate } from '../../src/content/site-date.js';
import { isTimeZone } from '../../src/base/dates/zone.js';

const UTC = { timeZone: 'UTC', language: 'en' };
const inZone = (timeZone) => ({ timeZone, language: 'en' });

function faultOf(text) {
  try {
    return parseDate(text, UTC).iso;
  } catch (thrown) {
    if (!(thrown instanceof DateError)) throw thrown;
    return `${thrown.message}. ${thrown.hint}`;
  }
}

// prettier-ignore
const SPELLINGS = {
  '2024-03-01T00:00:00Z': [
    '2024-03-01', '2024-3-1', '2024/3/1', '2024.03.01', '20240301', ' 2024-03-01 ', '2024‑03‑01', '2024. 3. 1.',
    'March 1, 2024', 'march 1 2024', 'Mar. 1st, 2024', '1 Mar 2024', '01-MAR-2024', '1Mar2024', '2024-Mar-01',
    'the 1st of March, 2024', 'Friday, March 1, 2024', 'Fri 2024-03-01', 'March\u00a01,\u00a02024', '2024年3月1日',
    '01.03.2024', '1. 3. 2024', '1-Mar-24', 'March 2024', '2024-03', '2024-03-01Z', '2024-03-01 UTC', '2024-02-29T24:00', '2024-03-01 12:00 am',
  ],
  '2024-03-01T23:30:00Z': [
    '2024-03-01 23:30', '2024-03-01T23:30:00', '2024-03-01t23:30:00z', '2024-03-01  23:30:00 UTC', '20240301T2330',
    '2024-03-01 15:30:00 -0800', '2024-03-01 15:30 -8', '2024-03-02T00:30+01:00', '2024-03-02 05:00 GMT+5:30',
    '20240302T003000+0100', '2024-03-01 11:30 PM', '2024/3/1 11:30pm', 'March 1, 2024 at 11:30\u202fp.m.',
    '11:30 pm, 1 March 2024', '23:30 Sat 1 March 2024', 'Fri, 01 Mar 2024 23:30:00 GMT', '1 Mar 2024 18:30 EST',
    'Fri, 01 Mar 2024 15:30:00 -0800 (PST)', 'Fri Mar  1 23:30:00 UTC 2024', 'Fri Mar 1 15:30:00 2024 -0800',
    'Sat Mar 02 2024 00:30:00 GMT+0100 (Central European Standard Time)', '2024-03-02 00:30:00 +0100 CET',
    '2024-03-02T00:30+01:00[Europe/Berlin]', '2024-03-02 08:30 Asia/Tokyo', '2024-03-01 23:30:00.000000',
    '23:30 UTC 1 March 2024', '2024-03-01 23:30 +0000 UTC',
  ],
  '2024-03-25T00:00:00Z': ['25/03/2024', '3/25/2024', '25.3.2024', '3.25.2024', '25-03-2024'],
  '2024-03-03T00:00:00Z': ['03/03/2024'],
  '2024-09-02T17:00:00Z': ['Sept. 2nd, 2024 5pm', '5 PM Sept 2 2024', '17:00 Sept 2024 2'],
  '2024-03-01T08:00:00Z': ['2024-03-01 -0800', '2024-03-01-08:00', '2024-3-1 8:00'],
  '2024-03-01T12:00:00.120Z': ['2024-03-01T12:00:00.12Z', '2024-03-01 12:00:00,1209 pm'],
  '2024-04-03T10:00:00Z': ['3.4.2024 10:00', '03-Apr-24 10:00'],
  '1955-03-15T00:00:00Z': ['15-Mar-55'],
  '2016-12-31T23:59:59Z': ['2016-12-31T23:59:60Z'],
  '0099-01-01T00:00:00Z': ['0099-01-01'],
};

describe('parseDate', () => {
  const cases = Object.entries(SPELLINGS).flatMap(([iso, texts]) => texts.map((text) => [text, iso]));
  test.each(cases)('%s', (text, iso) => {
    const date = parseDate(text, UTC);
    expect([date.iso, String(date)]).toEqual([iso, text]);
  });

  test.each([
    ['03/04/2024', 'is ambiguous. Write 2024-03-04 for March 4, or 2024-04-03 for April 3.'],
    ['3-4-2024 10:00', 'is ambiguous'],
    ['24-03-01', 'Write the year first and in full'],
    ['2024-02-30', 'does not exist. February 2024 has 29 days.'],
    ['29 Feb 1900', 'February 1900 has 28 days'],
    ['2024-03-00', 'March 2024 has 31 days'],
    ['2024-13-01', 'There is no month 13'],
    ['13/13/2024', 'There is no month 13'],
    ['2024-03-01 25:00', 'Times run from'],
    ['2024-03-01T10:60', 'Times run from'],
    ['2024-03-01 13:00 am', 'Times run from'],
    ['2024-03-01 10:00 IST', 'The time zone "IST"'],
    ['2024-03-01 10:00 Mars/Olympus', 'The time zone "Mars/Olympus"'],
    ['2024-03-01T10:00+25:00', 'The time zone "+25:00"'],
  ])('%s is refused', (text, fault) => expect(faultOf(text)).toContain(fault));

  // prettier-ignore
  test.each([
    '', 'soon', '12:30', 'March 1', '1 Mar 24', 'Ma 1 2024', 'March April 2024', '2024-03-01 maybe', '1709251200',
    '2024-03-01 10', '2024-W09', '2024-03-01?', 'March 1-3, 2024', '2024-03-01 10:00-11:00 pm', 'x'.repeat(10_000),
  ])('a text that names no day is refused (%#)', (text) => expect(faultOf(text)).toContain('is not a date'));

  test.each([
    ['de', 'Freitag, 1. März 2024'],
    ['fr', 'ven. 1er mars 2024'],
    ['es', '1 de marzo de 2024'],
    ['ru', '1 марта 2024 г.'],
    ['de', 'March 1, 2024'],
  ])('a site in %s reads %s', (language, text) => {
    expect(parseDate(text, { timeZone: 'UTC', language }).iso).toBe('2024-03-01T00:00:00Z');
  });

  test.each([
    ['2024-03-01', 'America/Los_Angeles', '2024-03-01T00:00:00-08:00'],
    ['2024-03-01T23:30Z', 'Asia/Kolkata', '2024-03-02T05:00:00+05:30'],
    ['2024-03-31 02:30', 'Europe/Berlin', '2024-03-31T03:30:00+02:00'],
    ['2024-03-31 03:00', 'Europe/Berlin', '2024-03-31T03:00:00+02:00'],
    ['2024-10-27 02:30', 'Europe/Berlin', '2024-10-27T02:30:00+02:00'],
    ['2024-10-27 03:00', 'Europe/Berlin', '2024-10-27T03:00:00+01:00'],
    ['2018-11-04', 'America/Sao_Paulo', '2018-11-04T01:00:00-02:00'],
    ['1850-01-01', 'Europe/Berlin', '1850-01-01T00:00:00+00:53'],
  ])('%s in %s', (text, zone, iso) => expect(parseDate(text, inZone(zone)).iso).toBe(iso));

  test('reads back what dates print', () => {
    const seconds = fc.integer({ min: -2e9, max: 4e9 });
    const zone = fc.constantFrom('UTC', 'Europe/Berlin', 'America/St_Johns', 'Pacific/Apia');
    const pattern = fc.constantFrom('iso', 'EEE, d MMM yyyy HH:mm:ss Z', "MMMM d, y 'at' h:mm:ss a XXX");
    const check = (second, timeZone, format) =>
      parseDate(new SiteDate(second * 1000, inZone(timeZone)).format(format), UTC).time === second * 1000;
    fc.assert(fc.property(seconds, zone, pattern, check), { seed: 1, numRuns: 1000 });
  });
});

test('parseIsoDate takes only real ISO dates', () => {
  expect(parseIsoDate('2024-03-01 23:30:00 -0800', UTC)?.iso).toBe('2024-03-02T07:30:00Z');
  const others = ['', '2024', '2024-02-30', '2024-03-01-a', '2024-03-01 25:00', '2024/03/01', '0800-12-3456'];
  expect(others.filter((text) => parseIsoDate(text, UTC))).toEqual([]);
});

test('isTimeZone', () => {
  expect(['UTC', 'Europe/Berlin', 'Berlin', '+01:00', ''].map(isTimeZone)).toEqual([true, true, false, false, false]);
});
