import { WrittenBoolean, WrittenNumber } from '../vtl/host.js';
import { PlainScalar } from './formats/parsed.js';
import { entriesOf } from './mappings.js';
import { readNumber } from './numbers.js';
import { DateError, parseDate } from './parse-date.js';
import { type DateSettings, SiteDate } from './site-date.js';

/** Why the value of a known key cannot be used. Its message follows the key's name. */
export class BadField extends Error {
  readonly hint: string | undefined;
  /** Whether the page is still correct without the value. */
  readonly isHarmless: boolean;

  constructor(message: string, hint?: string, isHarmless = false) {
    super(message);
    this.hint = hint;
    this.isHarmless = isHarmless;
  }
}

/** Takes a value that is not empty, as parsed from a file or as given by the config. Throws BadField. */
export type FieldReader = (value: unknown, settings: DateSettings) => unknown;

const YES = /^(?:true|yes|y|on|1)$/i;
const NO = /^(?:false|no|n|off|0)$/i;
const DATE_FROM_FILE = /^(?:git )?(?:created|last modified)$/i;
const LIST_SEPARATOR = /[,，、]/;

export function isEmpty(value: unknown): boolean {
  if (value instanceof PlainScalar) return value.text === 'null' || value.text === '~';
  return value == null || (typeof value === 'string' && value.trim() === '');
}

/** Any scalar, as typed: `title: 1984` and `title: True` are text. */
export function readString(value: unknown): string {
  if (isScalar(value)) return String(value);
  const hint = 'If it is text that starts with a bracket or holds a colon, put it in quotes.';
  throw new BadField(`must be text, but is ${describe(value)}.`, hint);
}

export function readName(value: unknown): string {
  return readString(value).trim();
}

/** Eleventy's users write `layout: false` for none. */
export function readLayout(value: unknown): string {
  const name = readName(value);
  return name === 'false' ? 'none' : name;
}

export function readDate(value: unknown, settings: DateSettings): SiteDate {
  if (value instanceof SiteDate) return value;
  const example = 'Write it as 2024-03-01 or 2024-03-01 23:30.';
  if (!isScalar(value)) throw new BadField(`must be a date, but is ${describe(value)}.`, example);
  const text = String(value).trim();
  if (DATE_FROM_FILE.test(text)) throw new BadField("cannot be taken from the file's history.", example, true);
  try {
    return Object.freeze(parseDate(text, settings)) as SiteDate;
  } catch (error) {
    if (!(error instanceof DateError)) throw error;
    throw new BadField(`cannot be read. ${error.message}.`, error.hint);
  }
}

/** Undefined for a value that says neither yes nor no. */
export function booleanOf(value: unknown): boolean | undefined {
  const text = isScalar(value) ? String(value).trim() : '';
  return YES.test(text) || (NO.test(text) ? false : undefined);
}

export function readBoolean(value: unknown): boolean {
  const boolean = booleanOf(value);
  if (boolean === undefined) throw new BadField(`must be true or false, but is ${describe(value)}.`);
  return boolean;
}

/** Eleventy's users write `permalink: false` for a page that is not published. */
export function readPermalink(value: unknown): string | false {
  const path = readName(value);
  return path.toLowerCase() !== 'false' && path;
}

export function readWeight(value: unknown): number | WrittenNumber {
  const number = isScalar(value) ? readNumber(String(value).trim()) : undefined;
  if (number !== undefined) return number;
  throw new BadField(`must be a number, but is ${describe(value)}.`, 'Write it as 10 or 2.5. Lower comes first.');
}

/** A list, or one text with commas between the terms. */
export function readTerms(value: unknown): readonly string[] {
  return readNames(isScalar(value) ? String(value).split(LIST_SEPARATOR) : value);
}

/** A list, or one text. A URL may hold a comma, so the separator is a comma and a space. */
export function readAliases(value: unknown): readonly string[] {
  return readNames(isScalar(value) ? String(value).split(/,\s/) : value);
}

function readNames(value: unknown): readonly string[] {
  const hint = 'Write it as [one, two], with quotes around an item that holds a colon.';
  if (!Array.isArray(value)) throw new BadField(`must be a list, but is ${describe(value)}.`, hint);
  const names: string[] = [];
  for (const item of (value.some(Array.isArray) ? value.flat() : value) as unknown[]) {
    if (item == null) continue;
    if (!isScalar(item)) throw new BadField(`must be a list of text, but holds ${describe(item)}.`, hint);
    const name = String(item).trim();
    if (name !== '' && !names.includes(name)) names.push(name);
  }
  return Object.freeze(names);
}

function isScalar(value: unknown): boolean {
  if (typeof value !== 'object') return typeof value !== 'function';
  return [PlainScalar, WrittenNumber, WrittenBoolean, SiteDate].some((kind) => value instanceof kind);
}

function describe(value: unknown): string {
  if (isScalar(value)) return `"${String(value)}"`;
  if (Array.isArray(value)) return 'a list';
  if (value instanceof Date) return 'an invalid Date';
  if (typeof value === 'function') return 'a function';
  return entriesOf(value) === undefined ? 'an object' : 'a mapping';
}
