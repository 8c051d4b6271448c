import { refuseChange } from '../errors.js';
import { spendOnContainer } from '../values/budget.js';
import { type MapEntry, MapPart } from '../values/collections.js';
import { indexOf, javaEquals, mapOf } from '../values/equality.js';
import { LiteralMap, type MapAccess } from '../values/maps.js';
import type { ScopeControl } from '../values/scope-control.js';
import { type Methods, MethodTable } from './method-table.js';
import { OBJECT_METHODS } from './object-methods.js';

const READING: Methods<MapAccess> = {
  'size()': (map) => map.size,
  'isEmpty()': (map) => map.size === 0,
  'get(Object)': (map, key: unknown) => map.get(key) ?? null,
  'getOrDefault(Object, Object)': (map, key: unknown, fallback: unknown) => {
    const value = map.get(key);
    return value === undefined ? fallback : value;
  },
  'containsKey(Object)': (map, key: unknown) => map.get(key) !== undefined,
  'containsValue(Object)': (map, value: unknown) => indexOf(new MapPart(map, 'values').items(), value) >= 0,
  'keySet()': (map) => new MapPart(map, 'keys'),
  'values()': (map) => new MapPart(map, 'values'),
  'entrySet()': (map) => new MapPart(map, 'entries'),
  'clone()': (map) => {
    const copy = new LiteralMap();
    spendOnContainer(0);
    putAll(mapOf(copy)!, map);
    return copy;
  },
};

const CHANGING: Methods<MapAccess> = {
  'put(Object, Object)': put,
  'putAll(Map)': putAll,
  'putIfAbsent(Object, Object)': (map, key: unknown, value: unknown) => map.get(key) ?? put(map, key, value),
  'replace(Object, Object)': (map, key: unknown, value: unknown) =>
    map.get(key) === undefined ? null : put(map, key, value),
  'replace(Object, Object, Object)': (map, key: unknown, expected: unknown, value: unknown) => {
    const matches = holds(map, key, expected);
    if (matches) map.put(key, value);
    return matches;
  },
  'remove(Object)': (map, key: unknown) => {
    const previous = map.get(key) ?? null;
    map.remove(key);
    return previous;
  },
  'remove(Object, Object)': (map, key: unknown, expected: unknown) => {
    const matches = holds(map, key, expected);
    if (matches) map.remove(key);
    return matches;
  },
  'clear()': (map) => map.keys().forEach((key) => map.remove(key)),
};

const MAP_INTERFACE = { ...onMaps(READING), ...onMaps(CHANGING, writable) };

export const MAP_METHODS = new MethodTable<object>(OBJECT_METHODS, MAP_INTERFACE);

export const CONTROL_METHODS = new MethodTable<ScopeControl>(OBJECT_METHODS, MAP_INTERFACE, {
  'getParent()': (control) => control.property('parent'),
  'getTopmost()': (control) => control.property('topmost'),
  'getReplaced()': (control) => control.property('replaced'),
  'getIndex()': loopProperty('index'),
  'getCount()': loopProperty('count'),
  'hasNext()': loopProperty('hasNext'),
  'getHasNext()': loopProperty('hasNext'),
  'isFirst()': loopProperty('first'),
  'getFirst()': loopProperty('first'),
  'isLast()': loopProperty('last'),
  'getLast()': loopProperty('last'),
});

export const ENTRY_METHODS = new MethodTable<MapEntry>(OBJECT_METHODS, {
  'getKey()': (entry) => entry.key,
  'getValue()': (entry) => entry.value,
  'setValue(Object)': (entry, value: unknown) => {
    const previous = put(entry.map, entry.key, value);
    entry.value = value;
    return previous;
  },
});

function onMaps(methods: Methods<MapAccess>, check = (map: MapAccess): MapAccess => map): Methods<object> {
  const entries = Object.entries(methods).map(([signature, run]) => [
    signature,
    (self: object, ...args: never[]): unknown => run(check(mapOf(self)!), ...args),
  ]);
  return Object.fromEntries(entries) as Methods<object>;
}

function loopProperty(name: string): (control: ScopeControl) => unknown {
  return (control) => control.property(name) ?? null;
}

function writable(map: MapAccess): MapAccess {
  return map.isReadOnly ? refuseChange('map') : map;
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
