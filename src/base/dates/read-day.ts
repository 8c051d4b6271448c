import { daysInMonth, startOfDay } from './calendar.js';
import { DateError, impossibleDate, unknownDate } from './date-error.js';
import { namesIn } from './names.js';

type Day = readonly [year: number, month: number, day: number];

/** Words that add nothing: `the 1st of March`, `1er mars`, `1 de marzo de 2024`, `2024年3月1日`. */
const FILLERS = new Set('st nd rd th the of on at er le de del den um à г 年 月 日 년 월 일'.split(' '));
const TOKEN = /\d+|[\p{L}\p{M}]+|[^-\s.,/@\u2010-\u2015]/gu;
const DOTTED = /\d\. ?\d\d?\. ?\d{4}/;
/** Excel's `15-Mar-24`. */
const SHORT_YEAR = /(?<=^\d\d?-\p{L}+\.?-)\d\d(?= *$)/u;
/** Two-digit years from this one on are 19xx, as in the dates of email. */
const CENTURY_PIVOT = 50;

/** Midnight of the day that `text` names, on a clock that shows UTC. `written` is the whole date, for errors. */
export function readDay(text: string, written: string, language: string): number {
  const [year, month, day] = readFields(text, written, language);
  if (month < 1 || month > 12) throw impossibleDate(written, `There is no month ${month}: write year-month-day.`);
  const length = daysInMonth(year, month);
  if (day < 1 || day > length) throw impossibleDate(written, `${monthName(month)} ${year} has ${length} days.`);
  return startOfDay(year, month, day);
}

function readFields(text: string, written: string, language: string): Day {
  const inFull = text.replace(SHORT_YEAR, (year) => (Number(year) < CENTURY_PIVOT ? '20' : '19') + year);
  const tokens = inFull.toLowerCase().match(TOKEN) ?? [];
  const numbers = tokens.filter((token) => /^\d/.test(token));
  const words = tokens.filter((token) => !/^\d/.test(token) && !FILLERS.has(token));
  const day = words.length === 0 ? fromNumbers(numbers, written) : fromWords(words, numbers, written, language);
  if (day === undefined) throw unknownDate(written);
  return day;
}

/** English is understood in every site, and tried first since it needs no `Intl`. */
function fromWords(words: string[], numbers: string[], written: string, language: string): Day | undefined {
  for (const each of ['en', language]) {
    const { months, monthsAlone, weekdays } = namesIn(each);
    // From the end, since a weekday may look like a month: "mar." is Tuesday in French.
    const month = find(words.at(-1)!, months.long, monthsAlone.long, months.short);
    const others = month === undefined ? words : words.slice(0, -1);
    if (others.length > 1 || others.some((word) => !find(word, weekdays.long, weekdays.short))) continue;
    return month === undefined ? fromNumbers(numbers, written) : withMonth(month, numbers);
  }
  return undefined;
}

/** The place, from 1, of the only name that is `word` or starts with it. */
function find(word: string, ...lists: (readonly string[])[]): number | undefined {
  for (const list of lists) {
    const names = list.map((name) => name.toLowerCase().replace(/\.$/, ''));
    const fitting = names.filter((name) => (word.length < 3 ? name === word : name.startsWith(word)));
    if (fitting.length === 1) return names.indexOf(fitting[0]!) + 1;
  }
  return undefined;
}

function withMonth(month: number, numbers: string[]): Day | undefined {
  const [day = '1', year, ...more] = numbers.length === 1 ? [undefined, ...numbers] : numbers.toSorted(byLength);
  return year?.length === 4 && day.length <= 2 && more.length === 0 ? [Number(year), month, Number(day)] : undefined;
}

function fromNumbers(numbers: string[], written: string): Day | undefined {
  const shape = numbers.map(({ length }) => (length <= 2 ? 'n' : length)).join(' ');
  const [first = 0, second = 1, third = 1] = numbers.map(Number);
  if (shape === '8') return [Math.floor(first / 10_000), Math.floor(first / 100) % 100, first % 100];
  if (shape === '4' || shape === '4 n' || shape === '4 n n') return [first, second, third];
  if (shape === 'n n n') {
    throw new DateError(`The date "${written}" is ambiguous`, 'Write the year first and in full, such as 2024-03-01.');
  }
  if (shape !== 'n n 4') return undefined;
  const dayFirst: Day = [third, second, first];
  const monthFirst: Day = [third, first, second];
  if (first === second || first > 12 || first === 0 || second === 0) return dayFirst;
  if (second > 12) return monthFirst;
  if (DOTTED.test(written)) return dayFirst;
  throw new DateError(`The date "${written}" is ambiguous`, `Write ${offer(monthFirst)}, or ${offer(dayFirst)}.`);
}

function offer([year, month, day]: Day): string {
  return `${new Date(startOfDay(year, month, day)).toISOString().slice(0, 10)} for ${monthName(month)} ${day}`;
}

function monthName(month: number): string {
  return namesIn('en').months.long[month - 1]!;
}

function byLength(a: string, b: string): number {
  return a.length - b.length;
}
