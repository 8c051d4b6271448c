import { createRequire } from 'node:module';
import type GrayMatter from 'gray-matter';
import { type Report, warning } from '../base/diagnostics/diagnostic.js';
import { Fault } from '../base/diagnostics/fault.js';
import type { Place, SourceText } from '../base/diagnostics/source-text.js';
import { lazy } from '../base/lazy.js';
import { fileMadeBy } from './file-templates.js';
import { jsonObjectLength } from './formats/json.js';
import type { Excerpt, ParsedMap } from './formats/parsed.js';

/** Where a page's front matter is. Its text is between the fences. */
export interface FrontMatterBlock extends Excerpt {
  /** As named after the opening fence, or else implied by it. */
  readonly language: string;
  readonly opening: Place;
  readonly bodyOffset: number;
}

/** Gives the keys and values of a block. */
export type ReadBlock = (block: FrontMatterBlock) => ParsedMap;
export type FrontMatter = FrontMatterBlock & { readonly entries: ParsedMap };

/**
 * gray-matter's own engines take 30 ms to load, and one of them runs JavaScript. So this copy of it has none. The copy
 * leaves Node's cache, where a config would find it.
 */
const grayMatter = lazy(() => {
  const require = createRequire(import.meta.url);
  const known = new Set(Object.keys(require.cache));
  require.cache[require.resolve('gray-matter/lib/engines.js')] ??= { exports: {}, loaded: true } as NodeJS.Module;
  const loaded = require('gray-matter') as typeof GrayMatter;
  for (const path of Object.keys(require.cache)) if (!known.has(path)) delete require.cache[path];
  return loaded;
});

const NO_ENTRIES: ParsedMap = new Map();

export const RULE_HINT = 'If the page is meant to start with a horizontal rule, write *** for it.';

