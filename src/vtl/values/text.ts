import { MapView, Printable } from './base-classes.js';
import { spend } from './budget.js';
import { isCollection, itemsOf, JavaIterator, MapEntry } from './collections.js';
import { mapOf } from './equality.js';
import { Markup } from './markup.js';
import { BoxedDouble, numberText } from './numbers.js';
import { type Output, StringOutput } from './output.js';
import { WrittenBoolean } from './written-boolean.js';
import { WrittenNumber } from './written-number.js';

/** A number as JavaScript and JSON write it. */
export const PLAIN_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?$/;

/** Writes Java's `toString()` of a value. False, with nothing written, if the value or its text is null. */
export function writeValue(output: Output, value: unknown): boolean {
  switch (typeof value) {
    case 'string':
      output.data(value);
      return true;
    case 'number':
    case 'bigint':
      output.plain(numberText(value));
      return true;
    case 'boolean':
      output.plain(value ? 'true' : 'false');
      return true;
    case 'object':
      return value !== null && writeObject(output, value);
    default:
      return false;
  }
}

function writeObject(output: Output, value: object): boolean {
  if (value instanceof WrittenBoolean) output.data(value.text);
  else if (value instanceof Markup) output.markup(value);
  else if (value instanceof Printable) return value.print(output);
  else if (output.object?.(value)) return true;
  else if (value instanceof WrittenNumber && PLAIN_NUMBER.test(value.text)) output.plain(value.text);
  else if (value instanceof BoxedDouble) output.plain(value.toString());
  else if (isCollection(value)) writeItems(output, value, itemsOf(value));
  else if (value instanceof MapEntry) writeEntry(output, value, value.key, value.value);
  else if (value instanceof JavaIterator) output.plain('Iterator');
  else if (hasOwnText(value)) return writeValue(output, ownText(value));
  else if (!writeMap(output, value))
    output.data((value.constructor as { name?: string } | undefined)?.name ?? 'Object');
  return true;
}

export function hasOwnText(value: object): boolean {
  const { toString } = value as { toString?: unknown };
  return typeof toString === 'function' && toString !== Object.prototype.toString;
}

function ownText(value: object): string | Markup | null {
  // A Date's own text depends on the machine's zone.
  if (value instanceof Date) return value.toJSON();
  const text = value.toString() as unknown;
  return text instanceof Markup ? text : text === null || text === undefined ? null : String(text);
}

function writeItems(output: Output, owner: object, items: readonly unknown[]): void {
  output.plain('[');
  for (let index = 0; index < items.length; index++) {
    if (index > 0) output.plain(', ');
    writeItem(output, owner, items[index], '(this Collection)');
  }
  output.plain(']');
}

function writeMap(output: Output, value: object): boolean {
  const map = mapOf(value);
  if (map === undefined) return false;
  output.plain('{');
  map.keys().forEach((key, index) => {
    if (index > 0) output.plain(', ');
    writeEntry(output, value, key, map.get(key));
  });
  output.plain('}');
  return true;
}

function writeEntry(output: Output, owner: object, key: unknown, value: unknown): void {
  writeItem(output, owner, key, '(this Map)');
  output.plain('=');
  writeItem(output, owner, value, '(this Map)');
}

function writeItem(output: Output, owner: object, item: unknown, itself: string): void {
  spend(1);
  if (item === owner) output.plain(itself);
  // Views, such as pages, have circular references.
  else if (item instanceof MapView && !hasOwnText(item)) output.plain('{...}');
  else if (!writeValue(output, item)) output.plain('null');
}

/** The text of a value, as markup where it is that. Null if the value or its text is null. */
export function stringValue(value: unknown, escape: boolean): string | Markup | null {
  if (value instanceof WrittenBoolean) return value.text;
  if (typeof value === 'string' || value instanceof Markup) return value;
  const output = new StringOutput(escape);
  return writeValue(output, value) ? output.result() : null;
}

export function textOrNull(value: unknown): string | null {
  return stringValue(value, false)?.toString() ?? null;
}

/** Java's `String.valueOf`: the text of any value, and `null` for null. */
export function toText(value: unknown): string {
  return textOrNull(value) ?? 'null';
}

/** False for null and for an object whose `toString()` is null. Asking runs a block, as it does in Velocity. */
export function hasText(value: unknown): boolean {
  if (typeof value !== 'object') return value !== undefined && typeof value !== 'function' && typeof value !== 'symbol';
  if (value === null) return false;
  if (value instanceof Printable) return textOrNull(value) !== null;
  return Array.isArray(value) || !hasOwnText(value) || ownText(value) !== null;
}
