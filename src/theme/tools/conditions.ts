// The tests of `$query.where`. Where an item's value is a list, it is enough that one of its members passes.
import { DateError } from '../../base/dates/date-error.js';
import { suggest } from '../../base/diagnostics/fix.js';
import { memoizeGlobally } from '../../base/lazy.js';
import { parseDate } from '../../content/parse-date.js';
import { SiteDate } from '../../content/site-date.js';
import { looseEquals, PLAIN_NUMBER, toList, toText } from '../../vtl/host.js';
import { isStringValue } from './strings.js';
import { JAVA_ORDER, type TextOrder } from './text-order.js';
import { numericValue } from './values.js';

export type Condition = (found: unknown) => boolean;

const ORDERS = new Map<string, (order: number) => boolean>([
  ['<', (order) => order < 0],
  ['<=', (order) => order <= 0],
  ['>', (order) => order > 0],
  ['>=', (order) => order >= 0],
]);

/** How Hugo and Velocity's word operators spell them. */
const OTHER_SPELLINGS = new Map(
  Object.entries({ '=': '==', eq: '==', '===': '==', ne: '!=', '<>': '!=', lt: '<', le: '<=', gt: '>', ge: '>=' }),
);

/** As VTL's `==` has it, by which a date equals only the text that it is written as. */
export function equalTo(value: unknown): Condition {
  return anyMember((found) => looseEquals(found, value));
}

/** Throws for an operator that there is not. */
export function conditionOf(operator: string, value: unknown, textOrder = JAVA_ORDER): Condition {
  const isSame = (found: unknown, wanted: unknown): boolean =>
    looseEquals(found, wanted) ||
    ((found instanceof SiteDate || wanted instanceof SiteDate) &&
      unlessNoDate(() => compare(found, wanted, textOrder)) === 0);
  const equals = anyMember((found) => isSame(found, value));
  if (operator === '==') return equals;
  if (operator === '!=') return (found) => !equals(found);
  if (operator === 'in') {
    const choices = toList(value) ?? (value === null || value === undefined ? [] : [value]);
    return anyMember((found) => choices.some((choice) => isSame(found, choice)));
  }
  const holds = ORDERS.get(operator);
  if (holds) return anyMember((found) => holds(compare(found, value, textOrder)));
  const meant = OTHER_SPELLINGS.get(operator.toLowerCase());
  throw Object.assign(new Error(`"${operator}" is no operator of $query.where`), {
    hint: meant ? suggest({ wrong: operator, right: meant }) : 'The operators are ==, !=, <, <=, >, >= and in.',
  });
}

function anyMember(test: Condition): Condition {
  return (found) => test(found) || (Array.isArray(found) && found.some(test));
}

/** NaN where the two have no order, as when one is missing. Throws where the template's text is meant as a date and is none. */
function compare(found: unknown, value: unknown, textOrder: TextOrder): number {
  if (found instanceof SiteDate) {
    return value instanceof SiteDate
      ? found.compareTo(value)
      : isStringValue(value)
        ? compareWithText(found, toText(value))
        : NaN;
  }
  if (value instanceof SiteDate)
    return isStringValue(found) ? -unlessNoDate(() => compareWithText(value, toText(found))) : NaN;
  if (isStringValue(found) && isStringValue(value)) return textOrder(String(found), String(value), true);
  const [a, b] = [numberOf(found), numberOf(value)];
  if (a === undefined || b === undefined) return NaN;
  return Number(a > b) - Number(a < b);
}

/** A text with no time stands for its whole day, so that `<= "2024-12-31"` takes in the posts of that evening. */
function compareWithText(date: SiteDate, text: string): number {
  const order = date.compareTo(text);
  return order > 0 && !text.includes(':') && dayOf(text) === date.format('iso_date') ? 0 : order;
}

const dayOf = memoizeGlobally((text: string) =>
  parseDate(text, { timeZone: 'UTC', language: 'en' }).format('iso_date'),
);

export function isOperator(value: unknown): boolean {
  return isStringValue(value) && /^(?:[=!]=|[<>]=?)$/.test(toText(value));
}

function numberOf(value: unknown): number | bigint | undefined {
  return (
    numericValue(value) ??
    (isStringValue(value) && PLAIN_NUMBER.test(toText(value)) ? Number(toText(value)) : undefined)
  );
}

function unlessNoDate(order: () => number): number {
  try {
    return order();
  } catch (thrown) {
    if (thrown instanceof DateError) return NaN;
    throw thrown;
  }
}
