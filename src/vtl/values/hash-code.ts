import { MapView } from './base-classes.js';
import { spend, spendOnText } from './budget.js';
import { isCollection, itemsOf, MapEntry, MapPart } from './collections.js';
import { mapOf } from './equality.js';
import { asNumeric, isInteger, type Numeric } from './numbers.js';
import { toText } from './text.js';

/** Java's `hashCode`. Where Java's would depend on identity, this is the hash of the value's text. */
export function hashCode(value: unknown): number {
  spend(1);
  if (value === null || value === undefined) return 0;
  if (typeof value === 'boolean') return value ? 1231 : 1237;
  const number = asNumeric(value);
  if (number !== undefined) return numberHash(number);
  if (Array.isArray(value)) return value.reduce<number>((hash, item) => (Math.imul(hash, 31) + hashCode(item)) | 0, 1);
  if (isCollection(value)) return itemsOf(value).reduce<number>((hash, item) => (hash + hashCode(item)) | 0, 0);
  if (value instanceof MapEntry) return hashCode(value.key) ^ hashCode(value.value);
  const map = value instanceof MapView ? undefined : mapOf(value);
  return map === undefined ? textHash(toText(value)) : hashCode(new MapPart(map, 'entries'));
}

function textHash(text: string): number {
  spendOnText(text.length);
  let hash = 0;
  for (let index = 0; index < text.length; index++) hash = (Math.imul(hash, 31) + text.charCodeAt(index)) | 0;
  return hash;
}

function numberHash(value: Numeric): number {
  if (typeof value === 'number' && (value | 0) === value) return value;
  const bits = new DataView(new ArrayBuffer(8));
  if (isInteger(value)) bits.setBigInt64(0, BigInt(value));
  else bits.setFloat64(0, Number(value));
  return bits.getInt32(0) ^ bits.getInt32(4);
}