const OPENING = /^(\s*)((---|\+\+\+)[^\S\n]*([A-Za-z]*)[^\S\n]*)(?:\n|$)/;
const CLOSING_DASHES = /\n((?:---|\.\.\.)[^\S\n]*)(?=\n|$)/g;
const CLOSING_PLUSES = /\n([^\S\n]*\+\+\+[^\S\n]*)(?=\n|$)/g;
const JSON_OPENING = /^\s*(?=\{\s*(?:"[^"\n]*"\s*:|\}[^\S\n]*\n))/;
const STARTS_WITH_KEY = /^\s*(?:#.*\n\s*)*["']?[\w-]+["']? *[:=]/;

/** A usual first key after a mistyped or foreign fence, after a comment and a fence, after a brace, or with only a closing fence. */
const MALFORMED_FENCE =
  /^\s*(?=\S)(?:(?:<!--.*-->\s*)?[-+_=*~{;\u200B\u2060\u2010-\u2015\u2212]+\s*\n[\s{]*|(?=(?:.+\n){1,30}(?:---|\+\+\+) *\n))['"]?(?:title|date|layout)['"]? *[:=]/i;

/**
 * Malformed front matter that cannot be prose: its key is in lower case, and its lines run up to a closing fence. A code
 * block, and the rule that `RULE_HINT` advises, may start any text.
 */
const SURELY_FRONT_MATTER =
  /^(?!\s*(?:~~~|\*\*\*|___))\s*(?:<!--.*-->)?[^\p{L}]*(?:title|date|layout)['"]? *[:=].*\n(?:.+\n){0,30}[-+=};\u2010-\u2015\u2212]+ *(?:\n|$)/u;

/** Undefined where the page has no front matter. Throws a Fault where it is never closed. Without `read` it has no entries. */
export function findFrontMatter(
  source: SourceText,
  report: Report,
  read: ReadBlock = () => NO_ENTRIES,
): FrontMatter | undefined {
  const opening = OPENING.exec(source.text);
  if (opening !== null) return fencedBlock(source, opening, read);
  const beforeBrace = JSON_OPENING.exec(source.text);
  if (beforeBrace !== null && !isFileTemplate(source.path)) return jsonBlock(source, beforeBrace[0].length, read);
  if (MALFORMED_FENCE.test(source.text) && !isFileTemplate(source.path)) {
    const at = source.at(source.text.search(/\S/));
    const hint = 'Front matter comes first in the file, between two lines of exactly three hyphens: ---';
    const message = 'This looks like front matter, but was read as part of the text.';
    report(
      warning('ambiguous-front-matter', message, { at, hint, isSuspicion: !SURELY_FRONT_MATTER.test(source.text) }),
    );
  }
  return undefined;
}

function fencedBlock(source: SourceText, match: RegExpExecArray, read: ReadBlock): FrontMatter | undefined {
  const [{ length: offset }, blank = '', line = '', fence = '', named = ''] = match;
  const opening = source.at(blank.length, line.length);
  const closing = closingFenceAfter(source.text, match);
  if (closing === null) {
    if (!STARTS_WITH_KEY.test(source.text.slice(offset))) return undefined;
    const hint = `End it with a line that holds only ${fence}, not indented. ${fence === '---' ? RULE_HINT : ''}`;
    throw new Fault('invalid-front-matter', 'This front matter is never closed.', { at: opening, hint: hint.trim() });
  }
  const language = named.toLowerCase() || (fence === '---' ? 'yaml' : 'toml');
  const bodyOffset = endOfLine(closing);
  const engine = (matter: string): FrontMatter => {
    const block = {
      source,
      offset,
      text: `${matter}\n`.slice('\n'.length),
      language,
      opening,
      bodyOffset,
      entries: NO_ENTRIES,
    };
    block.entries = read(block);
    return block;
  };
  // gray-matter copies all that it is given, so it gets no body. With the whole lines as its delimiters, it does not stop
  // at a line that only starts like a fence.
  const { data, matter } = grayMatter()(`${source.text.slice(blank.length, bodyOffset)}\n`, {
    delimiters: [line, `${closing[1]}\n`],
    language,
    engines: { [language]: engine },
  });
  // gray-matter calls no engine for front matter that holds only comments.
  return 'entries' in data ? (data as FrontMatter) : engine(matter);
}

/** Where a page's body starts, for a thread that leaves the front matter to the main one. */
export function bodyOffsetOf(source: SourceText, report: Report): number {
  const opening = OPENING.exec(source.text);
  const closing = opening && closingFenceAfter(source.text, opening);
  return closing ? endOfLine(closing) : (findFrontMatter(source, report)?.bodyOffset ?? 0);
}

function closingFenceAfter(text: string, opening: RegExpExecArray): RegExpExecArray | null {
  const pattern = opening[3] === '---' ? CLOSING_DASHES : CLOSING_PLUSES;
  pattern.lastIndex = opening[0].length - 1;
  return pattern.exec(text);
}

function endOfLine({ index, 0: line, input }: RegExpExecArray): number {
  return Math.min(index + line.length + '\n'.length, input.length);
}

/** JSON in braces has no fences for gray-matter to split at. */
function jsonBlock(source: SourceText, offset: number, read: ReadBlock): FrontMatter {
  const opening = source.at(offset);
  const length = jsonObjectLength(source.text.slice(offset));
  if (length === undefined) {
    throw new Fault('invalid-front-matter', 'This JSON front matter is never closed.', {
      at: opening,
      hint: 'End it with a closing }.',
    });
  }
  const end = offset + length;
  const bodyOffset = end + /^[ \t]*\n?/.exec(source.text.slice(end))![0].length;
  const block = { source, offset, text: source.text.slice(offset, end), language: 'json', opening, bodyOffset };
  return { ...block, entries: read(block) };
}

/** `manifest.json.vm` is a template of a whole file, whose opening brace is its own. */
function isFileTemplate(path: string): boolean {
  const stem = /(?:\.well-known\/.*|[^/]*)(?=\.vm$)/i.exec(path.replaceAll('\\', '/'))?.[0];
  return stem !== undefined && fileMadeBy(stem) !== undefined && !/\.html?$/i.test(stem);
}
