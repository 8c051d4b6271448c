import { ValueError } from '../errors.js';
import { format, type FormatArgument } from '../java/format.js';
import { matches, replaceAll, replaceFirst, split } from '../java/regex.js';
import { checkCollectionSize, checkStringLength, spend, spendOnText } from '../values/budget.js';
import { ListIterator } from '../values/collections.js';
import { isJavaArray, javaArray } from '../values/lists.js';
import { asNumeric, isInteger } from '../values/numbers.js';
import { Character } from '../values/strings.js';
import { toText } from '../values/text.js';
import { type Methods, MethodTable } from './method-table.js';
import { OBJECT_METHODS } from './object-methods.js';

/** `Character.isWhitespace`, which leaves out the no-break spaces. */
// eslint-disable-next-line no-control-regex
const WHITESPACE = /[\t-\r\x1c-\x20\u1680\u2000-\u2006\u2008-\u200a\u2028\u2029\u205f\u3000]/;
const isWhitespace = (character: string): boolean => WHITESPACE.test(character);
const isSpaceOrControl = (character: string): boolean => character <= ' ';

/** These take the same time whatever the length of the string. */
const QUICK_METHODS: Methods<string> = {
  'length()': (text) => text.length,
  'isEmpty()': (text) => text === '',
  'toString()': (text) => text,
  'intern()': (text) => text,
  'charAt(int)': (text, index: number) => new Character(substring(text, index, index + 1)),
  'codePointAt(int)': (text, index: number) => substring(text, index, index + 1) && text.codePointAt(index),
  'substring(int)': (text, from: number) => substring(text, from, text.length),
  'substring(int, int)': substring,
  'subSequence(int, int)': substring,
  'startsWith(String)': (text, prefix: string) => text.startsWith(prefix),
  'startsWith(String, int)': (text, prefix: string, at: number) =>
    at >= 0 && at <= text.length && text.startsWith(prefix, at),
  'endsWith(String)': (text, suffix: string) => text.endsWith(suffix),
  'indexOf(String)': (text, part: string) => find(text, part, 0),
  'indexOf(String, int)': find,
  'indexOf(int)': (text, code: number) => find(text, fromCode(code), 0),
  'indexOf(int, int)': (text, code: number, from: number) => find(text, fromCode(code), from),
  'contains(String)': (text, part: string) => find(text, part, 0) >= 0,
};

const SCANNING_METHODS: Methods<string> = {
  'toUpperCase()': (text) => text.toUpperCase(),
  'toLowerCase()': (text) => text.toLowerCase(),
  'trim()': (text) => stripStart(stripEnd(text, isSpaceOrControl), isSpaceOrControl),
  'strip()': (text) => stripStart(stripEnd(text, isWhitespace), isWhitespace),
  'stripLeading()': (text) => stripStart(text, isWhitespace),
  'stripTrailing()': (text) => stripEnd(text, isWhitespace),
  'isBlank()': (text) => stripStart(text, isWhitespace) === '',
  'lastIndexOf(String)': (text, part: string) => text.lastIndexOf(part),
  'lastIndexOf(String, int)': findLast,
  'lastIndexOf(int)': (text, code: number) => text.lastIndexOf(fromCode(code)),
  'lastIndexOf(int, int)': (text, code: number, from: number) => findLast(text, fromCode(code), from),
  'codePointCount(int, int)': (text, from: number, to: number) =>
    substring(text, from, to).replace(/[\u{10000}-\u{10ffff}]/gu, '.').length,
  'contentEquals(String)': (text, other: string) => text === other,
  'equalsIgnoreCase(String?)': (text, other: string | null) => other !== null && fold(text) === fold(other),
  'compareTo(String)': compare,
  'compareToIgnoreCase(String)': (text, other: string) => compare(fold(text), fold(other)),
  'regionMatches(int, String, int, int)': regionMatches,
  'regionMatches(boolean, int, String, int, int)': (
    text,
    anyCase: boolean,
    at: number,
    other: string,
    from: number,
    length: number,
  ) =>
    anyCase ? regionMatches(fold(text), at, fold(other), from, length) : regionMatches(text, at, other, from, length),
  'concat(String)': (text, other: string) => text + other,
  'repeat(int)': repeat,
  'replace(String, String)': replace,
  'replace(char, char)': replace,
  'matches(String)': (text, regex: string) => matches(text, regex),
  'replaceAll(String, String)': (text, regex: string, by: string) => replaceAll(text, regex, by),
  'replaceFirst(String, String)': (text, regex: string, by: string) => replaceFirst(text, regex, by),
  'split(String)': (text, regex: string) => javaArray(split(text, regex)),
  'split(String, int)': (text, regex: string, limit: number) => javaArray(split(text, regex, limit)),
  'lines()': (text) =>
    new ListIterator(javaArray(text === '' ? [] : text.replace(/(?:\r\n?|\n)$/, '').split(/\r\n?|\n/))),
  'toCharArray()': (text) => javaArray(characters(text)),
  'getBytes()': utf8Bytes,
  'formatted(Object...)': (text, args: unknown[]) => format(text, args.map(formatArgument)),
};

/** Velocity lets a template call these on any string. */
const STATIC_METHODS: Methods<string> = {
  'format(String, Object...)': (_, pattern: string, args: unknown[]) => format(pattern, args.map(formatArgument)),
  'join(String, Collection)': (_, separator: string, items: unknown[]) => join(separator, items),
  'join(String, String?...)': (_, separator: string, items: unknown[]) => join(separator, items),
  'valueOf(Object)': (_, value: unknown) => (isCharArray(value) ? value.join('') : toText(value)),
};

