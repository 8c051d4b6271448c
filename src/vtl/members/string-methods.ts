import { format } from '../java/format.js';
import { matches, replaceFirst } from '../java/regex.js';
import { checkStringLength, spendOnText } from '../values/budget.js';
import { Stream } from '../values/iterators.js';
import { javaArray } from '../values/lists.js';
import { Character } from '../values/strings.js';
import { textOrNull } from '../values/text.js';
import { method, type Methods, MethodTable, wrapped } from './method-table.js';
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

/** These methods need not read the whole string. */
const QUICK_METHODS: Methods<string> = {
  'length(): int': method('The number of UTF-16 units.', (text) => text.length),
  'isEmpty(): boolean': method('Whether the length is 0.', (text) => text === ''),
  'toString(): String': method('The text that the value prints as.', (text) => text),
  'intern(): String': method('The same string.', (text) => text),
  'charAt(int index): char': method(
    'The character at an index, from 0.',
    (text, index: number) => new Character(substring(text, index, index + 1)),
  ),
  'codePointAt(int index): int': method(
    'The Unicode code of the character at an index.',
    (text, index: number) => substring(text, index, index + 1) && text.codePointAt(index),
  ),
  'substring(int start): String': method('The part from an index to the end.', (text, from: number) =>
    substring(text, from, text.length),
  ),
  'substring(int start, int end): String': method('The part from start up to, but not including, end.', substring),
  'subSequence(int start, int end): String': method('The same as substring.', substring),
  'concat(String other): String': method('This string followed by another.', concat),
  'startsWith(String prefix): boolean': method('Whether it starts with the prefix.', (text, prefix: string) =>
    text.startsWith(prefix),
  ),
  'startsWith(String prefix, int index): boolean': method(
    'Whether the prefix stands at an index.',
    (text, prefix: string, at: number) => at >= 0 && at <= text.length && text.startsWith(prefix, at),
  ),
  'endsWith(String suffix): boolean': method('Whether it ends with the suffix.', (text, suffix: string) =>
    text.endsWith(suffix),
  ),
  'indexOf(String part): int': method('The index of the first occurrence, or -1.', (text, part: string) =>
    find(text, part, 0),
  ),
  'indexOf(String part, int from): int': method('The first occurrence at or after an index, or -1.', find),
  'indexOf(int code): int': method('The index of the first character with this code, or -1.', (text, code: number) =>
    find(text, fromCode(code), 0),
  ),
  'indexOf(int code, int from): int': method(
    'The first such character at or after an index, or -1.',
    (text, code: number, from: number) => find(text, fromCode(code), from),
  ),
  'contains(String part): boolean': method(
    'Whether the part occurs in it.',
    (text, part: string) => find(text, part, 0) >= 0,
  ),
};

const SCANNING_METHODS: Methods<string> = {
  'toUpperCase(): String': method('The string in upper case.', (text) => text.toUpperCase()),
  'toLowerCase(): String': method('The string in lower case.', (text) => text.toLowerCase()),
  'trim(): String': method('Without spaces and control characters at its ends.', (text) =>
    stripStart(stripEnd(text, isSpaceOrControl), isSpaceOrControl),
  ),
  'strip(): String': method('Without white space at its ends.', (text) =>
    stripStart(stripEnd(text, isWhitespace), isWhitespace),
  ),
  'stripLeading(): String': method('Without white space at its start.', (text) => stripStart(text, isWhitespace)),
  'stripTrailing(): String': method('Without white space at its end.', (text) => stripEnd(text, isWhitespace)),
  'isBlank(): boolean': method(
    'Whether it holds nothing but white space.',
    (text) => stripStart(text, isWhitespace) === '',
  ),
  'lastIndexOf(String part): int': method('The index of the last occurrence, or -1.', (text, part: string) =>
    text.lastIndexOf(part),
  ),
  'lastIndexOf(String part, int from): int': method('The last occurrence at or before an index, or -1.', findLast),
  'lastIndexOf(int code): int': method('The index of the last character with this code, or -1.', (text, code: number) =>
    text.lastIndexOf(fromCode(code)),
  ),
  'lastIndexOf(int code, int from): int': method(
    'The last such character at or before an index, or -1.',
    (text, code: number, from: number) => findLast(text, fromCode(code), from),
  ),
  'codePointCount(int start, int end): int': method(
    'The number of Unicode characters in a range.',
    (text, from: number, to: number) => substring(text, from, to).replace(/[\u{10000}-\u{10ffff}]/gu, '.').length,
  ),
  'contentEquals(String other): boolean': method(
    'Whether both have the same text.',
    (text, other: string) => text === other,
  ),
  'equalsIgnoreCase(String? other): boolean': method(
    'Whether both have the same text, in any case.',
    (text, other: string | null) => other !== null && fold(text) === fold(other),
  ),
  'compareTo(String other): int': method('Negative, 0 or positive, by the order of character codes.', compare),
  'compareToIgnoreCase(String other): int': method('The same as compareTo, ignoring case.', (text, other: string) =>
    compare(fold(text), fold(other)),
  ),
  'regionMatches(int index, String other, int otherIndex, int length): boolean': method(
    'Whether a part of each is the same.',
    regionMatches,
  ),
  'regionMatches(boolean ignoreCase, int index, String other, int otherIndex, int length): boolean': method(
    'The same, with a choice to ignore case.',
    (text, anyCase: boolean, at: number, other: string, from: number, length: number) =>
      anyCase ? regionMatches(fold(text), at, fold(other), from, length) : regionMatches(text, at, other, from, length),
  ),
  'repeat(int count): String': method('The string, count times over.', repeat),
  'replace(String target, String replacement): String': method('With each occurrence of a text replaced.', replace),
  'replace(char target, char replacement): String': method('With each occurrence of a character replaced.', replace),
  'matches(String regex): boolean': method(
    'Whether the whole string matches a regular expression.',
    (text, regex: string) => matches(text, regex),
  ),
  'replaceAll(String regex, String? replacement): String': method(
    'With each match replaced. $1 is the first group.',
    replaceMatches,
  ),
  'replaceFirst(String regex, String replacement): String': method('With the first match replaced.', replaceFirst),
  'split(String regex): List<String>': method(
    'The parts between matches, without empty ones at the end.',
    (text, regex: string) => splitAtMatches(text, regex, 0),
  ),
  'split(String regex, int limit): List<String>': method(
    'At most limit parts. A negative limit keeps the empty ones.',
    splitAtMatches,
  ),
  'lines(): Stream<String>': method('The lines, without their line ends.', (text) => new Stream(lines(text))),
  'indent(int count): String': method('With spaces added before each line, or removed for a negative count.', indent),
  'stripIndent(): String': method('Without the indentation that all lines share.', stripIndent),
  'toCharArray(): List<char>': method('The characters.', (text) => javaArray(characters(text))),
  'getBytes(): List<int>': method('The bytes in UTF-8.', (text) => bytes(text)),
  'getBytes(String charset): List<int>': method('The bytes in UTF-8, ISO-8859-1 or US-ASCII.', bytes),
  'formatted(Object... values): String': method(
    'This string as a format, with its % fields filled in.',
    (text, args: unknown[]) => format(text, args.map(formatArgument)),
  ),
};

