import { refuseChange } from '../errors.js';
import { MapView } from './base-classes.js';
import { checkCollectionSize, spend } from './budget.js';
import { stored } from './lists.js';
import { Markup } from './markup.js';
import { asNumeric, BoxedDouble, isInteger } from './numbers.js';
import { isPlainObject, type PlainObject, setOwn } from './plain-objects.js';
import { ScopeControl } from './scope-control.js';
import { asString, Character, ReadFromText } from './strings.js';
import { WrittenNumber } from './written-number.js';

/** A map that a template wrote, as `{ … }`. */
export class LiteralMap extends Map<unknown, unknown> {}

/** The one view of the kinds of value that are maps to a template. */
export interface MapAccess {
  readonly size: number;
  readonly isReadOnly: boolean;
  /** Changes when a key comes or goes. */
  readonly revision: number;
  keys(): readonly unknown[];
  /** Undefined where there is no such key. */
  get(key: unknown): unknown;
  put(key: unknown, value: unknown): void;
  remove(key: unknown): void;
}

/** Java's `equals`, which is itself defined on maps. */
type Equals = (a: unknown, b: unknown) => boolean;

const STEPS_PER_ENTRY = 4;

/** Markup and written numbers are filed under their text, so that either finds them, and are kept here for printing. */
const spelledKeys = new WeakMap<Map<unknown, unknown>, Map<unknown, unknown>>();
/** What templates added to a plain object, once it got a key that an object cannot hold, or would put first. */
const additions = new WeakMap<PlainObject, Map<unknown, unknown>>();
/** Counting an object's keys in each iteration of a loop over it would be slow, so its changes are counted instead. */
const revisions = new WeakMap<PlainObject, number>();

export function isMap(value: unknown): boolean {
  return value instanceof MapView || value instanceof Map || value instanceof ScopeControl || isPlainObject(value);
}

export function accessMap(value: unknown, equals: Equals): MapAccess | undefined {
  if (value instanceof MapView) return new ViewAccess(value);
  if (value instanceof ScopeControl) return new NativeAccess(value.storage, equals);
  if (value instanceof Map) return new NativeAccess(value, equals);
  return isPlainObject(value) ? new ObjectAccess(value, equals) : undefined;
}

/** Data files have only strings for keys, so read-only data answers to `$prices[2024]` as well. */
function dataKey(key: unknown): string | undefined {
  return asString(key) ?? (key instanceof ReadFromText || asNumeric(key) !== undefined ? String(key) : undefined);
}

class ViewAccess implements MapAccess {
  readonly isReadOnly = true;
  readonly revision = 0;
  readonly #view: MapView;

  constructor(view: MapView) {
    this.#view = view;
  }

  get size(): number {
    return this.keys().length;
  }

  keys(): readonly unknown[] {
    return this.#view.keys();
  }

  get(key: unknown): unknown {
    const name = dataKey(key);
    return name === undefined ? undefined : this.#view.get(name);
  }

  put(): void {
    refuseChange('map');
  }

  remove(): void {
    refuseChange('map');
  }
}

class NativeAccess implements MapAccess {
  readonly #map: Map<unknown, unknown>;
  readonly #equals: Equals;

  constructor(map: Map<unknown, unknown>, equals: Equals) {
    this.#map = map;
    this.#equals = equals;
  }

  get size(): number {
    return this.#map.size;
  }

  get isReadOnly(): boolean {
    return Object.isFrozen(this.#map);
  }

  get revision(): number {
    return this.size;
  }

  keys(): readonly unknown[] {
    spend(this.size);
    const spelled = spelledKeys.get(this.#map);
    return spelled ? Array.from(this.#map.keys(), (key) => spelled.get(key) ?? key) : [...this.#map.keys()];
  }

  get(key: unknown): unknown {
    const filed = this.#filed(key);
    return this.#map.get(filed) ?? (this.#map.has(filed) ? null : undefined);
  }

  put(key: unknown, value: unknown): void {
    if (this.isReadOnly) refuseChange('map');
    const filed = this.#filed(key);
    if (!this.#map.has(filed)) {
      checkCollectionSize(this.size + 1);
      spend(STEPS_PER_ENTRY);
      if (stored(key) !== filed) this.#spelledKeys().set(filed, key);
    }
    this.#map.set(filed, stored(value));
  }

  remove(key: unknown): void {
    if (this.isReadOnly) refuseChange('map');
    const filed = this.#filed(key);
    this.#map.delete(filed);
    spelledKeys.get(this.#map)?.delete(filed);
  }

  #spelledKeys(): Map<unknown, unknown> {
    if (!spelledKeys.has(this.#map)) spelledKeys.set(this.#map, new Map());
    return spelledKeys.get(this.#map)!;
  }

  /** JavaScript finds object keys by identity, and Java by `equals`. */
  #filed(key: unknown): unknown {
    if (key instanceof Markup) return key.text;
    if (typeof key !== 'object' || key === null) return key ?? null;
    if (this.#map.has(key) || !hasValueEquality(key)) return key;
    spend(this.size >> 2);
    for (const other of this.#map.keys()) if (this.#equals(key, other)) return other;
    return key instanceof WrittenNumber ? key.text : key;
  }
}

function hasValueEquality(key: object): boolean {
  const isScalar = key instanceof BoxedDouble || key instanceof WrittenNumber || key instanceof Character;
  return isScalar || Array.isArray(key) || key instanceof Map || isPlainObject(key) || 'equals' in key;
}

class ObjectAccess implements MapAccess {
  readonly #object: PlainObject;
  readonly #equals: Equals;

  constructor(object: PlainObject, equals: Equals) {
    this.#object = object;
    this.#equals = equals;
  }

  get size(): number {
    return this.keys().length;
  }

  get isReadOnly(): boolean {
    return Object.isFrozen(this.#object);
  }

  get revision(): number {
    return revisions.get(this.#object) ?? 0;
  }

  keys(): readonly unknown[] {
    const own = Object.keys(this.#object);
    spend(own.length >> 2);
    const added = this.#added();
    if (added === undefined) return own;
    return [...own.filter((key) => added.get(key) === undefined), ...added.keys()];
  }

  get(key: unknown): unknown {
    const name = this.#nameOf(key);
    if (name === undefined) return this.#added()?.get(key);
    return Object.hasOwn(this.#object, name) ? (this.#object[name] ?? null) : undefined;
  }

  put(key: unknown, value: unknown): void {
    if (this.isReadOnly) refuseChange('map');
    const name = this.#nameOf(key);
    const isNew = this.get(key) === undefined;
    if (isNew) revisions.set(this.#object, this.revision + 1);
    if (isNew || name === undefined) {
      const needsOrder = name === undefined || key instanceof Markup || isInteger(Number(name));
      if (needsOrder && !additions.has(this.#object)) additions.set(this.#object, new Map());
      spend(4 * STEPS_PER_ENTRY);
      this.#added()?.put(stored(key), value);
    }
    if (name !== undefined) setOwn(this.#object, name, stored(value));
  }

  remove(key: unknown): void {
    if (this.isReadOnly) refuseChange('map');
    const name = this.#nameOf(key);
    if (this.get(key) !== undefined) revisions.set(this.#object, this.revision + 1);
    if (name !== undefined) delete this.#object[name];
    this.#added()?.remove(key);
  }

  #nameOf(key: unknown): string | undefined {
    return asString(key) ?? (key instanceof WrittenNumber || this.isReadOnly ? dataKey(key) : undefined);
  }

  #added(): MapAccess | undefined {
    const added = additions.get(this.#object);
    return added && new NativeAccess(added, this.#equals);
  }
}
