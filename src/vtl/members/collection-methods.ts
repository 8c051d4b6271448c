import { refuseChange, ValueError } from '../errors.js';
import { spend, spendOnContainer } from '../values/budget.js';
import { type Collection, itemsOf, type JavaIterator, MapPart } from '../values/collections.js';
import { compareValues } from '../values/comparison.js';
import { indexOf, javaEquals } from '../values/equality.js';
import { iterate, toList } from '../values/iteration.js';
import { ListCursor, type Stream } from '../values/iterators.js';
import { checkIndex, checkWritable, javaArray, setItem, splice, stored, subList } from '../values/lists.js';
import { asString } from '../values/strings.js';
import { method, type Methods, MethodTable, mutator } from './method-table.js';
import { OBJECT_METHODS } from './object-methods.js';

const COMMON_METHODS: Methods<Collection> = {
  'size(): int': method('The number of items.', sizeOf),
  'isEmpty(): boolean': method('Whether there are no items.', (self) => sizeOf(self) === 0),
  'contains(Object item): boolean': method('Whether an item equals the argument.', contains),
  'containsAll(Collection items): boolean': method('Whether it holds all of these items.', (self, items: unknown[]) =>
    items.every((item) => contains(self, item)),
  ),
  'iterator(): Iterator<E>': method('An iterator over the items.', iterate),
  'toArray(): List<E>': method('The items as an array.', (self) => javaArray([...itemsOf(self)])),
  'clear(): void': mutator('Removes all items.', (self) => void removeWhere(self, () => true)),
  'remove(Object item): boolean': mutator(
    'Removes the first equal item, and tells whether there was one.',
    (self, item: unknown) => {
      const found = indexOf(itemsOf(self), item);
      return removeWhere(self, (_, index) => index === found);
    },
  ),
  'removeAll(Collection items): boolean': mutator(
    'Removes these items, and tells whether any was removed.',
    (self, items: unknown[]) => removeWhere(self, (item) => indexOf(items, item) >= 0),
  ),
  'retainAll(Collection items): boolean': mutator(
    'Removes all other items, and tells whether any was removed.',
    (self, items: unknown[]) => removeWhere(self, (item) => indexOf(items, item) < 0),
  ),
};

export const LIST_METHODS = new MethodTable<unknown[]>(
  { 'remove(int index): E': mutator('Removes the item at an index, and gives it.', removeAt) },
  OBJECT_METHODS,
  COMMON_METHODS,
  {
    'get(int index): E': method(
      'The item at an index, from 0.',
      (list, index: number) => list[checkIndex(index, list.length)] ?? null,
    ),
    'set(int index, E item): E': mutator('Replaces the item at an index, and gives the old one.', setItem),
    'add(E item): boolean': mutator('Adds an item at the end.', (list, item: unknown) =>
      insert(list, list.length, [item]),
    ),
    'add(int index, E item): void': mutator(
      'Inserts an item at an index.',
      (list, index: number, item: unknown) => void insert(list, index, [item]),
    ),
    'addAll(Collection<E> items): boolean': mutator('Adds items at the end.', (list, items: unknown[]) =>
      insert(list, list.length, items),
    ),
    'addAll(int index, Collection<E> items): boolean': mutator('Inserts items at an index.', insert),
    'indexOf(Object item): int': method('The index of the first equal item, or -1.', indexOf),
    'lastIndexOf(Object item): int': method('The index of the last equal item, or -1.', (list, wanted: unknown) => {
      spend(list.length >> 3);
      return list.findLastIndex((item) => javaEquals(wanted, item));
    }),
    'subList(int start, int end): List<E>': method(
      'A view of the items from start up to, but not including, end.',
      subList,
    ),
    'listIterator(): Iterator<E>': method('An iterator that can move both ways.', (list) => new ListCursor(list, 0)),
    'listIterator(int index): Iterator<E>': method(
      'The same, starting before an index.',
      (list, index: number) => new ListCursor(list, checkIndex(index, list.length, list.length)),
    ),
    'clone(): List<E>': method('A copy that can be changed.', (list) => {
      spendOnContainer(list.length);
      return [...list];
    }),
    'sort(Object comparator): void': mutator('Sorts the list. The argument must be null.', sort),
    'trimToSize(): void': method('Does nothing.', () => undefined),
    'ensureCapacity(int size): void': method('Does nothing.', () => undefined),
  },
);

export const SET_METHODS = new MethodTable<Set<unknown> | MapPart>(OBJECT_METHODS, COMMON_METHODS, {
  'add(E item): boolean': mutator('Adds an item, and tells whether it was new.', addToSet),
  'addAll(Collection<E> items): boolean': mutator(
    'Adds items, and tells whether any was new.',
    (set, items: unknown[]) => items.map((item) => addToSet(set, item)).includes(true),
  ),
});