export const STRING_METHODS = new MethodTable<string>(
  OBJECT_METHODS,
  QUICK_METHODS,
  metered(SCANNING_METHODS),
  metered(STATIC_METHODS),
);

export const CHARACTER_METHODS = new MethodTable<Character>(OBJECT_METHODS, {
  'charValue()': (character) => character,
  'compareTo(char)': ({ text }, other: string) => compare(text, other),
  'isDigit(char)': (_, text: string) => /\p{Nd}/u.test(text),
  'isLetter(char)': (_, text: string) => /\p{L}/u.test(text),
  'isLetterOrDigit(char)': (_, text: string) => /[\p{L}\p{Nd}]/u.test(text),
  'isUpperCase(char)': (_, text: string) => /\p{Uppercase}/u.test(text),
  'isLowerCase(char)': (_, text: string) => /\p{Lowercase}/u.test(text),
  'isWhitespace(char)': (_, text: string) => isWhitespace(text),
  'toUpperCase(char)': (_, text: string) => new Character(upperCharacter(text)),
  'toLowerCase(char)': (_, text: string) => new Character(text.toLowerCase().charAt(0)),
});

/** Makes methods pay for the text that they read and make. */
function metered(methods: Methods<string>): Methods<string> {
  const entries = Object.entries(methods).map(([signature, run]) => [
    signature,
    (text: string, ...args: never[]): unknown => {
      const result = run(text, ...args);
      const made = typeof result === 'string' ? result.length : 0;
      checkStringLength(made);
      spendOnText(text.length + made);
      return result;
    },
  ]);
  return Object.fromEntries(entries) as Methods<string>;
}

function substring(text: string, from: number, to: number): string {
  if (from >= 0 && from <= to && to <= text.length) return text.slice(from, to);
  throw new ValueError(
    `the range from ${from} to ${to} is not within a string of length ${text.length}`,
    'Check its length() first.',
  );
}

function find(text: string, part: string, from: number): number {
  const index = text.indexOf(part, from);
  spendOnText(Math.max(0, (index < 0 ? text.length : index) - Math.max(0, from)) >> 2);
  return index;
}

function findLast(text: string, part: string, from: number): number {
  return from < 0 ? -1 : text.lastIndexOf(part, from);
}

function fromCode(code: number): string {
  return code >= 0 && code <= 0x10ffff ? String.fromCodePoint(code) : '\uffff';
}

function stripStart(text: string, goes: (character: string) => boolean): string {
  let start = 0;
  while (start < text.length && goes(text[start]!)) start++;
  return text.slice(start);
}

function stripEnd(text: string, goes: (character: string) => boolean): string {
  let end = text.length;
  while (end > 0 && goes(text[end - 1]!)) end--;
  return text.slice(0, end);
}

function compare(a: string, b: string): number {
  for (let index = 0; index < a.length && index < b.length; index++) {
    if (a[index] !== b[index]) return a.charCodeAt(index) - b.charCodeAt(index);
  }
  return a.length - b.length;
}

function upperCharacter(character: string): string {
  const upper = character.toUpperCase();
  return upper.length === character.length ? upper : character;
}

/** Java ignores case one character at a time, so the length never changes. */
function fold(text: string): string {
  spend(text.length >> 2);
  return text.replace(/[A-Z\P{ASCII}]/gu, (character) =>
    upperCharacter(character).toLowerCase().slice(0, character.length),
  );
}

function regionMatches(text: string, at: number, other: string, from: number, length: number): boolean {
  if (at < 0 || from < 0 || at + length > text.length || from + length > other.length) return false;
  return length <= 0 || text.startsWith(other.slice(from, from + length), at);
}

function repeat(text: string, count: number): string {
  if (count < 0) throw new ValueError(`cannot repeat a string ${count} times`);
  checkStringLength(text.length * count);
  return text.repeat(count);
}

function replace(text: string, target: string, replacement: string): string {
  let count = target === '' ? text.length + 1 : 0;
  for (let at = target === '' ? -1 : text.indexOf(target); at >= 0; at = text.indexOf(target, at + target.length))
    count++;
  checkStringLength(text.length + count * (replacement.length - target.length));
  spend(count * 4);
  return text.replaceAll(target, () => replacement);
}

function join(separator: string, items: readonly unknown[]): string {
  const texts = items.map(toText);
  checkStringLength(texts.reduce((length, text) => length + text.length + separator.length, 0));
  return texts.join(separator);
}

function characters(text: string): Character[] {
  checkCollectionSize(text.length);
  spend(text.length * 2);
  return text.split('').map((character) => new Character(character));
}

function utf8Bytes(text: string): unknown[] {
  checkCollectionSize(text.length);
  return javaArray([...new Int8Array(new TextEncoder().encode(text))]);
}

function isCharArray(value: unknown): value is Character[] {
  return Array.isArray(value) && isJavaArray(value) && value.every((item) => item instanceof Character);
}

function formatArgument(value: unknown): FormatArgument {
  if (value === null || typeof value === 'boolean') return value;
  const number = asNumeric(value);
  if (number === undefined) return toText(value);
  return isInteger(number) ? BigInt(number) : Number(number);
}
