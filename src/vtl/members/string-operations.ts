// The parts of java.lang.String that JavaScript's strings lack or do differently.
import { ValueError } from '../errors.js';
import type { FormatArgument } from '../java/format.js';
import { replaceAll, replaceFirst, split } from '../java/regex.js';
import { checkCollectionSize, checkStringLength, maxCollectionSize, spend, spendOnText } from '../values/budget.js';
import { isJavaArray, javaArray } from '../values/lists.js';
import { asNumeric, isInteger } from '../values/numbers.js';
import { StringOutput } from '../values/output.js';
import { Character } from '../values/strings.js';
import { toText } from '../values/text.js';

/** Work of this size needs no check in advance. */
const SURELY_SMALL = 1_000_000;

/** `Character.isWhitespace`, which leaves out the no-break spaces. */
// eslint-disable-next-line no-control-regex
const WHITESPACE = /[\t-\r\x1c-\x20\u1680\u2000-\u2006\u2008-\u200a\u2028\u2029\u205f\u3000]/;
export const isWhitespace = (character: string): boolean => WHITESPACE.test(character);
export const isSpaceOrControl = (character: string): boolean => character <= ' ';

export function substring(text: string, from: number, to: number): string {
  if (from >= 0 && from <= to && to <= text.length) return text.slice(from, to);
  throw new ValueError(
    `The range from ${from} to ${to} is not within a string of length ${text.length}.`,
    'Check its length() first.',
  );
}

export function find(text: string, part: string, from: number): number {
  const index = text.indexOf(part, from);
  spendOnText(Math.max(0, (index < 0 ? text.length : index) - Math.max(0, from)) >> 2);
  return index;
}

export function findLast(text: string, part: string, from: number): number {
  return from < 0 ? -1 : text.lastIndexOf(part, from);
}

export function fromCode(code: number): string {
  return code >= 0 && code <= 0x10ffff ? String.fromCodePoint(code) : '\uffff';
}

export function stripStart(text: string, goes: (character: string) => boolean): string {
  let start = 0;
  while (start < text.length && goes(text[start]!)) start++;
  return text.slice(start);
}

export function stripEnd(text: string, goes: (character: string) => boolean): string {
  let end = text.length;
  while (end > 0 && goes(text[end - 1]!)) end--;
  return text.slice(0, end);
}

export function compare(a: string, b: string): number {
  for (let index = 0; index < a.length && index < b.length; index++) {
    if (a[index] !== b[index]) return a.charCodeAt(index) - b.charCodeAt(index);
  }
  return a.length - b.length;
}

export function upperCharacter(character: string): string {
  const upper = character.toUpperCase();
  return upper.length === character.length ? upper : character;
}

/** Java ignores case one character at a time, so the length never changes. */
export function fold(text: string): string {
  if (!/\P{ASCII}/u.test(text)) return text.toLowerCase();
  spend(text.length * 4);
  return text.replace(/[A-Z\P{ASCII}]/gu, (character) =>
    upperCharacter(character).toLowerCase().slice(0, character.length),
  );
}

export function regionMatches(text: string, at: number, other: string, from: number, length: number): boolean {
  if (at < 0 || from < 0 || at + length > text.length || from + length > other.length) return false;
  return length <= 0 || text.startsWith(other.slice(from, from + length), at);
}

export function concat(text: string, other: string): unknown {
  const output = new StringOutput(false);
  output.data(text);
  output.data(other);
  return output.result();
}

export function repeat(text: string, count: number): string {
  if (count < 0) throw new ValueError(`Cannot repeat a string ${count} times.`);
  checkStringLength(text.length * count);
  return text.repeat(count);
}

export function replace(text: string, target: string, replacement: string): string {
  let count = target === '' ? text.length + 1 : 0;
  for (let at = target === '' ? -1 : text.indexOf(target); at >= 0; at = text.indexOf(target, at + target.length))
    count++;
  checkStringLength(text.length + count * (replacement.length - target.length));
  spend(count * 4);
  return text.replaceAll(target, () => replacement);
}

export function join(separator: string, items: readonly unknown[]): string {
  const texts = items.map(toText);
  checkStringLength(texts.reduce((length, text) => length + text.length + separator.length, 0));
  return texts.join(separator);
}

export function characters(text: string): Character[] {
  checkCollectionSize(text.length);
  spend(text.length * 2);
  return text.split('').map((character) => new Character(character));
}

export function bytes(text: string, charset = 'UTF-8'): unknown[] {
  checkCollectionSize(text.length);
  if (/^utf-?8$/i.test(charset)) return javaArray([...new Int8Array(new TextEncoder().encode(text))]);
  const highest = /^(?:iso-8859-1|latin1)$/i.test(charset) ? 0xff : /^(?:us-)?ascii$/i.test(charset) ? 0x7f : undefined;
  if (highest === undefined)
    throw new ValueError(`Unknown charset "${charset}".`, 'Use UTF-8, ISO-8859-1 or US-ASCII.');
  const codes = Array.from(text, (character) => (character.charCodeAt(0) > highest ? '?' : character).charCodeAt(0));
  return javaArray([...new Int8Array(codes)]);
}

export function isCharArray(value: unknown): value is Character[] {
  return Array.isArray(value) && isJavaArray(value) && value.every((item) => item instanceof Character);
}

export function formatArgument(value: unknown): FormatArgument {
  if (value === null || typeof value === 'boolean') return value;
  const number = asNumeric(value);
  if (number === undefined) return toText(value);
  return isInteger(number) ? BigInt(number) : Number(number);
}

export function replaceMatches(text: string, regex: string, replacement: string | null): string {
  if (replacement === null) {
    // Java looks at the replacement only when something matches.
    if (replaceFirst(text, regex, '') === replaceFirst(text, regex, '.')) return text;
    throw new ValueError('The replacement is undefined or null.');
  }
  if ((text.length + 1) * (replacement.length + 1) > SURELY_SMALL) {
    const count = countMatches(text, regex);
    // Each part of each replacement takes memory until the result is read.
    spend(count * 4 * replacement.split(/[$\\]/).length);
    checkStringLength(count * replacement.replace(/\$\d+/g, '').length);
  }
  return replaceAll(text, regex, replacement);
}

export function splitAtMatches(text: string, regex: string, limit: number): unknown[] {
  if (text.length > SURELY_SMALL && (limit <= 0 || limit > SURELY_SMALL)) countMatches(text, regex);
  const pieces = split(text, regex, limit);
  spend(pieces.length * 2);
  return javaArray(pieces);
}

/** Stops, with an error, as soon as there are more than a list may hold. */
function countMatches(text: string, regex: string): number {
  const { length } = split(text, regex, maxCollectionSize() + 1);
  checkCollectionSize(length);
  return length;
}
