import { isAmericanEnglish, localesFor } from '../../../base/dates/settings.js';
import { memoizeGlobally } from '../../../base/lazy.js';
import { formatDecimal, parseDecimal } from './decimal-format.js';
import { decimalPattern } from './decimal-pattern.js';
import { symbolsIn } from './symbols.js';

interface Style {
  /** The pattern in English, so that English sites do not have to load `Intl`. */
  readonly english: string;
  readonly options: Intl.NumberFormatOptions;
}

const NUMBER: Style = { english: '#,##0.###', options: {} };
const STYLES = new Map<string, Style>([
  ['default', NUMBER],
  ['number', NUMBER],
  ['integer', { english: '#,##0', options: { maximumFractionDigits: 0 } }],
  ['percent', { english: '#,##0%', options: { style: 'percent' } }],
  ['currency', { english: '¤#,##0.00', options: { style: 'currency', currency: 'USD' } }],
]);

/** `format` is the name of a style, or a pattern of Java's `DecimalFormat`. */
export function formatNumber(value: number | bigint, format: string, language: string): string {
  const style = STYLES.get(format.toLowerCase());
  if (style !== undefined && !isAmericanEnglish(language)) return throughIntl(value, style.options, language);
  return formatDecimal(value, decimalPattern(style?.english ?? format), symbolsIn(language));
}

export function formatMoney(value: number | bigint, currency: string, language: string): string {
  if (!/^[a-z]{3}$/i.test(currency)) throw new Error(`"${currency}" is not a currency code, such as EUR or GBP`);
  return throughIntl(value, { style: 'currency', currency }, language);
}

export function parseNumber(text: string, format: string, language: string): number | undefined {
  return parseDecimal(text, decimalPattern(STYLES.get(format.toLowerCase())?.english ?? format), symbolsIn(language));
}

function throughIntl(value: number | bigint, options: Intl.NumberFormatOptions, language: string): string {
  return formatterFor(JSON.stringify([language, options])).format(value);
}

const formatterFor = memoizeGlobally((key: string) => {
  const [language, options] = JSON.parse(key) as [string, Intl.NumberFormatOptions];
  return new Intl.NumberFormat(localesFor(language), { ...options, numberingSystem: 'latn', roundingMode: 'halfEven' });
});
