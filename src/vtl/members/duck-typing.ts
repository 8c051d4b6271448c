// How Velocity 2 takes any value as a truth, a number or a text.
import { MapView, Printable } from '../values/base-classes.js';
import { BigDecimal, needsBigDecimal } from '../values/big-decimal.js';
import { isCollection } from '../values/collections.js';
import { looseEquals } from '../values/comparison.js';
import { compareObjects } from '../values/equality.js';
import { isMap } from '../values/maps.js';
import { asNumeric, compareNumbers, type Numeric } from '../values/numbers.js';
import { asString } from '../values/strings.js';
import { textOrNull } from '../values/text.js';
import { hostMethod } from './host-objects.js';
import { HOST, kindOf } from './kinds.js';

/** The result of a method of the host's that takes no arguments. Undefined if the value has none of this name. */
function ask(value: unknown, name: string): unknown {
  const method = kindOf(value) === HOST ? hostMethod(value as object, name) : undefined;
  return method && (method.call(value) ?? null);
}

/** Whether a value counts as true. With `emptyIsFalse`, zero and whatever is empty do not. */
export function isTruthy(value: unknown, emptyIsFalse: boolean): boolean {
  if (value === null || value === undefined || typeof value === 'function') return false;
  const truth = typeof value === 'object' ? ask(value, 'getAsBoolean') : value;
  return typeof truth === 'boolean' ? truth : !emptyIsFalse || !isEmpty(value);
}

function isEmpty(value: unknown): boolean {
  const text = asString(value);
  if (text !== undefined) return text === '';
  if (Array.isArray(value)) return value.length === 0;
  const number = asNumeric(value);
  if (number !== undefined) return Number(number) === 0;
  // Views, such as pages, always have keys, and listing them is costly.
  if (value instanceof MapView || value instanceof Printable) return false;
  if (isCollection(value) || isMap(value)) return kindOf(value).methods.call(value, 'isEmpty', []) === true;
  for (const name of ['isEmpty', 'length', 'size', 'getAsString', 'getAsNumber']) {
    const answer = ask(value, name);
    if (answer !== undefined)
      return name === 'isEmpty' ? answer === true : answer === null || answer === '' || answer === 0;
  }
  return false;
}

/** What stands for a value where it is printed or joined: the result of its `getAsString()`, or else the value. */
export function printedAs(value: unknown): unknown {
  const text = typeof value === 'object' ? ask(value, 'getAsString') : undefined;
  return text === undefined ? value : text;
}

/** The value as a number, or the number that its text spells. */
export function coerceNumber(value: unknown): Numeric | undefined {
  const number = asNumeric(value);
  // The text of a list or a map is no number, and may be very long.
  if (number !== undefined || isCollection(value) || isMap(value)) return number;
  const own = ask(value, 'getAsNumber');
  return own === undefined ? BigDecimal.parse(textOrNull(printedAs(value)) ?? '') : asNumeric(own);
}

/** Negative, zero or positive. Two strings have no order, even if both spell numbers. */
export function compareCoerced(a: unknown, b: unknown): number | undefined {
  if (typeof a === 'number' && typeof b === 'number') return a < b ? -1 : a > b ? 1 : 0;
  if (a === null || b === null || (asString(a) !== undefined && asString(b) !== undefined)) return undefined;
  const order = compareObjects(a, b);
  if (order !== undefined) return order;
  const [x, y] = [coerceNumber(a), coerceNumber(b)];
  if (x === undefined || y === undefined) return undefined;
  const isExact = needsBigDecimal(x, y);
  return isExact ? BigDecimal.of(x).compareTo(BigDecimal.of(y)) : compareNumbers(x, y);
}

/** `==`: numbers and what spells one by value, and all else as in 1.7. */
export function equalsCoerced(a: unknown = null, b: unknown = null): boolean {
  if (a === null || b === null) return standsForNull(a ?? b);
  const order = compareCoerced(a, b);
  return order === undefined ? looseEquals(printedAs(a), printedAs(b)) : order === 0;
}

function standsForNull(value: unknown): boolean {
  return value === null || ask(value, 'getAsString') === null || ask(value, 'getAsNumber') === null;
}