const FORWARD_METHODS: Methods<JavaIterator> = {
  'hasNext(): boolean': method('Whether there is another item.', (iterator) => iterator.hasNext()),
  'next(): E': mutator('Moves past the next item, and gives it.', (iterator) => iterator.next()),
  'remove(): void': mutator('Removes the item that was given last.', (iterator) => iterator.remove()),
};

export const ITERATOR_METHODS = new MethodTable<JavaIterator>(OBJECT_METHODS, FORWARD_METHODS);

export const CURSOR_METHODS = new MethodTable<ListCursor>(OBJECT_METHODS, FORWARD_METHODS, {
  'hasPrevious(): boolean': method('Whether there is an item before this position.', (cursor) => cursor.position > 0),
  'previous(): E': mutator('Moves back past an item, and gives it.', (cursor) => cursor.previous()),
  'nextIndex(): int': method('The index of the next item.', (cursor) => cursor.position),
  'previousIndex(): int': method('The index of the previous item.', (cursor) => cursor.position - 1),
  'set(E item): void': mutator('Replaces the item that was given last.', (cursor, item: unknown) => cursor.set(item)),
  'add(E item): void': mutator('Inserts an item at this position.', (cursor, item: unknown) => cursor.add(item)),
});

export const STREAM_METHODS = new MethodTable<Stream>(OBJECT_METHODS, {
  'count(): long': method('The number of items.', (stream) => toList(stream)!.length),
  'toList(): List<E>': method('The items as a read-only list.', (stream) => Object.freeze(toList(stream))),
  'toArray(): List<E>': method('The items as an array.', (stream) => javaArray(toList(stream)!)),
  'iterator(): Iterator<E>': method('An iterator over the items.', (stream) => iterate(toList(stream))),
});

function sizeOf(self: Collection): number {
  return Array.isArray(self) ? self.length : self instanceof Set ? self.size : self.map.size;
}

function contains(self: Collection, item: unknown): boolean {
  if (self instanceof MapPart && self.part === 'keys') return self.map.get(item) !== undefined;
  return indexOf(itemsOf(self), item) >= 0;
}

function insert(list: unknown[], index: number, items: unknown[]): boolean {
  const isChange = items.length > 0;
  checkWritable(list);
  splice(list, checkIndex(index, list.length, list.length), 0, items);
  return isChange;
}

function removeAt(list: unknown[], index: number): unknown {
  checkWritable(list);
  const item = list[checkIndex(index, list.length)];
  splice(list, index, 1);
  return item ?? null;
}

/** True if anything went. */
function removeWhere(self: Collection, goes: (item: unknown, index: number) => boolean): boolean {
  if (self instanceof MapPart ? self.map.isReadOnly : Object.isFrozen(self)) {
    refuseChange(self instanceof MapPart ? 'map' : 'list');
  }
  const items = itemsOf(self);
  const going = items.map(goes);
  spend(items.length >> 3);
  if (Array.isArray(self)) {
    const from = going.indexOf(true);
    const end = going.lastIndexOf(true) + 1;
    const kept = items.filter((_, index) => index > from && index < end && !going[index]);
    if (from >= 0) splice(self, from, end - from, kept);
  } else if (self instanceof Set) {
    items.forEach((item, index) => going[index] && self.delete(item));
  } else {
    self.map.keys().forEach((key, index) => going[index] && self.map.remove(key));
  }
  return going.includes(true);
}

function addToSet(set: Set<unknown> | MapPart, item: unknown): boolean {
  if (set instanceof MapPart) {
    if (set.map.isReadOnly) refuseChange('map');
    throw new ValueError("nothing can be added to a map's keys, values or entries", 'Use put() on the map.');
  }
  if (Object.isFrozen(set)) refuseChange('list');
  if (contains(set, item)) return false;
  set.add(stored(item));
  return true;
}

/** A template cannot make a Comparator, so only `sort(null)`, the natural order, works. */
function sort(list: unknown[], comparator: unknown): void {
  checkWritable(list);
  if (comparator !== null) throw new ValueError('sort takes no comparator.', 'Write sort(null), or use $sorter.');
  spend(list.length * 4);
  splice(list, 0, list.length, list.toSorted(naturalOrder));
}

function naturalOrder(a: unknown, b: unknown): number {
  const x = asString(a);
  const y = asString(b);
  const order = x !== undefined && y !== undefined ? Number(x > y) - Number(x < y) : compareValues(a, b);
  if (order === undefined) throw new ValueError('Only a list of strings, of numbers or of dates can be sorted.');
  return order;
}
