import { ValueError } from '../errors.js';
import { spend, spendOnContainer } from './budget.js';
import { splice } from './lists.js';
import type { MapAccess } from './maps.js';

/** Java's Iterator. `#foreach` runs on one too, so both notice a collection that changes under them. */
export abstract class JavaIterator {
  abstract hasNext(): boolean;
  abstract next(): unknown;
  /** Removes the item that `next` gave last. */
  abstract remove(): void;
}

function checkNext(iterator: JavaIterator, hasChanged: boolean): void {
  if (hasChanged) {
    throw new ValueError(
      'Items were added to or removed from a collection during a loop over it.',
      'Collect the items in another list, and make the change after the loop.',
    );
  }
  if (!iterator.hasNext()) throw new ValueError('The iterator has no more items.', 'Ask hasNext() first.');
}

function checkRemove(canRemove: boolean): void {
  if (!canRemove) throw new ValueError('remove() must come directly after next().');
}

export class ListIterator extends JavaIterator {
  readonly #list: unknown[];
  #length: number;
  #position = 0;
  #canRemove = false;

  constructor(list: unknown[]) {
    super();
    this.#list = list;
    this.#length = list.length;
  }

  hasNext(): boolean {
    return this.#position !== this.#list.length;
  }

  next(): unknown {
    checkNext(this, this.#list.length !== this.#length);
    this.#canRemove = true;
    return this.#list[this.#position++] ?? null;
  }

  remove(): void {
    checkRemove(this.#canRemove && this.#list.length === this.#length);
    splice(this.#list, this.#position - 1, 1);
    this.#position--;
    this.#length--;
    this.#canRemove = false;
  }
}

class MapIterator extends JavaIterator {
  readonly #part: MapPart;
  readonly #keys: readonly unknown[];
  #revision: number;
  #position = 0;
  #canRemove = false;

  constructor(part: MapPart) {
    super();
    this.#part = part;
    this.#keys = part.map.keys();
    spendOnContainer(0);
    this.#revision = part.map.revision;
  }

  hasNext(): boolean {
    return this.#position < this.#keys.length;
  }

  next(): unknown {
    checkNext(this, this.#part.map.revision !== this.#revision);
    this.#canRemove = true;
    return this.#part.itemFor(this.#keys[this.#position++]);
  }

  remove(): void {
    const { map } = this.#part;
    checkRemove(this.#canRemove && map.revision === this.#revision);
    map.remove(this.#keys[this.#position - 1]);
    this.#revision = map.revision;
    this.#canRemove = false;
  }
}

export class MapEntry {
  readonly map: MapAccess;
  readonly key: unknown;
  value: unknown;

  constructor(map: MapAccess, key: unknown) {
    this.map = map;
    this.key = key;
    spend(4);
    this.value = map.get(key) ?? null;
  }
}

/** A map's `keySet()`, `values()` or `entrySet()`: a live view, through which items can be removed. */
export class MapPart {
  readonly map: MapAccess;
  readonly part: 'keys' | 'values' | 'entries';

  constructor(map: MapAccess, part: MapPart['part']) {
    this.map = map;
    this.part = part;
    spendOnContainer(0);
  }

  itemFor(key: unknown): unknown {
    if (this.part === 'keys') return key;
    return this.part === 'values' ? (this.map.get(key) ?? null) : new MapEntry(this.map, key);
  }

  items(): unknown[] {
    return this.map.keys().map((key) => this.itemFor(key));
  }

  iterator(): JavaIterator {
    return new MapIterator(this);
  }
}

/** Java's Collection: a list, a JavaScript Set, or a part of a map. */
export type Collection = unknown[] | Set<unknown> | MapPart;

export function isCollection(value: unknown): value is Collection {
  return Array.isArray(value) || value instanceof MapPart || value instanceof Set;
}

export function itemsOf(collection: Collection): unknown[] {
  return Array.isArray(collection) ? collection : collection instanceof Set ? [...collection] : collection.items();
}
