// Text sorts after all numbers and dates, and letter by letter. That is wrong where the text stands for one of those.
import { warnCaller } from '../../vtl/host.js';
import { isStringValue } from './strings.js';
import { quoted } from './unread-text.js';
import { numericValue } from './values.js';

/** A number in any notation, perhaps with a currency sign or a percent sign. */
const AMOUNT = /^(-?)\p{Sc}?\s?([1-9]\d{0,2}(?:[.,'’\s]\d{3})+|\d+)(?:[.,](\d+))?\s?[\p{Sc}%]?$/u;
const YEAR_LAST = /^([0-3]?\d)([./-])([0-3]?\d)\2((?:1[89]|20)\d\d)$/;

/** `values` are those that a list has been sorted by, in their new order. */
export function warnOfTextOrder(values: readonly unknown[], direction: number): void {
  const filled = values.filter((value) => value != null && value !== '');
  const texts = filled
    .filter(isStringValue)
    .map(String)
    .filter((text) => quantityIn(text) === undefined);
  if (texts.length === 0 || filled.length < 2) return;

  const date = texts.find((text) => YEAR_LAST.test(text));
  if (date !== undefined && !fieldOrdersOf(texts).some((fields) => isOrdered(filled.map(dayBy(fields)), direction))) {
    const hint = 'Write the dates in the data as 2024-03-01.';
    return warnCaller({ code: 'invalid-date', message: `${quoted(date)} is sorted as text, not as a date.`, hint });
  }
  // Among words, titles such as "300" and "1984" are meant as text.
  const isOfAmounts = texts.length < filled.length || texts.every((text) => AMOUNT.test(text));
  const amount = isOfAmounts ? texts.find((text) => AMOUNT.test(text)) : undefined;
  if (amount === undefined || isOrdered(filled.map(amountOf), direction)) return;
  warnCaller({
    code: 'invalid-number',
    message: `${quoted(amount)} is sorted as text, not as a number.`,
    hint: 'Write it in the data as a plain number, such as 1200.50, with no quotes, currency sign or thousands separator.',
    // "1.10" may be a version or a code.
    isSuspicion: true,
  });
}

/** The number in a price or a percentage, such as `$1,200` or `9,5 %`. Undefined for other text. */
export function quantityIn(text: string): number | undefined {
  if (!/[\p{Sc}%]/u.test(text) || !AMOUNT.test(text)) return undefined;
  // Three digits after a mark are thousands in a price, but a fraction in a percentage.
  return /^-?\d+\.\d+\s?%$/.test(text) ? parseFloat(text) : amountOf(text);
}

function amountOf(value: unknown): number {
  if (!isStringValue(value)) return Number(numericValue(value));
  const [, sign, whole, fraction = '0'] = AMOUNT.exec(String(value)) ?? [];
  return Number(`${sign}${whole?.replace(/\D/g, '')}.${fraction}`);
}

/** Either the day or the month may come first, unless that would make a month of a number above 12. */
function fieldOrdersOf(texts: readonly string[]): string[] {
  const dates = texts.map((text) => YEAR_LAST.exec(text)).filter((date) => date !== null);
  const mayBeMonth = (group: number): boolean => dates.every((date) => Number(date[group]) <= 12);
  return [...(mayBeMonth(3) ? ['$4,$3,$1'] : []), ...(mayBeMonth(1) ? ['$4,$1,$3'] : [])];
}

/** `fields` picks the year, the month and the day from YEAR_LAST. */
function dayBy(fields: string): (value: unknown) => number {
  return (value) => {
    if (!isStringValue(value)) return numericValue(value) === undefined ? Number(value) : NaN;
    if (!YEAR_LAST.test(String(value))) return NaN;
    const [year, month, day] = String(value).replace(YEAR_LAST, fields).split(',').map(Number);
    return Date.UTC(year!, month! - 1, day);
  };
}

/** NaN stands for a value of another kind, which is left out. */
function isOrdered(numbers: readonly number[], direction: number): boolean {
  const known = numbers.filter((number) => !Number.isNaN(number));
  return known.every((number, index) => index === 0 || direction * (number - known[index - 1]!) >= 0);
}
