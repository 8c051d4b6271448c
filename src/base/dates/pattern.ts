import { countOf } from '../diagnostics/format.js';
import { memoizeGlobally } from '../lazy.js';
import { dayOfYear, weekdayOf, weekOfMonth, weekOfYear } from './calendar.js';
import { namesIn } from './names.js';
import type { DateSettings } from './settings.js';
import { longZoneName, offsetText, shortZoneName } from './zone.js';

/** An instant as it is seen in one zone and language. */
export interface Moment extends DateSettings {
  readonly timeZone: string;
  readonly instant: number;
  readonly offset: number;
  /** A date whose UTC fields are what the zone's clocks show. */
  readonly wall: Date;
}

/** Gives what `count` of one letter stand for. A number is then padded with zeros to that count. */
type Letter = (moment: Moment, count: number) => string | number;

/** Literal text, or a run of one letter. */
export type PatternPart = string | { readonly name: string; readonly letter: Letter; readonly count: number };

const MAX_PATTERN_LENGTH = 100_000;
const TOKEN = /([a-zA-Z])\1*|''|'((?:[^']|'')*)'(?!')|[^a-zA-Z']+|'/g;
const ADVICE = 'Use Java\'s letters, as in "d MMMM yyyy, HH:mm", and put words in single quotes, as in "d \'at\' h".';

const LETTERS: Readonly<Record<string, Letter>> = {
  G: ({ wall, language }) => namesIn(language).eras[wall.getUTCFullYear() > 0 ? 1 : 0]!,
  y: ({ wall }, count) => year(wall.getUTCFullYear(), count),
  Y: ({ wall, language }, count) => year(weekOfYear(wall, namesIn(language).week).year, count),
  M: (moment, count) => month(moment, count, 'months'),
  L: (moment, count) => month(moment, count, 'monthsAlone'),
  w: ({ wall, language }) => weekOfYear(wall, namesIn(language).week).week,
  W: ({ wall, language }) => weekOfMonth(wall, namesIn(language).week),
  D: ({ wall }) => dayOfYear(wall),
  d: ({ wall }) => wall.getUTCDate(),
  F: ({ wall }) => Math.ceil(wall.getUTCDate() / 7),
  E: ({ wall, language }, count) => namesIn(language).weekdays[width(count)][weekdayOf(wall) - 1]!,
  u: ({ wall }) => weekdayOf(wall),
  a: ({ wall, language }) => namesIn(language).dayPeriods[wall.getUTCHours() < 12 ? 0 : 1]!,
  H: ({ wall }) => wall.getUTCHours(),
  k: ({ wall }) => wall.getUTCHours() || 24,
  K: ({ wall }) => wall.getUTCHours() % 12,
  h: ({ wall }) => wall.getUTCHours() % 12 || 12,
  m: ({ wall }) => wall.getUTCMinutes(),
  s: ({ wall }) => wall.getUTCSeconds(),
  S: ({ wall }) => wall.getUTCMilliseconds(),
  z: ({ instant, timeZone, language }, count) =>
    count < 4 ? shortZoneName(instant, timeZone) : longZoneName(instant, timeZone, language),
  Z: ({ offset }) => offsetText(offset).replace(':', ''),
  X: ({ offset }, count) => {
    if (offset === 0) return 'Z';
    return count === 1 ? offsetText(offset).slice(0, 3) : offsetText(offset).replace(':', count === 2 ? '' : ':');
  },
};

/** Java's `SimpleDateFormat`. */
export function formatPattern(moment: Moment, pattern: string): string {
  let text = '';
  for (const part of splitPattern(pattern)) {
    if (typeof part === 'string') {
      text += part;
    } else {
      const value = part.letter(moment, part.count);
      text += typeof value === 'string' ? value : String(value).padStart(part.count, '0');
    }
  }
  return text;
}

export const splitPattern = memoizeGlobally((pattern: string): readonly PatternPart[] => {
  checkPatternLength(pattern);
  const fail = (cause: string): never => {
    throw new Error(`The date pattern "${pattern}" ${cause}. ${ADVICE}`);
  };
  const unquoted = pattern.replace(/'[^']*'/g, '');
  if (/%-?[a-zA-Z]/.test(unquoted)) fail('is written for strftime');
  if (unquoted.includes('2006')) fail('is written for Go');
  const tokens = [...pattern.matchAll(TOKEN)];
  const monthIsAlone = tokens.every(([, name]) => name === undefined || name === 'M');
  return tokens.map(([token, name, quoted]) => {
    if (token === "'") fail('has a quote that is never closed');
    if (name === undefined) return (quoted ?? token).replaceAll("''", "'");
    if (name === 'X' && token.length > 3) fail('has more than three X in a row');
    const letter = LETTERS[monthIsAlone ? 'L' : name] ?? fail(`has the letter "${name}", which stands for nothing`);
    return { name, letter, count: token.length };
  });
});

/** A pattern's tokens are all held at once, and take far more memory than its text. */
export function checkPatternLength(pattern: string): void {
  if (pattern.length <= MAX_PATTERN_LENGTH) return;
  throw new Error(`The pattern has more than ${countOf(MAX_PATTERN_LENGTH, 'character')}, which is the limit`);
}

function width(count: number): 'short' | 'long' {
  return count < 4 ? 'short' : 'long';
}

function year(fullYear: number, count: number): number {
  const ofEra = fullYear > 0 ? fullYear : 1 - fullYear;
  return count === 2 ? ofEra % 100 : ofEra;
}

function month({ wall, language }: Moment, count: number, form: 'months' | 'monthsAlone'): string | number {
  return count < 3 ? wall.getUTCMonth() + 1 : namesIn(language)[form][width(count)][wall.getUTCMonth()]!;
}
