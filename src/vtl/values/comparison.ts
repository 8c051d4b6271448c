import { isCollection, MapPart } from './collections.js';
import { compareObjects, javaEquals } from './equality.js';
import { isJavaArray } from './lists.js';
import { MapView } from './map-view.js';
import { isMap } from './maps.js';
import { asNumeric, compareNumbers } from './numbers.js';
import { textOrNull } from './text.js';

/** VTL's `==`: numbers by value, values of one class by `equals`, and all others by their text. */
export function looseEquals(a: unknown, b: unknown): boolean {
  if (typeof a === 'string' && typeof b === 'string') return javaEquals(a, b);
  const x = asNumeric(a);
  const y = x === undefined ? undefined : asNumeric(b);
  if (x !== undefined && y !== undefined) return compareNumbers(x, y) === 0;
  if (isObject(a) && isObject(b) && areOfOneClass(a, b)) return javaEquals(a, b);
  // A view without a text of its own would print all its values, at great cost and to no use.
  if (printsAllValues(a) || printsAllValues(b)) return false;
  return javaEquals(textOrNull(a), textOrNull(b));
}

function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

function printsAllValues(value: unknown): boolean {
  return value instanceof MapView && value.toString === Object.prototype.toString;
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
