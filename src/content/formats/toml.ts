import type * as SmolToml from 'smol-toml';
import { Fault } from '../../base/diagnostics/fault.js';
import { TOML_HINTS } from '../../base/diagnostics/hints/data-files.js';
import { hintIn } from '../../base/diagnostics/hints/table.js';
import type { Place } from '../../base/diagnostics/source-text.js';
import { lazyRequire } from '../../base/lazy.js';
import { type Excerpt, MAX_DEPTH, type Parsed, placeIn, PlainScalar, tooDeep } from './parsed.js';
import { MARK, type MarkedToml, markToml } from './toml-marks.js';

const smolToml = lazyRequire<typeof SmolToml>('smol-toml');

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
    const hint = hintIn(TOML_HINTS, reason);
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
