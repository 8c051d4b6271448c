import { memoizeGlobally } from '../../../base/lazy.js';

export interface Affixes {
  readonly prefix: string;
  readonly suffix: string;
}

/** A pattern of Java's `DecimalFormat`, such as `#,##0.00;(#)`. */
export interface DecimalPattern {
  readonly positive: Affixes;
  readonly negative: Affixes;
  /** 100 with `%`, and 1000 with `‰`. */
  readonly multiplier: number;
  readonly minWhole: number;
  /** The most digits before the point, which limits only scientific notation. */
  readonly maxWhole: number;
  readonly minFraction: number;
  readonly maxFraction: number;
  /** 0 for no grouping. */
  readonly groupSize: number;
  readonly alwaysPoint: boolean;
  /** 0 for no exponent. */
  readonly exponentDigits: number;
}

type Digits = Omit<DecimalPattern, 'positive' | 'negative' | 'multiplier'>;

const AFFIX = String.raw`((?:'[^']*'|[^'#0,.;])*)`;
const SUBPATTERN = String.raw`${AFFIX}([#0,.]+(?:E0+)?)${AFFIX}`;
const PATTERN = new RegExp(`^${SUBPATTERN}(?:;(?:${SUBPATTERN})?)?$`);
const DIGITS = /^([#,]*[0,]*)(?<!,)(?:(\.)(0*#*))?(?:E(0+))?$/;
const QUOTED_OR_CURRENCY = /''|'((?:[^']|'')*)'|¤¤?/g;
const QUOTES_HINT = "Write a pattern in single quotes, as in '#,##0.00': within double quotes, ## starts a comment.";

export const decimalPattern = memoizeGlobally((pattern: string): DecimalPattern => {
  const [, prefix = '', number = '', suffix = '', minusPrefix, , minusSuffix = ''] = PATTERN.exec(pattern) ?? [];
  const digits = readDigits(number);
  if (digits === undefined) {
    const message = `"${pattern}" is neither a number pattern nor one of number, integer, percent and currency`;
    throw Object.assign(new Error(message), { hint: QUOTES_HINT });
  }
  const positive = { prefix: unquote(prefix), suffix: unquote(suffix) };
  const negative =
    minusPrefix === undefined || (minusPrefix === prefix && minusSuffix === suffix)
      ? { prefix: `-${positive.prefix}`, suffix: positive.suffix }
      : { prefix: unquote(minusPrefix), suffix: unquote(minusSuffix) };
  const signs = (prefix + suffix).replace(/'[^']*'/g, '');
  return { ...digits, positive, negative, multiplier: signs.includes('%') ? 100 : signs.includes('‰') ? 1000 : 1 };
});

function readDigits(number: string): Digits | undefined {
  const match = /^[^E]*[#0]/.test(number) ? DIGITS.exec(number) : null;
  if (match === null) return undefined;
  const [, grouped = '', point, fraction = '', exponent = ''] = match;
  const whole = grouped.replaceAll(',', '');
  // With a point and no 0, Java takes the # nearest the point for one: #.## is 0.##, and .## is .0#.
  const implied = point !== undefined && !(whole + fraction).includes('0') ? 1 : 0;
  return {
    minWhole: whole === '' ? 0 : zerosIn(whole) + implied,
    maxWhole: whole.length,
    minFraction: zerosIn(fraction) + (whole === '' ? implied : 0),
    maxFraction: fraction.length,
    groupSize: grouped.includes(',') ? grouped.length - grouped.lastIndexOf(',') - 1 : 0,
    alwaysPoint: point !== undefined && (whole === '' || fraction === ''),
    exponentDigits: exponent.length,
  };
}

function zerosIn(digits: string): number {
  return digits.replaceAll('#', '').length;
}

function unquote(affix: string): string {
  return affix.replace(QUOTED_OR_CURRENCY, (token, quoted?: string) => {
    if (token.startsWith('¤')) return token.length === 1 ? '$' : 'USD';
    return (quoted ?? token).replaceAll("''", "'");
  });
}
