import { type Report, warning } from '../diagnostics/diagnostic.js';
import { Fault } from '../diagnostics/fault.js';
import type { Place, SourceText } from '../diagnostics/source-text.js';
import { fileMadeBy } from './file-templates.js';
import { jsonObjectLength } from './formats/json.js';
import type { Excerpt } from './formats/parsed.js';

/** Where a page's front matter is. Its text is between the fences. */
export interface FrontMatterBlock extends Excerpt {
  /** As named after the opening fence, or else implied by it. */
  readonly language: string;
  /** The opening and the closing line, which JSON in braces does without. */
  readonly fences?: readonly [opening: string, closing: string];
  readonly opening: Place;
  readonly bodyOffset: number;
}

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
 * Of those, what cannot be prose: its key is in lower case, and its lines run up to a closing fence. A code block, and
 * the rule that `RULE_HINT` advises, may start any text.
 */
const SURELY_FRONT_MATTER =
  /^(?!\s*(?:~~~|\*\*\*|___))\s*(?:<!--.*-->)?[^\p{L}]*(?:title|date|layout)['"]? *[:=].*\n(?:.+\n){0,30}[-+=};\u2010-\u2015\u2212]+ *(?:\n|$)/u;

/** Undefined where the page has no front matter. Throws a Fault where it is never closed. */
export function findFrontMatter(source: SourceText, report: Report): FrontMatterBlock | undefined {
  const opening = OPENING.exec(source.text);
  if (opening !== null) return fencedBlock(source, opening);
  const beforeBrace = JSON_OPENING.exec(source.text);
  if (beforeBrace !== null && !isFileTemplate(source.path)) return jsonBlock(source, beforeBrace[0].length);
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

function fencedBlock(source: SourceText, match: RegExpExecArray): FrontMatterBlock | undefined {
  const [{ length: offset }, blank = '', line = '', fence = '', named = ''] = match;
  const opening = source.at(blank.length, line.length);
  const closingFence = fence === '---' ? CLOSING_DASHES : CLOSING_PLUSES;
  closingFence.lastIndex = offset - 1;
  const closing = closingFence.exec(source.text);
  if (closing === null) {
    if (!STARTS_WITH_KEY.test(source.text.slice(offset))) return undefined;
    const hint = `End it with a line that holds only ${fence}, not indented. ${fence === '---' ? RULE_HINT : ''}`;
    throw new Fault('invalid-front-matter', 'This front matter is never closed.', { at: opening, hint: hint.trim() });
  }
  return {
    source,
    offset,
    text: source.text.slice(offset, closing.index + 1),
    language: named.toLowerCase() || (fence === '---' ? 'yaml' : 'toml'),
    fences: [line, closing[1]!],
    opening,
    bodyOffset: Math.min(closingFence.lastIndex + 1, source.text.length),
  };
}

function jsonBlock(source: SourceText, offset: number): FrontMatterBlock {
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
  return { source, offset, text: source.text.slice(offset, end), language: 'json', opening, bodyOffset };
}

/** `manifest.json.vm` is a template of a whole file, whose opening brace is its own. */
function isFileTemplate(path: string): boolean {
  const stem = /(?:\.well-known\/.*|[^/]*)(?=\.vm$)/i.exec(path.replaceAll('\\', '/'))?.[0];
  return stem !== undefined && fileMadeBy(stem) !== undefined && !/\.html?$/i.test(stem);
}
