import { refuseChange } from '../errors.js';
import { spendOnContainer } from '../values/budget.js';
import { type MapEntry, MapPart } from '../values/collections.js';
import { indexOf, javaEquals, mapOf } from '../values/equality.js';
import { LiteralMap, type MapAccess } from '../values/maps.js';
import type { ScopeControl } from '../values/scope-control.js';
import { method, type Methods, MethodTable, mutator, wrapped } from './method-table.js';
import { OBJECT_METHODS } from './object-methods.js';

const ON_MAP_ACCESS: Methods<MapAccess> = {
  'size(): int': method('The number of keys.', (map) => map.size),
  'isEmpty(): boolean': method('Whether there are no keys.', (map) => map.size === 0),
  'get(K key): V?': method('The value of a key, or null.', (map, key: unknown) => map.get(key) ?? null),
  'getOrDefault(K key, V fallback): V': method(
    'The value of a key, or the fallback where there is no such key.',
    (map, key: unknown, fallback: unknown) => {
      const value = map.get(key);
      return value === undefined ? fallback : value;
    },
  ),
  'containsKey(K key): boolean': method('Whether it has the key.', (map, key: unknown) => map.get(key) !== undefined),
  'containsValue(Object value): boolean': method(
    'Whether some key has this value.',
    (map, value: unknown) => indexOf(new MapPart(map, 'values').items(), value) >= 0,
  ),
  'keySet(): Set<K>': method('A view of the keys.', (map) => new MapPart(map, 'keys')),
  'values(): Collection<V>': method('A view of the values.', (map) => new MapPart(map, 'values')),
  'entrySet(): Set<Entry<K,V>>': method(
    'A view of the entries, each with a key and a value.',
    (map) => new MapPart(map, 'entries'),
  ),
  'clone(): Map<K,V>': method('A copy that can be changed.', (map) => {
    const copy = new LiteralMap();
    spendOnContainer(0);
    putAll(mapOf(copy)!, map);
    return copy;
  }),
  'put(K key, V value): V?': mutator('Sets a key, and gives its old value.', put),
  'putAll(Map<K,V> other): void': mutator('Sets all the keys of another map.', putAll),
  'putIfAbsent(K key, V value): V?': mutator(
    'Sets a key unless it has a value, and gives its old value.',
    (map, key: unknown, value: unknown) => map.get(key) ?? put(map, key, value),
  ),
  'replace(K key, V value): V?': mutator(
    'Sets a key if it exists, and gives its old value.',
    (map, key: unknown, value: unknown) => (map.get(key) === undefined ? null : put(map, key, value)),
  ),
  'replace(K key, Object expected, V value): boolean': mutator(
    'Sets a key if it has the expected value.',
    (map, key: unknown, expected: unknown, value: unknown) => {
      const matches = holds(map, key, expected);
      if (matches) map.put(key, value);
      return matches;
    },
  ),
  'remove(K key): V?': mutator('Removes a key, and gives its value.', (map, key: unknown) => {
    const previous = map.get(key) ?? null;
    map.remove(key);
    return previous;
  }),
  'remove(K key, Object expected): boolean': mutator(
    'Removes a key if it has the expected value.',
    (map, key: unknown, expected: unknown) => {
      const matches = holds(map, key, expected);
      if (matches) map.remove(key);
      return matches;
    },
  ),
  'clear(): void': mutator('Removes all keys.', (map) => map.keys().forEach((key) => map.remove(key))),
};

const MAP_INTERFACE = wrapped(ON_MAP_ACCESS, ({ run, mutates }) => (self: object, ...args) => {
  const map = mapOf(self)!;
  return mutates && map.isReadOnly ? refuseChange('map') : run(map, ...args);
});

export const MAP_METHODS = new MethodTable<object>(OBJECT_METHODS, MAP_INTERFACE);

export const CONTROL_METHODS = new MethodTable<ScopeControl>(OBJECT_METHODS, MAP_INTERFACE, {
  'getParent(): Loop?': method('The control of the enclosing loop, or null.', (control) => control.property('parent')),
  'getTopmost(): Loop': method('The control of the outermost loop.', (control) => control.property('topmost')),
  'getReplaced(): Object': method('What the variable held before the outermost loop.', (control) =>
    control.property('replaced'),
  ),
  'getIndex(): int': method('The number of this iteration, from 0.', loopProperty('index')),
  'getCount(): int': method('The number of this iteration, from 1.', loopProperty('count')),
  'hasNext(): boolean': method('Whether another iteration follows.', loopProperty('hasNext')),
  'getHasNext(): boolean': method('Whether another iteration follows.', loopProperty('hasNext')),
  'isFirst(): boolean': method('Whether this is the first iteration.', loopProperty('first')),
  'getFirst(): boolean': method('Whether this is the first iteration.', loopProperty('first')),
  'isLast(): boolean': method('Whether this is the last iteration.', loopProperty('last')),
  'getLast(): boolean': method('Whether this is the last iteration.', loopProperty('last')),
});

export const ENTRY_METHODS = new MethodTable<MapEntry>(OBJECT_METHODS, {
  'getKey(): K': method('The key.', (entry) => entry.key),
  'getValue(): V': method('The value.', (entry) => entry.value),
  'setValue(V value): V': mutator('Sets the value in the map, and gives the old one.', (entry, value: unknown) => {
    const previous = put(entry.map, entry.key, value);
    entry.value = value;
    return previous;
  }),
});

function loopProperty(name: string): (control: ScopeControl) => unknown {
  return (control) => control.property(name) ?? null;
}

function put(map: MapAccess, key: unknown, value: unknown): unknown {
  const previous = map.get(key) ?? null;
  map.put(key, value);
  return previous;
}

function putAll(map: MapAccess, other: MapAccess): void {
  for (const key of other.keys()) map.put(key, other.get(key) ?? null);
}

function holds(map: MapAccess, key: unknown, value: unknown): boolean {
  return map.get(key) !== undefined && javaEquals(map.get(key), value);
}
