import { checkCollectionSize } from './budget.js';
import { JavaIterator, ListIterator, MapPart } from './collections.js';
import { mapOf } from './equality.js';

/** What `#foreach` runs over: a collection, the values of a map, an iterator, or any JavaScript iterable. */
export function iterate(value: unknown): JavaIterator | undefined {
  if (Array.isArray(value)) return new ListIterator(value);
  if (typeof value !== 'object' || value === null) return undefined;
  if (value instanceof JavaIterator) return value;
  if (value instanceof MapPart) return value.iterator();
  const map = mapOf(value);
  if (map !== undefined) return new MapPart(map, 'values').iterator();
  return Symbol.iterator in value ? new ListIterator(drain(value as Iterable<unknown>)) : undefined;
}

/** Frozen, because a change to this copy would not reach the original. */
function drain(iterable: Iterable<unknown>): unknown[] {
  const items: unknown[] = [];
  for (const item of iterable) checkCollectionSize(items.push(item));
  return Object.freeze(items) as unknown[];
}

/** The items that `#foreach` would see, or undefined if it would skip the value. An array is not copied. */
export function toList(value: unknown): unknown[] | undefined {
  if (Array.isArray(value)) return value;
  const iterator = iterate(value);
  if (iterator === undefined) return undefined;
  const items: unknown[] = [];
  while (iterator.hasNext()) items.push(iterator.next());
  return items;
}
