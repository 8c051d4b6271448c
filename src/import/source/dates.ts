import { isTimeZone } from '../../base/dates/zone.js';
import { DateError, parseDate } from '../../content/parse-date.js';
import type { SiteDate } from '../../content/site-date.js';
import { textOf } from './values.js';

const YEAR_FIRST = /^(\d{4})[-/.]?(\d\d?)[-/.]?(\d\d?)(?!\d)(?:[T\s]+([01]?\d|2[0-3]):([0-5]?\d)(?!\d))?/;
const YEAR_LAST = /^(\d\d?)[-/.](\d\d?)[-/.](\d{4})/;
const DAY_IN_ADDRESS = /\/((?:19|20)\d\d)[/-](0[1-9]|1[0-2])[/-](0[1-9]|[12]\d|3[01])(?!\d)/;

/** Undefined where vsite does not read this spelling. */
export function strictDate(value: unknown, timeZone: string): SiteDate | undefined {
  try {
    const text = textOf(value)?.trim();
    return text === undefined ? undefined : parseDate(text, { timeZone, language: 'en' });
  } catch (thrown) {
    if (thrown instanceof DateError) return undefined;
    throw thrown;
  }
}

/** Reads a date, and reads odd ones as Ruby does: February 30 runs on into March, the day comes before the month, and the rest is ignored. */
export function readDate(value: unknown, timeZone: string): SiteDate | undefined {
  const strict = strictDate(value, timeZone);
  if (strict) return strict;
  const text = textOf(value)?.trim().replace(YEAR_LAST, '$3-$2-$1') ?? '';
  const [, year, month, day, hour, minute] = YEAR_FIRST.exec(text) ?? [];
  if (!(Number(month) >= 1 && Number(month) <= 12 && Number(day) >= 1 && Number(day) <= 31)) return undefined;
  const wall = new Date(Date.UTC(Number(year), Number(month) - 1, Number(day), Number(hour ?? 0), Number(minute ?? 0)));
  return strictDate(wall.toISOString().slice(0, hour === undefined ? 10 : 16), timeZone);
}

export function dateInAddress(address: string, timeZone: string): SiteDate | undefined {
  return strictDate(DAY_IN_ADDRESS.exec(address)?.slice(1).join('-'), timeZone);
}

export function timeZoneOf(value: unknown): string {
  const name = textOf(value);
  return name !== undefined && isTimeZone(name) ? name : 'UTC';
}

export function twoDigits(number: number): string {
  return String(number).padStart(2, '0');
}

/**
 * For a generator that shows each date in its own offset. vsite shows all in one zone, so this gives the zone of the most
 * common offset, where UTC would move a date to another day.
 */
export function zoneKeepingDays(values: readonly unknown[]): string {
  const texts = values.flatMap((value) => textOf(value) ?? []);
  const movedIn = (zone: string): number =>
    texts.filter(
      (text) => /^\d{4}-\d\d-\d\d/.test(text) && strictDate(text, zone)?.iso.slice(0, 10) !== text.slice(0, 10),
    ).length;
  const offsets = new Set(
    texts.flatMap((text) => /:\d\d(?:\.\d+)? ?([+-](?:0\d|1[0-2])):?[03]0$/.exec(text)?.[1] ?? []).map(Number),
  );
  // The names of these zones have the opposite sign.
  const zones = ['UTC', ...Array.from(offsets, (hours) => `Etc/GMT${hours > 0 ? '-' : '+'}${Math.abs(hours)}`)];
  return zones.map((zone) => ({ zone, moved: movedIn(zone) })).sort((a, b) => a.moved - b.moved)[0]!.zone;
}
