import { memoizeGlobally } from '../lazy.js';
import { HOUR, startOfDay, type WeekRule } from './calendar.js';
import { isAmericanEnglish, localesFor } from './settings.js';

type Widths = Readonly<Record<'short' | 'long', readonly string[]>>;

/** A language's words for the parts of a date. */
export interface DateNames {
  /** As they are written beside a day, which in many languages is another grammatical case. */
  readonly months: Widths;
  readonly monthsAlone: Widths;
  /** From Monday. */
  readonly weekdays: Widths;
  readonly dayPeriods: readonly string[];
  readonly eras: readonly string[];
  readonly week: WeekRule;
}

interface LocaleWithWeeks {
  readonly weekInfo?: Partial<WeekRule>;
  getWeekInfo?(): Partial<WeekRule>;
}

/** Pattern letters always mean the Gregorian calendar, whichever one the language prefers. */
export const GREGORIAN = { timeZone: 'UTC', calendar: 'gregory', numberingSystem: 'latn' } as const;

const MONTHS = abbreviated('January February March April May June July August September October November December');
const ENGLISH: DateNames = {
  months: MONTHS,
  monthsAlone: MONTHS,
  weekdays: abbreviated('Monday Tuesday Wednesday Thursday Friday Saturday Sunday'),
  dayPeriods: ['AM', 'PM'],
  eras: ['BC', 'AD'],
  week: { firstDay: 7, minimalDays: 1 },
};

export const namesIn = memoizeGlobally((language: string) =>
  isAmericanEnglish(language) ? ENGLISH : askIntl(language),
);

function abbreviated(names: string): Widths {
  const long = names.split(' ');
  return { long, short: long.map((name) => name.slice(0, 3)) };
}

function askIntl(language: string): DateNames {
  const locales = localesFor(language);
  const words = (instants: number[], options: Intl.DateTimeFormatOptions, type?: string): string[] => {
    const formatter = new Intl.DateTimeFormat(locales, { ...GREGORIAN, ...options });
    const part = (instant: number): string | undefined =>
      formatter.formatToParts(instant).find((each) => each.type === type)?.value;
    return instants.map((instant) => part(instant) ?? formatter.format(instant));
  };
  const months = Array.from({ length: 12 }, (_, index) => startOfDay(2024, index + 1, 1));
  const fromMonday = Array.from({ length: 7 }, (_, index) => startOfDay(2024, 1, index + 1));
  const monthsAlone = byWidth((month) => words(months, { month }));
  return {
    monthsAlone,
    // Beside a day, some languages show only the month's number.
    months: byWidth((month) =>
      words(months, { month, day: 'numeric' }, 'month').map((name, index) =>
        /\p{L}/u.test(name) ? name : monthsAlone[month][index]!,
      ),
    ),
    weekdays: byWidth((weekday) => words(fromMonday, { weekday, month: 'long', day: 'numeric' }, 'weekday')),
    dayPeriods: words([9 * HOUR, 15 * HOUR], { hour: 'numeric', hour12: true }, 'dayPeriod'),
    eras: words([startOfDay(-1, 1, 1), 0], { era: 'short', year: 'numeric' }, 'era'),
    week: weekRule(Intl.DateTimeFormat.supportedLocalesOf(locales)[0]!),
  };
}

function byWidth(names: (width: keyof Widths) => string[]): Widths {
  return { short: names('short'), long: names('long') };
}

/** Versions of Node differ in how they offer this, and the newest leave out `minimalDays`. */
function weekRule(tag: string): WeekRule {
  const locale = new Intl.Locale(tag) as LocaleWithWeeks;
  const { firstDay = 1, minimalDays = firstDay === 1 ? 4 : 1 } = locale.getWeekInfo?.() ?? locale.weekInfo ?? {};
  return { firstDay, minimalDays };
}
