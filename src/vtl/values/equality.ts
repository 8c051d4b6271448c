import { MapView } from './base-classes.js';
import { spend, spendOnText } from './budget.js';
import { itemsOf, MapEntry, MapPart } from './collections.js';
import { isJavaArray } from './lists.js';
import { accessMap, type MapAccess } from './maps.js';
import { asNumeric, isInteger, type Numeric } from './numbers.js';
import { isPlainObject } from './plain-objects.js';
import { asString, Character } from './strings.js';
import { WrittenNumber } from './written-number.js';

/** The value as a map, if it is one. */
export function mapOf(value: unknown): MapAccess | undefined {
  return accessMap(value, javaEquals);
}

/** Java's `equals`, by which lists and maps find things: 7 is neither 7.0 nor "7". */
export function javaEquals(a: unknown, b: unknown): boolean {
  if (typeof a === 'string' && typeof b === 'string') return sameText(a, b);
  if (a === b) return true;
  if (a === null || a === undefined || b === null || b === undefined) return (a ?? null) === (b ?? null);

  const x = asNumeric(a);
  const y = asNumeric(b);
  if (x !== undefined && y !== undefined) return sameNumber(x, y);
  const text = a instanceof WrittenNumber ? a.text : asString(a);
  if (text !== undefined) return sameText(text, b instanceof WrittenNumber ? b.text : asString(b));
  return typeof a === 'object' && typeof b === 'object' && objectEquals(a, b);
}

function sameText(a: string, b: string | undefined): boolean {
  if (a.length !== b?.length) return false;
  spendOnText(a.length >> 3);
  return a === b;
}

function sameNumber(a: Numeric, b: Numeric): boolean {
  return isInteger(a) ? isInteger(b) && a === b : !isInteger(b) && Object.is(Number(a), Number(b));
}

function objectEquals(a: object, b: object): boolean {
  spend(1);
  if (Array.isArray(a)) return Array.isArray(b) && !isJavaArray(a) && !isJavaArray(b) && sameItems(a, b);
  if (a instanceof Character) return b instanceof Character && a.text === b.text;
  if (a instanceof MapEntry) return b instanceof MapEntry && sameItems([a.key, a.value], [b.key, b.value]);
  if (a instanceof Date) return b instanceof Date && a.getTime() === b.getTime();
  if (isSet(a)) return isSet(b) && sameMembers(itemsOf(a), itemsOf(b));
  if (a instanceof Map || isPlainObject(a)) return !(b instanceof MapView) && sameEntries(mapOf(a)!, mapOf(b));
  // Views are compared by identity, since their values may be costly and circular.
  return callHost(a, 'equals', b) === true || (a.constructor === b.constructor && compareObjects(a, b) === 0);
}

function isSet(value: unknown): value is Set<unknown> | MapPart {
  return value instanceof Set || (value instanceof MapPart && value.part !== 'values');
}

function sameItems(a: readonly unknown[], b: readonly unknown[]): boolean {
  if (a.length !== b.length) return false;
  spend(a.length >> 2);
  return a.every((item, index) => javaEquals(item, b[index]));
}

function sameMembers(a: readonly unknown[], b: readonly unknown[]): boolean {
  return a.length === b.length && a.every((item) => indexOf(b, item) >= 0);
}

function sameEntries(a: MapAccess, b: MapAccess | undefined): boolean {
  if (a.size !== b?.size) return false;
  return a.keys().every((key) => b.get(key) !== undefined && javaEquals(a.get(key), b.get(key)));
}

/** The first position of an equal item, or -1. */
export function indexOf(items: readonly unknown[], wanted: unknown): number {
  const index = items.findIndex((item) => javaEquals(wanted, item));
  spend((index < 0 ? items.length : index) >> 3);
  return index;
}

/** The order of two objects of one class that has `compareTo`, such as dates. */
export function compareObjects(a: unknown, b: unknown): number | undefined {
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return undefined;
  if (a instanceof Date && b instanceof Date) return a.getTime() - b.getTime();
  const order = a.constructor === b.constructor && !isPlainObject(a) ? callHost(a, 'compareTo', b) : undefined;
  return typeof order === 'number' ? order : undefined;
}

function callHost(target: object, name: 'equals' | 'compareTo', other: object): unknown {
  const method = (target as Record<string, unknown>)[name];
  return typeof method === 'function' ? method.call(target, other) : undefined;
}
