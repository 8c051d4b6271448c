import type * as Jsonc from 'jsonc-parser';
import { Fault } from '../../base/diagnostics/fault.js';
import { lazyRequire } from '../../base/lazy.js';
import {
  duplicateKey,
  type Excerpt,
  MAX_DEPTH,
  type Parsed,
  type ParsedMap,
  placeIn,
  PlainScalar,
  tooDeep,
} from './parsed.js';

const jsonc = lazyRequire<typeof Jsonc>('jsonc-parser');

const QUOTE_TEXT = 'Keys and text go in straight double quotes. The only bare words are true, false and null.';

const PROBLEMS: Readonly<Record<string, readonly [problem: string, hint?: string]>> = {
  InvalidSymbol: ['this is not a key or a value', QUOTE_TEXT],
  PropertyNameExpected: ['a key should come here', QUOTE_TEXT],
  ValueExpected: ['a value should come here'],
  ColonExpected: ['a colon should come here'],
  CommaExpected: ['a comma is missing before this'],
  LeadingZero: ['a number cannot start with a zero', 'Put it in quotes, as in "01234".'],
  CloseBraceExpected: ['a closing } is missing'],
  CloseBracketExpected: ['a closing ] is missing'],
  EndOfFileExpected: ['more follows the end of the value', 'Put several values in one list: [ …, … ].'],
  UnexpectedEndOfComment: ['this comment is never closed'],
  UnexpectedEndOfString: ['this quote is not closed on its line', 'Write a line break inside text as \\n.'],
  UnexpectedEndOfNumber: ['this number is incomplete'],
  InvalidUnicode: ['\\u must be followed by four hex digits', 'Write a backslash as \\\\.'],
  InvalidEscapeCharacter: ['this text holds an unknown escape', 'Write a backslash as \\\\.'],
  InvalidCharacter: ['this text holds a tab or a control character', 'Write a tab as \\t.'],
};

/** JSON as editors allow it, with comments and trailing commas. */
export function parseJson(excerpt: Excerpt): Parsed {
  const top: Parsed[] = [];
  const holders: (Parsed[] | ParsedMap)[] = [top];
  let key = '';

  function add(value: Parsed): void {
    const holder = holders.at(-1)!;
    if (Array.isArray(holder)) holder.push(value);
    else holder.set(key, value);
  }

  function open(holder: Parsed[] | ParsedMap, offset: number): void {
    if (holders.length > MAX_DEPTH) throw tooDeep(placeIn(excerpt, offset));
    add(holder);
    holders.push(holder);
  }

  const visitor: Jsonc.JSONVisitor = {
    onObjectBegin: (offset) => open(new Map(), offset),
    onArrayBegin: (offset) => open([], offset),
    onObjectEnd: () => holders.pop(),
    onArrayEnd: () => holders.pop(),
    onObjectProperty(name, offset, length) {
      if ((holders.at(-1) as ParsedMap).has(name) && !excerpt.isForeign)
        throw duplicateKey(name, placeIn(excerpt, offset, length));
      key = name;
    },
    onLiteralValue(value: Parsed, offset, length) {
      if (typeof value !== 'number') return add(value);
      // A number that was read from JSON is written back as it is.
      const typed = excerpt.text.slice(offset, offset + length);
      add(new PlainScalar(typed, typed, false));
    },
    onError(code, offset, length) {
      throw jsonFault(jsonc().printParseErrorCode(code), offset, length, excerpt);
    },
  };
  jsonc().visit(excerpt.text, visitor, { allowTrailingComma: true, allowEmptyContent: true });
  return top[0] ?? null;
}

/** The length of the object that `text` starts with, or undefined if it is never closed. */
export function jsonObjectLength(text: string): number | undefined {
  const scanner = jsonc().createScanner(text, true);
  let depth = 0;
  while (scanner.getPosition() < text.length) {
    scanner.scan();
    const first = text[scanner.getTokenOffset()];
    if (first === '{') depth++;
    else if (first === '}' && --depth === 0) return scanner.getPosition();
  }
  return undefined;
}

function jsonFault(name: string, offset: number, length: number, excerpt: Excerpt): Fault {
  const splitsNumber = /^0\d$/.test(excerpt.text.slice(offset - 1, offset + 1));
  const [problem, hint] = PROBLEMS[splitsNumber ? 'LeadingZero' : name] ?? ['this cannot be read'];
  return new Fault('invalid-data', `This is not valid JSON: ${problem}.`, {
    at: placeIn(excerpt, offset, length),
    hint,
  });
}
