import { format } from '../java/format.js';
import { matches, replaceFirst } from '../java/regex.js';
import { checkStringLength, spendOnText } from '../values/budget.js';
import { Stream } from '../values/iterators.js';
import { javaArray } from '../values/lists.js';
import { Character } from '../values/strings.js';
import { textOrNull } from '../values/text.js';
import { type Methods, MethodTable } from './method-table.js';
import { COMPARE_TO_OTHER_KIND, OBJECT_METHODS } from './object-methods.js';
import { indent, lines, stripIndent } from './string-lines.js';
import {
  bytes,
  characters,
  compare,
  concat,
  find,
  findLast,
  fold,
  formatArgument,
  fromCode,
  isCharArray,
  isSpaceOrControl,
  isWhitespace,
  join,
  regionMatches,
  repeat,
  replace,
  replaceMatches,
  splitAtMatches,
  stripEnd,
  stripStart,
  substring,
  upperCharacter,
} from './string-operations.js';

/** These need not read the whole string. */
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
  'concat(String)': concat,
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
  'repeat(int)': repeat,
  'replace(String, String)': replace,
  'replace(char, char)': replace,
  'matches(String)': (text, regex: string) => matches(text, regex),
  'replaceAll(String, String?)': replaceMatches,
  'replaceFirst(String, String)': replaceFirst,
  'split(String)': (text, regex: string) => splitAtMatches(text, regex, 0),
  'split(String, int)': splitAtMatches,
  'lines()': (text) => new Stream(lines(text)),
  'indent(int)': indent,
  'stripIndent()': stripIndent,
  'toCharArray()': (text) => javaArray(characters(text)),
  'getBytes()': (text) => bytes(text),
  'getBytes(String)': bytes,
  'formatted(Object...)': (text, args: unknown[]) => format(text, args.map(formatArgument)),
};

/** Velocity lets a template call these on any string. */
const STATIC_METHODS: Methods<string> = {
  'format(String, Object...)': (_, pattern: string, args: unknown[]) => format(pattern, args.map(formatArgument)),
  'join(String, Collection)': (_, separator: string, items: unknown[]) => join(separator, items),
  'join(String, String?...)': (_, separator: string, items: unknown[]) => join(separator, items),
  'valueOf(Object)': (_, value: unknown) =>
    isCharArray(value) ? value.join('') : value === null ? 'null' : textOrNull(value),
};

export const STRING_METHODS = new MethodTable<string>(
  OBJECT_METHODS,
  QUICK_METHODS,
  metered(SCANNING_METHODS),
  metered(STATIC_METHODS),
  COMPARE_TO_OTHER_KIND,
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
