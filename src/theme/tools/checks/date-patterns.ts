// Spreadsheets and JavaScript's libraries spell date patterns in other ways than Java, such as dd/mm/yyyy and YYYY-MM-DD.
import { checkPatternLength } from '../../../base/dates/pattern.js';
import { suggest } from '../../../base/diagnostics/fix.js';
import { memoizeGlobally } from '../../../base/lazy.js';
import { SiteDate } from '../../../content/site-date.js';
import { type MemberRead, type MemberUse, toText, warnCaller } from '../../../vtl/host.js';
import { DateTool } from '../date-tool.js';
import { isStringValue } from '../strings.js';

const QUOTED_OR_FIELD = /'[^']*'|([a-zA-Z])\1*/g;
/** The name of a style, such as "medium", has other letters too. */
const PATTERN_LETTERS = /^[GyYMLwWDdFEuaHkKhmsSzZX]*$/;
const HOUR = /[HhKk]/;

/** A run of one letter, with the letters of its neighbours and of the whole pattern. */
interface Field {
  readonly run: string;
  readonly before: string;
  readonly after: string;
  readonly letters: string;
  /** Whether the pattern has `d` or `dd`. */
  readonly hasDay: boolean;
  readonly followsColon: boolean;
}

/** Reads a pattern as its author meant it where the letters around a field show that. Else it reports the doubt. */
export function checkDatePattern({ name, argumentCount }: MemberUse, read: MemberRead): MemberRead {
  if ((name !== 'format' && name !== 'toDate') || !argumentCount) return read;
  return (target, args) => {
    const takesPattern = target instanceof SiteDate || (target instanceof DateTool && args.length > 1);
    if (!takesPattern || !isStringValue(args[0])) return read(target, args);
    const { meant, likely } = readingsOf(String(args[0]));
    const result = read(target, [meant, ...args.slice(1)]);
    if (likely === meant || name !== 'format' || result === null) return result;
    const other = toText(read(target, [likely, ...args.slice(1)]));
    if (other !== toText(result)) {
      warnCaller({
        code: 'invalid-date',
        message: `The date pattern "${String(args[0])}" gives ${toText(result)}, and not ${other}.`,
        hint: suggest({ wrong: String(args[0]), right: likely }).and(
          'D is the day of the year, and h the hour from 1 to 12.',
        ),
        isSuspicion: true,
      });
    }
    return result;
  };
}

const readingsOf = memoizeGlobally((pattern: string) => {
  checkPatternLength(pattern);
  const meant = withLetters(pattern, meantLetter);
  return { meant, likely: withLetters(meant, likelyLetter) };
});

/** `choose` gives another letter for a field, or undefined to keep it. */
function withLetters(pattern: string, choose: (field: Field) => string | undefined): string {
  const fields = Array.from(pattern.matchAll(QUOTED_OR_FIELD), ([, letter]) => letter ?? '').join('');
  const letters = [...new Set(fields)].join('');
  if (!PATTERN_LETTERS.test(letters)) return pattern;
  const hasDay = /(?<!d)dd?(?!d)/.test(pattern.replace(/'[^']*'/g, ''));
  let index = -1;
  return pattern.replace(QUOTED_OR_FIELD, (run: string, letter: string | undefined, offset: number) => {
    if (letter === undefined) return run;
    index++;
    const [before, after] = [fields.charAt(index - 1), fields.charAt(index + 1)];
    const followsColon = pattern[offset - 1] === ':';
    return choose({ run, before, after, letters, hasDay, followsColon })?.repeat(run.length) ?? run;
  });
}

function meantLetter({ run, before, after, letters, hasDay, followsColon }: Field): string | undefined {
  const isBesideDate = /[dDyY]/.test(before + after);
  switch (run[0]) {
    case 'Y':
      return /[wy]/.test(letters) ? undefined : 'y';
    case 'D':
      // D stays the day of the year where there is no month, or where the day of the month is there too.
      return run.length <= 2 && /[MLm]/.test(letters) && !hasDay ? 'd' : undefined;
    case 'd':
      return run.length > 2 ? 'E' : undefined;
    case 'm':
      return run.length > 2 || (isBesideDate && !HOUR.test(before) && !/s/i.test(after)) ? 'M' : undefined;
    case 'M':
      return run.length <= 2 && HOUR.test(before) && (followsColon || !/[dD]/.test(after)) ? 'm' : undefined;
    case 'S':
      return run.length === 2 && /m/i.test(before) && !letters.includes('s') ? 's' : undefined;
    default:
      return undefined;
  }
}

/** These fields are right in some patterns, but are more often a slip. */
function likelyLetter({ run, after, letters }: Field): string | undefined {
  if (run === 'DD') return 'd';
  return run === 'hh' && after === 'm' && !letters.includes('a') ? 'H' : undefined;
}
