import { checkStringLength, EngineTool, mapOf, Markup, toText } from '../../../vtl/host.js';
import { inSlices } from '../in-slices.js';
import { concat, htmlOf, isPiece, mapPiece, type Piece, pieceOf } from '../strings.js';
import { integerOf, itemsOf, valueAt } from '../values.js';
import { fillFormat, fillMessage } from './fill.js';
import { shorten, visibleLength } from './shorten.js';
import { stripTags } from './strip-tags.js';

const DEFAULT_LENGTH = 30;
const DEFAULT_SUFFIX = '...';

/** `$display`. Markup stays markup and text stays text, so that all is escaped once. Null gives null. */
export class DisplayTool extends EngineTool {
  readonly #language: string;

  constructor(language: string) {
    super();
    this.#language = language;
  }

  /** `a, b and c`. With `key`, it lists that property of each item. */
  list(list: unknown, separator?: unknown, lastSeparator?: unknown, key?: unknown): Piece | null {
    if (list == null) return null;
    const items = (mapOf(list) ? undefined : itemsOf(list)) ?? [list];
    const between = pieceOf(separator ?? ', ');
    const beforeLast = pieceOf(lastSeparator ?? separator ?? ' and ');
    return concat(
      items.flatMap((item, index) => [
        index === 0 ? '' : index === items.length - 1 ? beforeLast : between,
        pieceOf(key == null ? item : valueAt(item, toText(key))),
      ]),
    );
  }

  /** `truncate(value, length, suffix, atWord)`, where each of the last three may be left out. */
  truncate(value: unknown, ...options: unknown[]): Piece | null {
    const { length, suffix, atWord } = readOptions(options);
    return value == null || length <= 0 ? null : shorten(pieceOf(value), length, suffix, atWord);
  }

  /** As `truncate`, and padded with spaces to the length. */
  cell(value: unknown, ...options: unknown[]): Piece | null {
    const piece = this.truncate(value, ...options);
    return piece === null
      ? null
      : concat([piece, this.space(readOptions(options).length - visibleLength(piece)) ?? '']);
  }

  space(count: unknown): string | null {
    const length = integerOf(count, 'The number of spaces');
    checkStringLength(length);
    return length < 0 ? null : ' '.repeat(length);
  }

  capitalize(value: unknown): Piece | null {
    return changeFirst(value, (letter) => letter.toUpperCase());
  }

  uncapitalize(value: unknown): Piece | null {
    return changeFirst(value, (letter) => letter.toLowerCase());
  }

  alt(value: unknown, ...alternative: unknown[]): unknown {
    return value ?? (alternative.length === 0 ? 'null' : (alternative[0] ?? null));
  }

  br(value: unknown): Piece | null {
    if (value == null) return null;
    const piece = pieceOf(value);
    const addBreaks = (lines: string): string => lines.replaceAll('\n', '<br />\n');
    return mapPiece(new Markup(htmlOf(piece), String(piece)), (lines) => inSlices(lines, addBreaks));
  }

  stripTags(value: unknown, ...allowed: unknown[]): Piece | null {
    const names = spread(allowed).map((name) => toText(name).toLowerCase());
    return value == null ? null : stripTags(pieceOf(value), names);
  }

  /** The singular for 1 and -1, else the plural, which by default follows the regular English rules. */
  plural(count: unknown, singular: unknown, plural?: unknown): unknown {
    if (count == null) return null;
    if (Math.abs(integerOf(count, 'The count')) === 1) return singular ?? null;
    return plural ?? (singular == null ? null : mapPiece(pieceOf(singular), pluralOf));
  }

  printf(pattern: unknown, ...args: unknown[]): Piece | null {
    if (pattern == null) return null;
    return args.length === 0 ? pieceOf(pattern) : fillFormat(pieceOf(pattern), spread(args));
  }

  message(pattern: unknown, ...args: unknown[]): Piece | null {
    if (pattern == null) return null;
    return args.length === 0 ? pieceOf(pattern) : fillMessage(pieceOf(pattern), spread(args), this.#language);
  }
}

function readOptions(options: unknown[]): { length: number; suffix: Piece; atWord: boolean } {
  const startsWithSuffix = options.length === 1 && isPiece(options[0]) && !/^\d+$/.test(String(options[0]));
  const [length, ...rest] = options.length === 0 || startsWithSuffix ? [DEFAULT_LENGTH, ...options] : options;
  return {
    length: integerOf(length, 'The length'),
    suffix: rest.length === 0 ? DEFAULT_SUFFIX : pieceOf(rest[0] ?? ''),
    atWord: rest[1] === true,
  };
}

/** Arguments may come one by one, or as one list. */
function spread(args: unknown[]): readonly unknown[] {
  return args.length === 1 && Array.isArray(args[0]) ? args[0] : args;
}

function changeFirst(value: unknown, change: (letter: string) => string): Piece | null {
  return value == null ? null : mapPiece(pieceOf(value), (string) => string.replace(/^./u, change));
}

function pluralOf(word: string): string {
  if (word === '') return word;
  const [stem, ending] = /[^aeiou]y$/i.test(word)
    ? [word.slice(0, -1), 'ies']
    : [word, /([sx]|[cs]h)$/i.test(word) ? 'es' : 's'];
  return stem + (/\p{Lu}$/u.test(word) ? ending.toUpperCase() : ending);
}
