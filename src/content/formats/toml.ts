import type * as SmolToml from 'smol-toml';
import { Fault } from '../../diagnostics/fault.js';
import type { Place } from '../../diagnostics/source-text.js';
import { lazyRequire } from '../../util/lazy.js';
import { type Excerpt, MAX_DEPTH, type Parsed, placeIn, PlainScalar, tooDeep } from './parsed.js';
import { MARK, type MarkedToml, markToml } from './toml-marks.js';

const smolToml = lazyRequire<typeof SmolToml>('smol-toml');

const HINTS: readonly (readonly [reason: RegExp, hint: string])[] = [
  [/redefine/, 'A key or a [table] may be given only once. Remove or rename one of the two.'],
  [/invalid value/, 'Text goes in straight quotes, as in title = "Hello". Booleans are true and false.'],
  [/control characters|unfinished string/, 'Close the quote on this line. Text of several lines goes between """.'],
  [/escape/, 'Inside double quotes a backslash starts an escape. Use single quotes, or write \\\\.'],
  [/in key|of key/, 'Each line is key = value. A key that holds spaces or accents goes in quotes.'],
  [/end-of-line/, 'Put the whole value in quotes, and write a quote inside it as \\".'],
];

export function parseToml(excerpt: Excerpt): Parsed {
  const { parse, TomlError } = smolToml();
  const marked = markToml(excerpt.text);
  try {
    return unmark(parse(marked.text, { maxDepth: MAX_DEPTH }), 0, excerpt);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const reason = error.message.split('\n', 1)[0]!.replace('Invalid TOML document: ', '');
    const at = placeOf(error, marked, excerpt);
    if (reason.includes('excessively nested')) throw tooDeep(at);
    const hint = HINTS.find(([pattern]) => pattern.test(reason))?.[1];
    throw new Fault('invalid-data', `This is not valid TOML: ${reason}.`, { at, hint });
  }
}

function placeOf({ line, column }: SmolToml.TomlError, marked: MarkedToml, excerpt: Excerpt): Place {
  const lineStart = marked.text.split('\n', line - 1).reduce((offset, { length }) => offset + length + 1, 0);
  return placeIn(excerpt, marked.originalOffset(lineStart + column - 1));
}

function unmark(node: unknown, depth: number, excerpt: Excerpt): Parsed {
  if (typeof node === 'string') return node.startsWith(MARK) ? new PlainScalar(node.slice(1)) : node;
  if (typeof node !== 'object' || node === null) return new PlainScalar(String(node));
  if (depth > MAX_DEPTH) throw tooDeep(placeIn(excerpt, 0));
  const child = (value: unknown): Parsed => unmark(value, depth + 1, excerpt);
  if (Array.isArray(node)) return node.map(child);
  return new Map(Object.entries(node).map(([key, value]) => [key.startsWith(MARK) ? key.slice(1) : key, child(value)]));
}
