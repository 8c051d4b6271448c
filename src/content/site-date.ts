import { DAY } from '../base/dates/calendar.js';
import type { Moment } from '../base/dates/pattern.js';
import { readInstant } from '../base/dates/read-instant.js';
import type { DateSettings } from '../base/dates/settings.js';
import { formatMoment } from '../base/dates/styles.js';
import { offsetAt } from '../base/dates/zone.js';
import { callMethod, declareMembers, methodNames, ReadFromText } from '../vtl/host.js';

export type { DateSettings };

/** A date to compare with: another date, or a text such as `2024-03-01`. */
type OtherDate = SiteDate | Date | string;

/** Every object has these, with a meaning of its own. */
const OBJECT_METHODS = new Set(['toString', 'equals', 'hashCode']);

/**
 * A value that also has the methods of Java's String, which act on the text that it prints as. A subclass's own
 * methods come first. So a template that takes `2024-03-01` for a string works, although vsite has read it as a date.
 */
abstract class TextLike extends ReadFromText {}

for (const name of methodNames('').filter((name) => !OBJECT_METHODS.has(name))) {
  Object.defineProperty(TextLike.prototype, name, {
    value(this: TextLike, ...args: unknown[]): unknown {
      return callMethod(this.toString(), name, args);
    },
  });
}

/** An instant, seen in one zone and language. Templates can use every instance member that is not private. */
export class SiteDate extends TextLike {
  readonly #instant: number;
  readonly #settings: DateSettings;
  readonly #written: string | undefined;
  #knownMoment: Moment | undefined;

  constructor(epochMillis: number, settings: DateSettings, written?: string) {
    super();
    this.#instant = epochMillis;
    this.#settings = settings;
    this.#written = written;
  }

  /** The same date, with the names of months and days in another language. */
  static inLanguage(date: SiteDate, language: string): SiteDate {
    if (language === date.#settings.language) return date;
    return new SiteDate(date.#instant, { timeZone: date.#settings.timeZone, language }, date.#written);
  }

  get time(): number {
    return this.#instant;
  }

  get year(): number {
    return this.#moment.wall.getUTCFullYear();
  }

  get month(): number {
    return this.#moment.wall.getUTCMonth() + 1;
  }

  get day(): number {
    return this.#moment.wall.getUTCDate();
  }

  get iso(): string {
    return formatMoment(this.#moment, 'iso');
  }

  get rfc822(): string {
    return formatMoment({ ...this.#moment, language: 'en' }, 'EEE, dd MMM yyyy HH:mm:ss Z');
  }

  format(pattern: string): string {
    if (typeof pattern !== 'string') throw new Error('A date\'s format() needs a pattern, such as "d MMMM yyyy"');
    return formatMoment(this.#moment, pattern);
  }

  before(other: OtherDate): boolean {
    return this.compareTo(other) < 0;
  }

  after(other: OtherDate): boolean {
    return this.compareTo(other) > 0;
  }

  compareTo(other: OtherDate): number {
    if (typeof other === 'string') return Math.sign(this.#instant - readInstant(other, this.#settings).time);
    if (other instanceof SiteDate || other instanceof Date) return Math.sign(this.#instant - other.valueOf());
    throw new Error(`A date can be compared only with a date, not with ${String(other ?? null)}`);
  }

  equals(other: unknown): boolean {
    if (typeof other === 'string') return other === this.toString();
    return (other instanceof SiteDate || other instanceof Date) && other.valueOf() === this.#instant;
  }

  /** As it was written. A date that no one wrote prints as its ISO day, with the time unless that is midnight. */
  override toString(): string {
    return this.#written ?? this.format(this.#moment.wall.getTime() % DAY === 0 ? 'iso_date' : 'iso');
  }

  toJSON(): string {
    return this.toString();
  }

  override valueOf(): number {
    return this.#instant;
  }

  get #moment(): Moment {
    if (this.#knownMoment !== undefined) return this.#knownMoment;
    const instant = this.#instant;
    const { timeZone = 'UTC', language } = this.#settings;
    const offset = offsetAt(instant, timeZone);
    return (this.#knownMoment = { instant, offset, wall: new Date(instant + offset), timeZone, language });
  }
}

declareMembers(SiteDate, {
  'time: long': 'Milliseconds since 1970 began in UTC.',
  'year: int': 'The year.',
  'month: int': 'The month, from 1 to 12.',
  'day: int': 'The day of the month.',
  'iso: SafeText': 'The date in RFC 3339, such as 2024-03-01T23:30:00+01:00.',
  'rfc822: SafeText': 'The date as RSS has it, such as Fri, 01 Mar 2024 23:30:00 +0100.',
  'format(DatePattern pattern): SafeText': 'The date by a SimpleDateFormat pattern, or by a style such as long.',
  'before(Object other): boolean': 'Whether it is earlier than a date, or the text of one.',
  'after(Object other): boolean': 'Whether it is later than a date, or the text of one.',
  'compareTo(Object other): int': '-1, 0 or 1, as it is earlier than a date, the same or later.',
});
