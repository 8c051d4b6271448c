import { type Report, warning } from '../base/diagnostics/diagnostic.js';
import type { SourceText } from '../base/diagnostics/source-text.js';
import { readBooleanWord } from './booleans.js';
import { type Parsed, PlainScalar } from './formats/parsed.js';
import { frozenMapping } from './mappings.js';
import { readNumber } from './numbers.js';
import { DateError, parseDate, parseIsoDate } from './parse-date.js';
import { type DateSettings, SiteDate } from './site-date.js';

const WORDS = new Map<string, boolean | null>([
  ...['true', 'True', 'TRUE'].map((word) => [word, true] as const),
  ...['false', 'False', 'FALSE'].map((word) => [word, false] as const),
  ...['null', 'Null', 'NULL', '~'].map((word) => [word, null] as const),
]);

const YEAR = String.raw`(?:1[89]|20)\d\d`;
const MONTH = String.raw`(?:Jan(?:uary)?|Feb(?:ruary)?|Mar(?:ch)?|Apr(?:il)?|May|June?|July?|Aug(?:ust)?|Sep(?:t|tember)?|Oct(?:ober)?|(?:Nov|Dec)(?:ember)?)\.?`;
const DAY = String.raw`[0-3]?\d`;
const DOTTED_DAY = String.raw`(?:0?[1-9]|[12]\d|3[01])\. ?(?:0?[1-9]|1[0-2])\. ?${YEAR}`;
const WHOLE_DAYS = [
  String.raw`${YEAR}(?:-[01]?\d-|/[01]?\d/)${DAY}`,
  `${DAY}/${DAY}/${YEAR}`,
  DOTTED_DAY,
  `${MONTH} ${DAY},? ${YEAR}`,
  `${DAY}[ -]${MONTH}[ -]${YEAR}`,
  String.raw`${DAY}-${MONTH}-\d\d`,
];
const TIME = String.raw`[T ]\d\d?:\d\d(?::[\d.]+)?(?: ?[AP]M)?(?: ?(?:Z|[+-][\d:]+))?`;

/** What can only be meant as a date, unlike a part number (1234-56-78), a version (2024.3.1) or a month. */
const DATE_SHAPE = new RegExp(`^(?:${WHOLE_DAYS.join('|')})(?:${TIME})?$`, 'i');

const DOTTED_SHAPE = new RegExp(`^${DOTTED_DAY}$`);

/** The dates that may have been meant as text: those in quotes, and those that could be a version, as `1.2.2024` could. */
export const doubtfulDates = new WeakSet<SiteDate>();

/** Turns what was parsed from one file into what templates see: deep-frozen, by the same rules for every format. */
export class ValueReader {
  readonly #source: SourceText;
  readonly #settings: DateSettings;
  readonly #report: Report;
  #hasWarned = false;

  constructor(source: SourceText, settings: DateSettings, report: Report) {
    this.#source = source;
    this.#settings = settings;
    this.#report = report;
  }

  read(parsed: Parsed): unknown {
    if (typeof parsed === 'string') return this.#quoted(parsed);
    if (parsed instanceof PlainScalar) return this.#bare(parsed);
    if (Array.isArray(parsed)) return Object.freeze(parsed.map((item) => this.read(item)));
    if (!(parsed instanceof Map)) return parsed;
    return frozenMapping(Array.from(parsed, ([key, value]) => [key, this.read(value)] as const));
  }

  /** JSON has no other way to write a date. Quoted text that only resembles a date gets no warning. */
  #quoted(text: string): unknown {
    const date = this.#date(text, text);
    if (!(date instanceof SiteDate)) return text;
    doubtfulDates.add(date);
    return date;
  }

  #bare({ text, spelling, isCode }: PlainScalar): unknown {
    if (WORDS.has(spelling)) return WORDS.get(spelling);
    const value = readBooleanWord(text) ?? readNumber(text, spelling, isCode) ?? this.#date(text, spelling) ?? text;
    if (value instanceof SiteDate && DOTTED_SHAPE.test(text)) doubtfulDates.add(value);
    if (!(value instanceof DateError)) return value;
    // Warns once for a file, or a column of such dates would hide all other messages.
    if (!this.#hasWarned) {
      const at = this.#source.at(Math.max(0, this.#source.text.indexOf(text)), text.length);
      // The value may be a code that only looks like a date, and it still prints as typed.
      const details = { at, hint: value.hint, isSuspicion: true };
      this.#report(warning('invalid-date', `${value.message}, so it was read as text.`, details));
    }
    this.#hasWarned = true;
    return text;
  }

  #date(text: string, spelling: string): SiteDate | DateError | undefined {
    try {
      const settings = this.#settings;
      const date =
        parseIsoDate(spelling, settings, text) ??
        (DATE_SHAPE.test(spelling) ? parseDate(spelling, settings, text) : undefined);
      return date && (Object.freeze(date) as SiteDate);
    } catch (error) {
      if (!(error instanceof DateError)) throw error;
      return error;
    }
  }
}
