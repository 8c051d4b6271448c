import {
  Character,
  checkStringLength,
  MapEntry,
  mapOf,
  Printable,
  spend,
  toList,
  toText,
  WrittenNumber,
} from '../../../vtl/host.js';
import { embeddable, isStringValue } from '../strings.js';
import { numericValue } from '../values.js';

const MAX_DEPTH = 200;
const STEPS_PER_VALUE = 8;
const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[-+]?\d+)?$/i;
const PICK_HINT = 'Pick the values that you need, as in $esc.json({"title": $page.title, "url": $page.url}).';

export function toJson(value: unknown): string {
  const json = write(value, []);
  checkStringLength(json.length);
  return json;
}

function write(value: unknown, holders: unknown[]): string {
  spend(STEPS_PER_VALUE);
  if (isStringValue(value) || value instanceof Printable || value instanceof Character)
    return JSON.stringify(embeddable(value));
  if (value instanceof WrittenNumber) return writtenNumber(value);
  const number = numericValue(value);
  if (number !== undefined) return typeof number === 'bigint' ? String(number) : JSON.stringify(number);
  if (typeof value !== 'object' || value === null) return typeof value === 'boolean' ? String(value) : 'null';
  if (holders.includes(value)) refuse('a value that leads back to itself, as a page does through its parent');
  if (holders.length >= MAX_DEPTH) refuse(`values that nest more than ${MAX_DEPTH} deep`);
  holders.push(value);
  const json = writeObject(value, holders);
  holders.pop();
  return json;
}

/** A postcode must not lose its zero, nor a phone number its plus. */
function writtenNumber({ text, value, isCode }: WrittenNumber): string {
  if (isCode) return JSON.stringify(text);
  // In a spreadsheet with decimal commas, 1.200 looks like JSON but is 1200.
  return JSON_NUMBER.test(text) && Number(text) === Number(value) ? text : write(value, []);
}

function writeObject(value: object, holders: unknown[]): string {
  if ('toJSON' in value && typeof value.toJSON === 'function') return write(value.toJSON(), holders);
  const map = mapOf(value) ?? (value instanceof MapEntry ? mapOf({ key: value.key, value: value.value }) : undefined);
  const items = map === undefined ? toList(value) : undefined;
  if (items !== undefined) return `[${joined(items, (item) => write(item, holders))}]`;
  // An object of the user's own class shows its fields, as it does to templates.
  const fields = map ?? mapOf({ ...value })!;
  return `{${joined(fields.keys(), (key) => `${JSON.stringify(toText(key))}:${write(fields.get(key), holders)}`)}}`;
}

function joined<Item>(items: readonly Item[], writeItem: (item: Item) => string): string {
  let json = '';
  for (const item of items) {
    json += (json === '' ? '' : ',') + writeItem(item);
    checkStringLength(json.length);
  }
  return json;
}

function refuse(what: string): never {
  throw Object.assign(new Error(`JSON cannot hold ${what}`), { hint: PICK_HINT });
}
