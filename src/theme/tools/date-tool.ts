import { readByPattern } from '../../base/dates/read-by-pattern.js';
import { isBareStyle } from '../../base/dates/styles.js';
import { DateError, parseDate } from '../../content/parse-date.js';
import { type DateSettings, SiteDate } from '../../content/site-date.js';
import { declareMembers, EngineTool, toText, warnCaller } from '../../vtl/host.js';
import type { Clock } from './clock.js';
import { FROM_NOW, Interval, RELATIVE, SIGNED, type Wording } from './interval.js';
import { isStringValue } from './strings.js';
import { warnOfUnreadDate } from './unread-text.js';
import { numericValue } from './values.js';

/** JavaScript's dates end a little beyond this. */
const MAX_MILLIS = 8e15;

/** `$date`. It takes dates, texts of them and milliseconds since 1970, and gives null for anything else. */
export class DateTool extends EngineTool {
  readonly #settings: DateSettings;
  readonly #clock: Clock;

  constructor(settings: DateSettings, clock: Clock) {
    super();
    this.#settings = settings;
    this.#clock = clock;
  }

  format(...args: unknown[]): string | null {
    const [first, second, third, fourth] = args.length === 1 ? ['default', ...args] : args;
    if (first == null) return null;
    if (first instanceof SiteDate && isStringValue(second)) {
      warnCaller({
        code: 'method-arguments',
        message: 'format takes the pattern first, and then the date.',
        hint: `Write $date.format("${String(second)}", …).`,
      });
      return null;
    }
    const pattern = toText(first);
    if (isBareStyle(pattern) && isStringValue(second) && isBareStyle(String(second))) {
      const given = this.#read(third);
      const date = given && SiteDate.inLanguage(given, toText(fourth ?? this.#settings.language));
      if (pattern === String(second)) return this.format(pattern, date, fourth);
      return date && `${date.format(`${pattern}_date`)}, ${date.format(`${second}_time`)}`;
    }
    if (args.length === 4) {
      warnCaller({
        code: 'method-arguments',
        message: 'With a pattern, format takes a date and a language, and no fourth argument.',
        hint: 'The time zone is the "timeZone" of the config.',
      });
    }
    const date = this.#read(second);
    // In VelocityTools a bare style shows the time too, unlike in a date's own format().
    const format = isBareStyle(pattern) ? `${pattern}_datetime` : pattern;
    return date && SiteDate.inLanguage(date, toText(third ?? this.#settings.language)).format(format);
  }

  toDate(...args: unknown[]): SiteDate | null {
    const [pattern, value, language] = args;
    // Templates use its null to ask whether a text is a date, so it does not warn.
    const read = (given: unknown): SiteDate | null => this.#read(given, { warns: false });
    if (args.length === 1 || !isStringValue(value)) return read(args.length === 1 ? pattern : value);
    if (pattern == null) return null;
    if (isBareStyle(toText(pattern))) return read(value);
    const settings = { ...this.#settings, language: toText(language ?? this.#settings.language) };
    const found = readByPattern(String(value), toText(pattern), settings);
    return found ? new SiteDate(found.time, { ...this.#settings, timeZone: found.timeZone }) : null;
  }

  getYear(...date: unknown[]): number | null {
    return this.#givenOrNow(date)?.year ?? null;
  }

  getMonth(...date: unknown[]): number | null {
    const given = this.#givenOrNow(date);
    return given && given.month - 1;
  }

  getDay(...date: unknown[]): number | null {
    return this.#givenOrNow(date)?.day ?? null;
  }

  difference(from: unknown, to: unknown): Interval | null {
    return this.#between(from, to, SIGNED);
  }

  whenIs(...dates: unknown[]): Interval | null {
    const [first, second] = dates;
    return dates.length === 1 ? this.#between(this.getDate(), first, FROM_NOW) : this.#between(first, second, RELATIVE);
  }

  get(...formats: unknown[]): string | null {
    return this.format(...formats, this.getDate());
  }

  getDate(): SiteDate {
    return new SiteDate(this.#clock.now(), this.#settings);
  }

  getSystemDate(): SiteDate {
    return this.getDate();
  }

  getSystemTime(): number {
    return this.#clock.now();
  }

  override toString(): string {
    return this.getDate().format('medium_datetime');
  }

  #between(from: unknown, to: unknown, wording: Wording): Interval | null {
    const [start, end] = [this.#read(from), this.#read(to)];
    return start && end && new Interval(end.time - start.time, wording);
  }

  #givenOrNow(args: unknown[]): SiteDate | null {
    return args.length === 0 ? this.getDate() : this.#read(args[0]);
  }

  #read(value: unknown, { warns = true } = {}): SiteDate | null {
    if (value instanceof SiteDate) return value;
    if (isStringValue(value)) return this.#parse(String(value), warns);
    const millis = Math.trunc(Number(value instanceof Date ? value : numericValue(value)));
    return Math.abs(millis) <= MAX_MILLIS ? new SiteDate(millis, this.#settings) : null;
  }

  #parse(text: string, warns: boolean): SiteDate | null {
    try {
      return parseDate(text, this.#settings);
    } catch (thrown) {
      if (!(thrown instanceof DateError)) throw thrown;
      if (warns) warnOfUnreadDate(text, thrown);
      return null;
    }
  }
}

declareMembers(DateTool, {
  'format(Object date): SafeText?': 'The date and time in the style medium.',
  'format(DatePattern pattern, Object date, [String language]): SafeText?': 'The date by a pattern or a style.',
  'format(String dateStyle, String timeStyle, Object date, [String language]): SafeText?':
    'The date in one style and the time in another.',
  'toDate(Object value): Date?': 'The date that a text or a number of milliseconds names.',
  'toDate(String pattern, String text, [String language]): Date?': 'The date that a text names, read by a pattern.',
  'getYear([Object date]): int?': 'The year.',
  'getMonth([Object date]): int?': 'The month, from 0 as in Java.',
  'getDay([Object date]): int?': 'The day of the month.',
  'difference(Object from, Object to): Interval?': 'The time between two dates, such as 3 days.',
  'whenIs(Object date, [Object other]): Interval?': 'The same in words, such as 3 days later or 3 days ago.',
  'get(String format, [String timeStyle]): SafeText?': 'The current time by a pattern or a style. Not in a site.',
  'getDate(): Date': 'The current time. Not in a site.',
  'getSystemDate(): Date': 'The current time. Not in a site.',
  'getSystemTime(): long': 'The current time in milliseconds. Not in a site.',
});
