import { EngineTool, toText } from '../../vtl/host.js';
import { numericValue } from '../values.js';
import { formatMoney, formatNumber } from './number-format.js';
import { toNumber } from './to-number.js';

/** `$number`. A value that is no number gives null. */
export class NumberTool extends EngineTool {
  readonly #language: string;

  constructor(language: string) {
    super();
    this.#language = language;
  }

  /** `format(number)`, `format(pattern, number)` or `format(pattern, number, language)`. */
  format(...args: unknown[]): string | null {
    const [pattern, value, language] = args.length === 1 ? ['number', ...args] : args;
    const number = numericValue(toNumber(value));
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
    const number = numericValue(toNumber(value));
    return number === undefined ? null : formatMoney(number, toText(code), this.#language);
  }

  /** `toNumber(value)`, `toNumber(pattern, value)` or `toNumber(pattern, value, language)`. */
  toNumber(...args: unknown[]): unknown {
    if (args.length === 1) return toNumber(args[0]);
    const [pattern, value, language] = args;
    return pattern == null ? null : toNumber(value, toText(pattern), toText(language ?? this.#language));
  }
}
