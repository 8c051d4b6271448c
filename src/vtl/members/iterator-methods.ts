import type { JavaIterator } from '../values/collections.js';
import { iterate, toList } from '../values/iteration.js';
import type { ListCursor, Stream } from '../values/iterators.js';
import { javaArray } from '../values/lists.js';
import { type Methods, MethodTable } from './method-table.js';
import { OBJECT_METHODS } from './object-methods.js';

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
