import { refuseChange, ValueError } from '../errors.js';
import { checkCollectionSize, spend, spendOnContainer, spendOnStoredText } from './budget.js';
import { asString } from './strings.js';

interface Window {
  readonly parent: unknown[];
  readonly from: number;
}

/** The lists that stand for Java arrays, whose length is fixed. */
const arrays = new WeakSet<unknown[]>();
/** The results of `subList`, whose changes reach the list that they came from. */
const windows = new WeakMap<unknown[], Window>();

const ITEMS_MOVED_PER_STEP = 256;
const MAX_SPREAD = 10_000;

/** Marks a new list as a Java array. */
export function javaArray(items: unknown[]): unknown[] {
  spendOnContainer(items.length);
  arrays.add(items);
  return items;
}

export function isJavaArray(list: unknown[]): boolean {
  return arrays.has(list);
}

/** Counts a value that is kept in a list or a map towards the render's limits. */
export function stored<Value>(value: Value): Value {
  spend(1);
  spendOnStoredText(asString(value)?.length ?? 0);
  return value;
}

export function checkIndex(index: number, size: number, last = size - 1): number {
  if (index >= 0 && index <= last) return index;
  const hint = size === 0 ? 'The list is empty.' : `Its indexes run from 0 to ${size - 1}.`;
  throw new ValueError(`Index ${index} is out of range for a list of ${size}.`, hint);
}

export function subList(list: unknown[], from: number, to: number): readonly unknown[] {
  checkIndex(from, list.length, checkIndex(to, list.length, list.length));
  spendOnContainer(to - from);
  const part = list.slice(from, to);
  if (Object.isFrozen(list)) return Object.freeze(part);
  spendOnContainer(0);
  windows.set(part, { parent: list, from });
  return part;
}

export function checkWritable(list: unknown[]): void {
  if (Object.isFrozen(list)) refuseChange('list');
}

/** Replaces `count` items by others. Every change to a list goes through here. */
export function splice(list: unknown[], at: number, count: number, items: readonly unknown[] = []): void {
  checkWritable(list);
  if (count !== items.length) {
    if (arrays.has(list)) {
      throw new ValueError('This is an array, whose length is fixed.', 'Copy it into a list first, with addAll.');
    }
    checkCollectionSize(list.length - count + items.length);
    spend(Math.floor((list.length - at) / ITEMS_MOVED_PER_STEP));
  }
  const window = windows.get(list);
  if (window !== undefined) splice(window.parent, window.from + at, count, items);
  items.forEach(stored);
  if (items.length <= MAX_SPREAD) {
    list.splice(at, count, ...items);
    return;
  }
  const tail = items.concat(list.slice(at + count));
  list.length = at;
  for (const item of tail) list.push(item);
}

/** Returns the item that was there. */
export function setItem(list: unknown[], index: number, value: unknown): unknown {
  checkWritable(list);
  const previous = list[checkIndex(index, list.length)];
  splice(list, index, 1, [value]);
  return previous ?? null;
}
