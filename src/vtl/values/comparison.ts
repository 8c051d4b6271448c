import { isCollection, MapPart } from './collections.js';
import { compareObjects, javaEquals } from './equality.js';
import { isJavaArray } from './lists.js';
import { isMap } from './maps.js';
import { Markup } from './markup.js';
import { asNumeric, compareNumbers } from './numbers.js';
import { hasOwnText, hasText, textOrNull } from './text.js';
import { asBoolean } from './written-boolean.js';

/** VTL's `==`: numbers by value, values of one class by `equals`, and all others by their text. */
export function looseEquals(a: unknown, b: unknown): boolean {
  if (isString(a) && isString(b)) return javaEquals(a, b);
  if (typeof a === 'number' && typeof b === 'number') return !(a < b || a > b);
  if ((typeof a === 'boolean' || typeof b === 'boolean') && asBoolean(a) === asBoolean(b)) return true;
  const x = asNumeric(a);
  const y = x === undefined ? undefined : asNumeric(b);
  if (x !== undefined && y !== undefined) return compareNumbers(x, y) === 0;
  if (isObject(a) && isObject(b) && areOfOneClass(a, b)) return javaEquals(a, b);
  if ((a ?? null) === null || (b ?? null) === null) return !hasText(a) && !hasText(b);
  return haveSameText(a, b);
}

/** `$pages != ""` must not print all the pages, and their first character is enough to tell. */
function haveSameText(a: unknown, b: unknown): boolean {
  const x = openingBracket(a) ?? textOrNull(a);
  const y = openingBracket(b) ?? textOrNull(b);
  if (x?.charAt(0) !== y?.charAt(0)) return false;
  return javaEquals(openingBracket(a) ? textOrNull(a) : x, openingBracket(b) ? textOrNull(b) : y);
}

function openingBracket(value: unknown): string | undefined {
  return isCollection(value) ? '[' : isMap(value) && !hasOwnText(value as object) ? '{' : undefined;
}

function isString(value: unknown): boolean {
  return typeof value === 'string' || value instanceof Markup;
}

function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

function areOfOneClass(a: object, b: object): boolean {
  if (Array.isArray(a) && Array.isArray(b)) return isJavaArray(a) === isJavaArray(b);
  if (a instanceof MapPart && b instanceof MapPart) return a.part === b.part;
  if (isMap(a) || isMap(b)) return isMap(a) && isMap(b);
  if (isCollection(a) !== isCollection(b)) return false;
  return isInstanceOfClassOf(a, b) || isInstanceOfClassOf(b, a);
}

function isInstanceOfClassOf(a: object, b: object): boolean {
  return Object.prototype.isPrototypeOf.call(Object.getPrototypeOf(b), a);
}

/** Negative, zero or positive for numbers, and for objects with `compareTo`. Other values have no order. */
export function compareValues(a: unknown, b: unknown): number | undefined {
  const x = asNumeric(a);
  const y = asNumeric(b);
  return x !== undefined && y !== undefined ? compareNumbers(x, y) : compareObjects(a, b);
}
