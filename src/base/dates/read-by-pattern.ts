import { escapeRegExp } from '../text-search.js';
import { DateError } from './date-error.js';
import { namesIn } from './names.js';
import { type PatternPart, splitPattern } from './pattern.js';
import { type Instant, readInstant } from './read-instant.js';
import type { DateSettings } from './settings.js';

const ZONE = String.raw`(?:UTC|GMT)?[-+]\d\d?(?::?\d\d)?|[a-z]+(?:/[\w/]+)?`;
const NUMERIC_LETTERS = 'yYdHkKhmsSwWDFu';
/** Two-digit years from this one on are 19xx, as in POSIX. Java's choice moves with the clock. */
const CENTURY_PIVOT = 69;

/** Java's `SimpleDateFormat.parse`, except that an impossible date is refused, not moved. Else undefined. */
export function readByPattern(text: string, pattern: string, settings: DateSettings): Instant | undefined {
  const parts = splitPattern(pattern);
  const sources = parts.map((part, index) => sourceOf(part, parts[index + 1], settings.language));
  const match = new RegExp(`^${sources.join('')}`, 'i').exec(text);
  if (match === null) return undefined;
  const letters = parts.filter((part) => typeof part !== 'string');
  const fields = Object.fromEntries(letters.map(({ name }, index) => [name, match[index + 1]!]));
  try {
    return readInstant(spellOut(fields, settings.language), settings);
  } catch (thrown) {
    if (thrown instanceof DateError) return undefined;
    throw thrown;
  }
}

/** A number's count of letters fixes its length only where another number follows at once, as in `yyyyMMdd`. */
function sourceOf(part: PatternPart, next: PatternPart | undefined, language: string): string {
  if (typeof part === 'string') return escapeRegExp(part);
  if (isNumeric(part)) return isNumeric(next) ? `(\\d{${part.count}})` : '[ \\t]*(\\d+)';
  if ('zZX'.includes(part.name)) return `(${ZONE})`;
  const longestFirst = wordsFor(part.name, language).toSorted((a, b) => b.length - a.length);
  return `(${longestFirst.map(escapeRegExp).join('|')})`;
}

function isNumeric(part: PatternPart | undefined): boolean {
  if (typeof part !== 'object') return false;
  return 'ML'.includes(part.name) ? part.count < 3 : NUMERIC_LETTERS.includes(part.name);
}

function wordsFor(letter: string, language: string): readonly string[] {
  const { months, monthsAlone, weekdays, dayPeriods, eras } = namesIn(language);
  if (letter === 'a') return dayPeriods;
  if (letter === 'G') return eras;
  return (letter === 'E' ? [weekdays] : [months, monthsAlone]).flatMap(({ long, short }) => [...long, ...short]);
}

function spellOut(fields: Readonly<Record<string, string>>, language: string): string {
  const placeOf = (letter: string, word = ''): number =>
    wordsFor(letter, language).findIndex((each) => each.toLowerCase() === word.toLowerCase());
  const { Y = '1970', y = Y, L = '1', M = L, d = '1', K = '0', h = K, k, H = k, m = '0', s = '0', S = '0' } = fields;
  const year = y.length === 2 ? (Number(y) < CENTURY_PIVOT ? '20' : '19') + y : y.padStart(4, '0');
  const month = /^\d+$/.test(M) ? M : (placeOf('M', M) % 12) + 1;
  const hour = H === undefined ? (Number(h) % 12) + (placeOf('a', fields.a) === 1 ? 12 : 0) : H.replace(/^24$/, '0');
  const time = `${hour}:${m.padStart(2, '0')}:${s.padStart(2, '0')}.${S.padStart(3, '0')}`;
  return `${year}-${month}-${d} ${time} ${fields.z ?? fields.Z ?? fields.X ?? ''}`;
}
