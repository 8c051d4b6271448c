import { memoizeGlobally } from '../lazy.js';
import { DAY, MINUTE } from './calendar.js';
import { isAmericanEnglish, localesFor } from './settings.js';

/** No zone has changed its offset and changed it back within this time. */
const STEADY_SPAN = 4 * DAY;
const OFFSET = /^(?:UTC|GMT)?([-+])(\d\d?)(?::?([0-5]\d))?(?::\d\d)?$/i;
/** Each of these knows the abbreviations of its own part of the world. */
const ABBREVIATING_LOCALES = ['en-US', 'en-GB', 'en-AU', 'en-IN', 'en-ZA', 'en-CA', 'en-SG', 'en-HK', 'ja'];

/** Whether `name` is an IANA zone such as `Europe/Berlin`, or `UTC`. */
export function isTimeZone(name: string): boolean {
  // Newer versions of Node also take bare offsets, and a site must not depend on that.
  if (!/^[a-z]/i.test(name)) return false;
  try {
    offsetAt(0, name);
    return true;
  } catch {
    return false;
  }
}

/** The zone whose clocks always have this offset. Its name is the offset, such as `-08:00`. */
export function fixedZone(offset: number): string {
  return offset === 0 ? 'UTC' : offsetText(offset);
}

/** The name of a fixed offset, such as `GMT-08:00`, as Java names it. Undefined for a zone that `Intl` knows. */
export function fixedZoneName(timeZone: string): string | undefined {
  return /^[-+]/.test(timeZone) ? `GMT${timeZone}` : undefined;
}

/** How far the zone's clocks are ahead of UTC at an instant, in milliseconds. It is always whole minutes. */
export function offsetAt(instant: number, timeZone: string): number {
  return timeZone === 'UTC' ? 0 : offsetFinder(timeZone)(instant);
}

/** When the zone's clocks show `wall`. A time shown twice is the first, and a skipped one moves on by the gap. */
export function instantOf(wall: number, timeZone: string): number {
  const before = offsetAt(wall - DAY, timeZone);
  const after = offsetAt(wall + DAY, timeZone);
  if (before === after) return wall - before;
  return wall - ([before, after].find((offset) => offsetAt(wall - offset, timeZone) === offset) ?? before);
}

/** Reads `+01:00`, `-0800`, `+1` or `GMT+1`, into milliseconds. */
export function parseOffset(text: string): number | undefined {
  const match = OFFSET.exec(text);
  if (match === null || Number(match[2]) > 18) return undefined;
  return (match[1] === '-' ? -1 : 1) * (Number(match[2]) * 60 + Number(match[3] ?? 0)) * MINUTE;
}

/** An offset as text, such as `+01:00`. */
export function offsetText(offset: number): string {
  return (offset < 0 ? '-' : '+') + new Date(Math.abs(offset)).toISOString().slice(11, 16);
}

/** A zone's short name, such as `CET`, or `GMT+03:00` for a zone with no well-known abbreviation. */
export function shortZoneName(instant: number, timeZone: string): string {
  if (timeZone === 'UTC') return 'UTC';
  for (const locale of fixedZoneName(timeZone) ? [] : ABBREVIATING_LOCALES) {
    const name = nameFinder(`${timeZone} short ${locale}`)(instant);
    if (/^[A-Z]+$/.test(name)) return name;
  }
  return `GMT${offsetText(offsetAt(instant, timeZone))}`;
}

export function longZoneName(instant: number, timeZone: string, language: string): string {
  if (timeZone === 'UTC' && isAmericanEnglish(language)) return 'Coordinated Universal Time';
  return fixedZoneName(timeZone) ?? nameFinder(`${timeZone} long ${language}`)(instant);
}

const nameFinder = memoizeGlobally((key: string) => {
  const [timeZone, timeZoneName, language] = key.split(' ') as [string, 'short' | 'long', string];
  const formatter = new Intl.DateTimeFormat(localesFor(language), { timeZone, timeZoneName });
  return (instant: number) => formatter.formatToParts(instant).find(({ type }) => type === 'timeZoneName')!.value;
});

const offsetFinder = memoizeGlobally((timeZone: string) => {
  if (fixedZoneName(timeZone)) {
    const offset = parseOffset(timeZone)!;
    return () => offset;
  }
  const formatter = new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' });
  const exact = (instant: number): number => parseOffset(formatter.format(instant).split('GMT')[1] ?? '') ?? 0;
  const atSpan = memoizeGlobally((span: number) => exact(span * STEADY_SPAN), 20_000);
  return (instant: number) => {
    const span = Math.floor(instant / STEADY_SPAN);
    const offset = atSpan(span);
    return offset === atSpan(span + 1) ? offset : exact(instant);
  };
});
