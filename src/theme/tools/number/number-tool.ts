import { declareMembers, EngineTool, toText, warnCaller } from '../../../vtl/host.js';
import { isStringValue } from '../strings.js';
import { numericValue } from '../values.js';
import { formatMoney, formatNumber } from './number-format.js';
import { operand, toNumber } from './to-number.js';

/** `$number`. A value that is no number gives null. */
export class NumberTool extends EngineTool {
  readonly #language: string;

  constructor(language: string) {
    super();
    this.#language = language;
  }

  format(...args: unknown[]): string | null {
    const [pattern, value, language] = args.length === 1 ? ['number', ...args] : args;
    if (numericValue(pattern) !== undefined && isStringValue(value)) {
      const hint = "Write the pattern first, as in $number.format('0.00', $price).";
      // In format(0, "12.5"), the 0 is a pattern that works.
      const isSuspicion = !String(value).includes('#');
      warnCaller({
        code: 'method-arguments',
        message: 'The number and the pattern are in the wrong order.',
        hint,
        isSuspicion,
      });
    }
    const number = operand(value);
    if (pattern == null || number === undefined) return null;
    return formatNumber(number, toText(pattern), toText(language ?? this.#language));
  }

  number(value: unknown): string | null {
    return this.format('number', value);
  }

  integer(value: unknown): string | null {
    return this.format('integer', value);
  }

  percent(value: unknown): string | null {
    return this.format('percent', value);
  }

  /** `code` is such as `EUR`. The language never picks the currency, since a price is the same in every translation. */
  currency(value: unknown, code?: unknown): string | null {
    if (code == null) return this.format('currency', value);
    const number = operand(value);
    return number === undefined ? null : formatMoney(number, toText(code), this.#language);
  }

  toNumber(...args: unknown[]): unknown {
    if (args.length === 1) return toNumber(args[0]);
    const [pattern, value, language] = args;
    return pattern == null ? null : toNumber(value, toText(pattern), toText(language ?? this.#language));
  }
}

declareMembers(NumberTool, {
  'format(Number value): SafeText?': "The number with the separators of the page's language.",
  'format(String pattern, Number value, [String language]): SafeText?':
    'The number by a DecimalFormat pattern or a style.',
  'number(Number value): SafeText?': 'The same as format.',
  'integer(Number value): SafeText?': 'The number rounded to an integer, with separators.',
  'percent(Number value): SafeText?': 'The number as a percentage.',
  'currency(Number value, [String code]): SafeText?': 'The number as an amount of money, by default in US dollars.',
  'toNumber(Object value): Number?': 'The number that a text starts with.',
  'toNumber(String pattern, Object value, [String language]): Number?': 'The same, read by a pattern.',
});
