import { memoizeGlobally } from '../lazy.js';
import { DAY, daysInMonth, HOUR, MINUTE, startOfDay } from './calendar.js';
import { DateError, impossibleDate, unknownDate } from './date-error.js';
import { readDay } from './read-day.js';
import type { DateSettings } from './settings.js';
import { fixedZone, instantOf, isTimeZone, parseOffset } from './zone.js';

export interface Instant {
  /** Milliseconds since 1970 began in UTC. */
  readonly time: number;
  /** The zone to show it in: the site's, or else the one that its text names. */
  readonly timeZone: string | undefined;
}

const ISO = /^\d{4}-\d\d-\d\d(?:[Tt ](\d\d):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?(?: ?([Zz]|[-+]\d\d(?::?\d\d)?))?)?$/;

const OFFSET = String.raw`(?:UTC|GMT)? ?[-+]\d\d?(?::?\d\d)?(?![-\d])`;
const ZONE_ID = String.raw`[a-z]+/[-+\w/]+`;
/** Most end in T, as do three names of days and months. */
const ABBREVIATION = String.raw`(?:z|ut|utc|msk|(?!sat|sept|oct)[a-z]{2,3}t)\b`;
const CLOCK = String.raw`(?<hour>\d\d?)(?=:\d| ?[ap]\.?m\b)(?::(?<minute>\d\d)(?::(?<second>\d\d)(?:[.,](?<fraction>\d+))?)?)?`;
/** An abbreviation after an offset only repeats it, as in Go's `+0100 CET`. */
const ZONE = String.raw`(?<offset>${OFFSET})(?: [a-z]{3,5}$)?|(?<zone>${ZONE_ID}|${ABBREVIATION})`;
const HALF = String.raw`(?: ?(?<half>[ap])\.?m\b\.?)?`;
const TIME = new RegExp(String.raw`(?:(?<=\d)[T_]|(?<![-+:\d]))${CLOCK}${HALF}(?: ?(?:${ZONE}))?`, 'i');
const ZONE_AT_END = new RegExp(String.raw`(?<=\d)(?: |(?=z$|[-+]\d\d:))(?:${ZONE})$`, 'i');
const BASIC_ISO = /^(\d{8}T\d\d)(\d\d)(\d\d)?/i;
/** JavaScript ends a date with `(Central European Time)`, and Java with `[Europe/Berlin]`, both after the offset. */
const REMARK = /(?<=[-+][\d:]{4,5}|Z) ?(?:\([^()]*\)|\[[^[\]]*\])$/;
const MAX_LENGTH = 200;

/** Hours ahead of UTC: the abbreviations of RFC 2822, and others that have one common meaning. */
// prettier-ignore
const ABBREVIATIONS: Readonly<Record<string, number>> = {
  Z: 0, UT: 0, UTC: 0, GMT: 0, EST: -5, EDT: -4, CST: -6, CDT: -5, MST: -7, MDT: -6, PST: -8, PDT: -7,
  AKST: -9, AKDT: -8, HST: -10, WET: 0, WEST: 1, BST: 1, CET: 1, CEST: 2, EET: 2, EEST: 3, MSK: 3, SAST: 2,
  HKT: 8, SGT: 8, JST: 9, KST: 9, AWST: 8, ACST: 9.5, ACDT: 10.5, AEST: 10, AEDT: 11, NZST: 12, NZDT: 13,
};

/** The instant of a real date in ISO's usual form, or else undefined. It is quick, above all to say no. */
export function readIsoInstant(text: string, timeZone: string | undefined): Instant | undefined {
  const match = text[4] === '-' && text[7] === '-' ? ISO.exec(text) : null;
  if (match === null) return undefined;
  const [year, month, day] = [+text.slice(0, 4), +text.slice(5, 7), +text.slice(8, 10)];
  if (month < 1 || month > 12 || day < 1 || (day > 28 && day > daysInMonth(year, month))) return undefined;
  const time = timeOfDay(Number(match[1] ?? 0), match[2], match[3], match[4]);
  return time === undefined ? undefined : inZone(startOfDay(year, month, day) + time, match[5], timeZone);
}

/** The instant of a date in any of the ways that people and programs write one. It throws a DateError. */
export function readInstant(written: string, settings: DateSettings): Instant {
  return readIsoInstant(written, settings.timeZone) ?? readFreeForm(written, settings);
}

function readFreeForm(written: string, { timeZone, language }: DateSettings): Instant {
  if (written.length > MAX_LENGTH) throw unknownDate(`${written.slice(0, 40)}…`);
  const text = tidy(written);
  const clock = TIME.exec(text)?.groups ?? {};
  const rest = text.replace(TIME, ' ').replace(/ +/g, ' ');
  const ending = clock.offset || clock.zone ? undefined : ZONE_AT_END.exec(rest)?.groups;
  const { hour = '0', minute, second, fraction, half, offset, zone = offset } = { ...clock, ...ending };
  const midnight = readDay(ending === undefined ? rest : rest.replace(ZONE_AT_END, ''), written, language);
  const time = timeOfDay(hourOfDay(Number(hour), half), minute, second, fraction);
  if (time === undefined) throw impossibleDate(written, 'Times run from 00:00 to 23:59, or from 12:00 am to 11:59 pm.');
  const instant = inZone(midnight + time, zone?.replace(' ', ''), timeZone);
  if (instant !== undefined) return instant;
  throw new DateError(
    `The time zone "${zone}" in the date "${written}" is unknown or ambiguous`,
    'Write its offset from UTC, such as +05:30, or its name, such as Asia/Kolkata.',
  );
}

function tidy(written: string): string {
  const plain = written.normalize('NFKC').replaceAll('\u2212', '-').replace(/\s+/g, ' ').trim();
  return plain
    .replace(REMARK, '')
    .replace(BASIC_ISO, (_, start, minute, second = '00') => `${start}:${minute}:${second}`);
}

/** `13:00 pm` says the same thing twice, but `13:00 am` is no time. */
function hourOfDay(hour: number, half: string | undefined): number {
  if (half === undefined) return hour;
  if (half.toLowerCase() === 'a') return hour > 12 ? Infinity : hour % 12;
  return hour < 12 ? hour + 12 : hour;
}

/** Takes ISO's `24:00`, and counts a leap second as the second before it. */
function timeOfDay(hour: number, minute = '0', second = '0', fraction = ''): number | undefined {
  const millis = Math.min(+second, 59) * 1000 + Number(fraction.slice(0, 3).padEnd(3, '0'));
  const time = hour * HOUR + +minute * MINUTE + millis;
  return +minute > 59 || +second > 60 || time > DAY ? undefined : time;
}

function inZone(wall: number, named: string | undefined, siteZone: string | undefined): Instant | undefined {
  if (named === undefined) return { time: instantOf(wall, siteZone ?? 'UTC'), timeZone: siteZone };
  const zone = zoneNamed(named);
  return zone === undefined ? undefined : { time: instantOf(wall, zone), timeZone: siteZone ?? zone };
}

const zoneNamed = memoizeGlobally((name: string) => {
  if (name.includes('/')) return isTimeZone(name) ? name : undefined;
  const hours = ABBREVIATIONS[name.toUpperCase()];
  const offset = hours === undefined ? parseOffset(name) : hours * HOUR;
  return offset === undefined ? undefined : fixedZone(offset);
});