/** Velocity lets a template call these on any string. */
const STATIC_METHODS: Methods<string> = {
  'format(String format, Object... values): String': method(
    'A format with its % fields filled in.',
    (_, pattern: string, args: unknown[]) => format(pattern, args.map(formatArgument)),
  ),
  'join(String separator, Collection items): String': method(
    'The items, with a separator between them.',
    (_, separator: string, items: unknown[]) => join(separator, items),
  ),
  'join(String separator, String?... items): String': method(
    'The arguments, with a separator between them.',
    (_, separator: string, items: unknown[]) => join(separator, items),
  ),
  'valueOf(Object value): String': method('The text of any value.', (_, value: unknown) =>
    isCharArray(value) ? value.join('') : value === null ? 'null' : textOrNull(value),
  ),
};

export const STRING_METHODS = new MethodTable<string>(
  OBJECT_METHODS,
  QUICK_METHODS,
  metered(SCANNING_METHODS),
  metered(STATIC_METHODS),
  COMPARE_TO_OTHER_KIND,
);

export const CHARACTER_METHODS = new MethodTable<Character>(OBJECT_METHODS, {
  'charValue(): char': method('The same character.', (character) => character),
  'compareTo(char other): int': method(
    'Negative, 0 or positive, by the order of character codes.',
    ({ text }, other: string) => compare(text, other),
  ),
  'isDigit(char character): boolean': method('Whether the argument is a digit.', (_, text: string) =>
    /\p{Nd}/u.test(text),
  ),
  'isLetter(char character): boolean': method('Whether the argument is a letter.', (_, text: string) =>
    /\p{L}/u.test(text),
  ),
  'isLetterOrDigit(char character): boolean': method(
    'Whether the argument is a letter or a digit.',
    (_, text: string) => /[\p{L}\p{Nd}]/u.test(text),
  ),
  'isUpperCase(char character): boolean': method('Whether the argument is in upper case.', (_, text: string) =>
    /\p{Uppercase}/u.test(text),
  ),
  'isLowerCase(char character): boolean': method('Whether the argument is in lower case.', (_, text: string) =>
    /\p{Lowercase}/u.test(text),
  ),
  'isWhitespace(char character): boolean': method('Whether the argument is white space.', (_, text: string) =>
    isWhitespace(text),
  ),
  'toUpperCase(char character): char': method(
    'The argument in upper case.',
    (_, text: string) => new Character(upperCharacter(text)),
  ),
  'toLowerCase(char character): char': method(
    'The argument in lower case.',
    (_, text: string) => new Character(text.toLowerCase().charAt(0)),
  ),
});

/** Counts the text that the methods read and make towards the render's limits. */
function metered(methods: Methods<string>): Methods<string> {
  return wrapped(methods, ({ run }) => (text: string, ...args) => {
    const result = run(text, ...args);
    const made = typeof result === 'string' ? result.length : 0;
    checkStringLength(made);
    spendOnText(text.length + made);
    return result;
  });
}
