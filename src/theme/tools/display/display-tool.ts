import { tagsIn } from '../../../base/html/tags.js';
import { plainText } from '../../../base/html/text.js';
import { memoizeWeakly } from '../../../base/lazy.js';
import { checkStringLength, declareMembers, EngineTool, mapOf, Markup, toText } from '../../../vtl/host.js';
import { inSlices } from '../in-slices.js';
import { capitalize, uncapitalize } from '../letter-case.js';
import { concat, htmlOf, isStringValue, mapString, type StringValue, stringValueOf } from '../strings.js';
import { integerOf, itemsOf, valueAt } from '../values.js';
import { fillFormat, fillMessage } from './fill.js';
import { shorten, visibleLength } from './shorten.js';

const DEFAULT_LENGTH = 30;
const DEFAULT_SUFFIX = '...';

/** `$display`. Markup stays markup and text stays text, so that all is escaped once. Null gives null. */
export class DisplayTool extends EngineTool {
  readonly #language: string;

  constructor(language: string) {
    super();
    this.#language = language;
  }

  list(list: unknown, separator?: unknown, lastSeparator?: unknown, key?: unknown): StringValue | null {
    if (list == null) return null;
    const items = (mapOf(list) ? undefined : itemsOf(list)) ?? [list];
    const between = stringValueOf(separator ?? ', ');
    const beforeLast = stringValueOf(lastSeparator ?? separator ?? ' and ');
    return concat(
      items.flatMap((item, index) => [
        index === 0 ? '' : index === items.length - 1 ? beforeLast : between,
        stringValueOf(key == null ? item : valueAt(item, toText(key))),
      ]),
    );
  }

  truncate(value: unknown, ...options: unknown[]): StringValue | null {
    const { length, suffix, atWord } = readOptions(options);
    return value == null || length <= 0 ? null : shorten(stringValueOf(value), length, suffix, atWord);
  }

  cell(value: unknown, ...options: unknown[]): StringValue | null {
    const content = this.truncate(value, ...options);
    return content === null
      ? null
      : concat([content, this.space(readOptions(options).length - visibleLength(content)) ?? '']);
  }

  space(count: unknown): string | null {
    const length = integerOf(count, 'The number of spaces');
    checkStringLength(length);
    return length < 0 ? null : ' '.repeat(length);
  }

  capitalize(value: unknown): StringValue | null {
    return changeText(value, (text) => capitalize(text, this.#language));
  }

  uncapitalize(value: unknown): StringValue | null {
    return changeText(value, (text) => uncapitalize(text, this.#language));
  }

  alt(value: unknown, ...alternative: unknown[]): unknown {
    return value ?? (alternative.length === 0 ? 'null' : (alternative[0] ?? null));
  }

  br(value: unknown): StringValue | null {
    if (value == null) return null;
    const content = stringValueOf(value);
    const addBreaks = (lines: string): string => lines.replaceAll('\n', '<br />\n');
    return mapString(new Markup(htmlOf(content), String(content)), (lines) => inSlices(lines, addBreaks));
  }

  stripTags(value: unknown, ...allowed: unknown[]): StringValue | null {
    const names = spread(allowed).map((name) => toText(name).toLowerCase());
    return value == null ? null : stripTags(stringValueOf(value), names);
  }

  plural(count: unknown, singular: unknown, plural?: unknown): unknown {
    if (count == null) return null;
    if (Math.abs(integerOf(count, 'The count')) === 1) return singular ?? null;
    return plural ?? (singular == null ? null : mapString(stringValueOf(singular), pluralOf));
  }

  printf(pattern: unknown, ...args: unknown[]): StringValue | null {
    if (pattern == null) return null;
    return args.length === 0 ? stringValueOf(pattern) : fillFormat(stringValueOf(pattern), spread(args));
  }

  message(pattern: unknown, ...args: unknown[]): StringValue | null {
    if (pattern == null) return null;
    return args.length === 0
      ? stringValueOf(pattern)
      : fillMessage(stringValueOf(pattern), spread(args), this.#language);
  }
}

declareMembers(DisplayTool, {
  'list(List<E> items, [String separator], [String lastSeparator], [Key key]): String?':
    'The items as "a, b and c", or that key of each.',
  'truncate(String text, [int length], [String suffix], [boolean atWord]): String?':
    'The text cut to a length, with a suffix.',
  'cell(String text, [int length], [String suffix], [boolean atWord]): String?': 'The text cut or padded to a length.',
  'space(int count): SafeText?': 'That many spaces.',
  'capitalize(String text): String?': 'The text with its first letter in upper case.',
  'uncapitalize(String text): String?': 'The text with its first letter in lower case.',
  'alt(T value, [T other]): T': 'The value, or the other where it is null.',
  'br(String text): String?': 'The text with <br /> before each line end.',
  'stripTags(String html, SafeText... kept): String?': 'The text that a reader sees, or the HTML with only these tags.',
  'plural(int count, String singular, [String plural]): String?': 'The word for a count, by default as in English.',
  'printf(String format, Object... values): String?': "Java's String.format.",
  'message(String pattern, Object... values): String?': "Java's MessageFormat.",
});

function readOptions(options: unknown[]): { length: number; suffix: StringValue; atWord: boolean } {
  const startsWithSuffix = options.length === 1 && isStringValue(options[0]) && !/^\d+$/.test(String(options[0]));
  const [length, ...rest] = options.length === 0 || startsWithSuffix ? [DEFAULT_LENGTH, ...options] : options;
  return {
    length: integerOf(length, 'The length'),
    suffix: rest.length === 0 ? DEFAULT_SUFFIX : stringValueOf(rest[0] ?? ''),
    atWord: rest[1] === true,
  };
}

/** Arguments may come one by one, or as one list. */
function spread(args: unknown[]): readonly unknown[] {
  return args.length === 1 && Array.isArray(args[0]) ? args[0] : args;
}

function changeText(value: unknown, change: (text: string) => string): StringValue | null {
  return value == null ? null : mapString(stringValueOf(value), change);
}

function pluralOf(word: string): string {
  if (word === '') return word;
  const [stem, ending] = /[^aeiou]y$/i.test(word)
    ? [word.slice(0, -1), 'ies']
    : [word, /([sx]|[cs]h)$/i.test(word) ? 'es' : 's'];
  return stem + (/\p{Lu}$/u.test(word) ? ending.toUpperCase() : ending);
}

/** Markup that loses all its tags becomes the text that a reader saw, fit for an attribute, a title or JSON. */
function stripTags(content: StringValue, allowed: readonly string[]): StringValue {
  if (typeof content !== 'string' && allowed.length === 0) return visibleTextOf(content);
  return mapString(content, (html) => {
    let kept = '';
    let from = 0;
    for (const tag of tagsIn(html)) {
      if (allowed.includes(tag.name)) continue;
      kept += html.slice(from, tag.start);
      from = tag.next;
    }
    return kept + html.slice(from);
  });
}

/** A theme strips the same summary for every list that shows it. */
const visibleTextOf = memoizeWeakly(({ html }: Markup) => plainText(html));
