import { Printable } from '../values/base-classes.js';
import { spend } from '../values/budget.js';
import { MapEntry, MapPart } from '../values/collections.js';
import { LiteralMap } from '../values/maps.js';
import { Markup } from '../values/markup.js';
import { BoxedDouble } from '../values/numbers.js';
import { isPlainObject } from '../values/plain-objects.js';
import { Character } from '../values/strings.js';
import { textOrNull } from '../values/text.js';
import { WrittenNumber } from '../values/written-number.js';

/**
 * A value as a user's method expects it: markup as its string, every number as a number, and a map written in a
 * template as a plain object. A list or an object is copied only if something in it has to change.
 */
export function toPlain(value: unknown, seen?: Map<object, unknown>): unknown {
  if (typeof value !== 'object' || value === null) return value ?? null;
  if (value instanceof Markup || value instanceof Character) return value.text;
  if (value instanceof BoxedDouble || value instanceof WrittenNumber) return value.value;
  if (value instanceof Printable) return textOrNull(value);
  if (value instanceof MapPart) return toPlain(value.items(), seen);
  if (value instanceof MapEntry) return { key: toPlain(value.key, seen), value: toPlain(value.value, seen) };
  const isMap = value instanceof LiteralMap || (value instanceof Map && Object.isFrozen(value));
  if (!Array.isArray(value) && !isMap && !isPlainObject(value)) return value;

  const known = frozenCopies.get(value) ?? seen?.get(value);
  if (known !== undefined) return known;
  // Until its copy is made, a container that holds itself stands for itself.
  seen = (seen ?? new Map()).set(value, value);
  const plain = plainContainer(value, seen);
  seen.set(value, plain);
  if (Object.isFrozen(value)) frozenCopies.set(value, Object.freeze(plain));
  return plain;
}

/** Read-only data is passed again and again, and may be large. */
const frozenCopies = new WeakMap<object, unknown>();

function plainContainer(container: unknown[] | LiteralMap | object, seen: Map<object, unknown>): unknown {
  if (container instanceof LiteralMap) {
    spend(container.size);
    const entries = Array.from(container, ([key, value]) => [toPlain(key, seen), toPlain(value, seen)] as const);
    return entries.every(([key]) => typeof key === 'string') ? Object.fromEntries(entries) : new Map(entries);
  }
  const values: unknown = container instanceof Map ? [...container.values()] : container;
  const items: unknown[] = Array.isArray(values) ? values : Object.values(container);
  spend(items.length >> 3);
  const plain = items.map((item) => (item === undefined ? item : toPlain(item, seen)));
  if (plain.every((item, index) => Object.is(item, items[index]))) return container;
  if (Array.isArray(container)) return plain;
  if (container instanceof Map) return new Map(Array.from(container.keys(), (key, index) => [key, plain[index]]));
  return Object.fromEntries(Object.keys(container).map((key, index) => [key, plain[index]]));
}
