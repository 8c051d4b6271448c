import { refuseChange, ValueError } from '../errors.js';
import { spend, spendOnContainer } from '../values/budget.js';
import { type Collection, itemsOf, type JavaIterator, MapPart } from '../values/collections.js';
import { compareValues } from '../values/comparison.js';
import { indexOf, javaEquals } from '../values/equality.js';
import { iterate, toList } from '../values/iteration.js';
import { ListCursor, type Stream } from '../values/iterators.js';
import { checkIndex, checkWritable, javaArray, setItem, splice, stored, subList } from '../values/lists.js';
import { asString } from '../values/strings.js';
import { type Methods, MethodTable } from './method-table.js';
import { OBJECT_METHODS } from './object-methods.js';

const COMMON_METHODS: Methods<Collection> = {
  'size()': sizeOf,
  'isEmpty()': (self) => sizeOf(self) === 0,
  'contains(Object)': contains,
  'containsAll(Collection)': (self, items: unknown[]) => items.every((item) => contains(self, item)),
  'iterator()': iterate,
  'toArray()': (self) => javaArray([...itemsOf(self)]),
  'clear()': (self) => void removeWhere(self, () => true),
  'remove(Object)': (self, item: unknown) => {
    const found = indexOf(itemsOf(self), item);
    return removeWhere(self, (_, index) => index === found);
  },
  'removeAll(Collection)': (self, items: unknown[]) => removeWhere(self, (item) => indexOf(items, item) >= 0),
  'retainAll(Collection)': (self, items: unknown[]) => removeWhere(self, (item) => indexOf(items, item) < 0),
};

export const LIST_METHODS = new MethodTable<unknown[]>({ 'remove(int)': removeAt }, OBJECT_METHODS, COMMON_METHODS, {
  'get(int)': (list, index: number) => list[checkIndex(index, list.length)] ?? null,
  'set(int, Object)': setItem,
  'add(Object)': (list, item: unknown) => insert(list, list.length, [item]),
  'add(int, Object)': (list, index: number, item: unknown) => void insert(list, index, [item]),
  'addAll(Collection)': (list, items: unknown[]) => insert(list, list.length, items),
  'addAll(int, Collection)': insert,
  'indexOf(Object)': indexOf,
  'lastIndexOf(Object)': (list, wanted: unknown) => {
    spend(list.length >> 3);
    return list.findLastIndex((item) => javaEquals(wanted, item));
  },
  'subList(int, int)': subList,
  'listIterator()': (list) => new ListCursor(list, 0),
  'listIterator(int)': (list, index: number) => new ListCursor(list, checkIndex(index, list.length, list.length)),
  'clone()': (list) => {
    spendOnContainer(list.length);
    return [...list];
  },
  'sort(Object)': sort,
  'trimToSize()': () => undefined,
  'ensureCapacity(int)': () => undefined,
});

export const SET_METHODS = new MethodTable<Set<unknown> | MapPart>(OBJECT_METHODS, COMMON_METHODS, {
  'add(Object)': addToSet,
  'addAll(Collection)': (set, items: unknown[]) => items.map((item) => addToSet(set, item)).includes(true),
});

const FORWARD_METHODS: Methods<JavaIterator> = {
  'hasNext()': (iterator) => iterator.hasNext(),
  'next()': (iterator) => iterator.next(),
  'remove()': (iterator) => iterator.remove(),
};

export const ITERATOR_METHODS = new MethodTable<JavaIterator>(OBJECT_METHODS, FORWARD_METHODS);

export const CURSOR_METHODS = new MethodTable<ListCursor>(OBJECT_METHODS, FORWARD_METHODS, {
  'hasPrevious()': (cursor) => cursor.position > 0,
  'previous()': (cursor) => cursor.previous(),
  'nextIndex()': (cursor) => cursor.position,
  'previousIndex()': (cursor) => cursor.position - 1,
  'set(Object)': (cursor, item: unknown) => cursor.set(item),
  'add(Object)': (cursor, item: unknown) => cursor.add(item),
});

export const STREAM_METHODS = new MethodTable<Stream>(OBJECT_METHODS, {
  'count()': (stream) => toList(stream)!.length,
  'toList()': (stream) => Object.freeze(toList(stream)),
  'toArray()': (stream) => javaArray(toList(stream)!),
  'iterator()': (stream) => iterate(toList(stream)),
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
