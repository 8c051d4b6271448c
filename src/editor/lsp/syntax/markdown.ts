import type { Span } from '../../../base/spans.js';
import { findCandidates } from '../../../content/markdown/calls/candidates.js';
import { liveCandidates } from '../../../content/markdown/calls/live-candidates.js';
import { loadNative } from '../../../content/markdown/parsers/native.js';
import { loadParser } from '../../../content/markdown/processor.js';
import { type Parse, SyntaxTree } from '../../../content/markdown/syntax-tree.js';
import type { Settings } from '../../../vtl/host.js';
import { Scanner } from './scanner.js';
import type { Syntax, Token } from './tokens.js';

/** The variables that are live in the text of a page. */
export const PAGE_VARIABLES = ['site', 'page', 'data'];

/** The start of a call or a reference that is too short to be one yet. After a word or a bracket, `#` starts a fragment. */
const HALF_TYPED = /(?:(?<![\w&\\/#"']|\]\()#@?\w*|(?<!\\)\$\{\w*\.?)$/;
const URL =
  /(?<=\]\([ \t]*<)[^>\n]*|(?<=\]\([ \t]*|^ {0,3}\[[^\]^\n][^\]\n]*\]:[ \t]*)(?![ \t<])[^\s)]*|(?<=\b(?:href|src)=["'])[^"'\n]*/gm;
const PARAGRAPH_END = /\n[ \t>]*\n|$/g;
const LONGEST_NAME = 100;

/** Plugins are left out: they are the user's code, and seldom change what counts as code. */
export async function loadMarkdownParser(): Promise<Parse> {
  return (await loadParser({ remarkPlugins: [], rehypePlugins: [] }, await loadNative())).parse;
}

/** The calls and the links of a page's body. As in a build, the Markdown parser decides what is code. */
export class MarkdownBody {
  readonly #text: string;
  readonly #start: number;
  readonly #tree: SyntaxTree;

  constructor(text: string, start: number, parse: Parse) {
    this.#text = text;
    this.#start = start;
    this.#tree = new SyntaxTree(text.slice(start), parse);
  }

  /** With a `cursor`, a call that is being typed there counts too. */
  scanCalls(macros: ReadonlySet<string>, settings: Settings, cursor?: number): Syntax {
    const spans = liveCandidates(this.#tree, findCandidates(this.#tree.text, macros))
      .filter(({ kind }) => kind !== 'escaped')
      .map(({ kind, start, end, isClosed }) =>
        isClosed && kind !== 'unknown'
          ? { start: this.#start + start, end: this.#start + end }
          : this.#restOfParagraph(this.#start + start),
      );
    const scanner = new Scanner(this.#text, settings);
    for (const span of [...spans, ...this.#halfTyped(cursor)].sort((a, b) => a.start - b.start))
      if (span.start >= scanner.position) scanner.scanOne(span);
    return { tokens: scanner.tokens.filter(isLive), lists: scanner.lists };
  }

  /** The URL of the link or the picture that a cursor is in. It may be empty. */
  urlAt(offset: number): Span | undefined {
    const lineStart = Math.max(this.#start, this.#text.slice(0, offset).lastIndexOf('\n') + 1);
    const [line = ''] = this.#text.slice(lineStart).split('\n', 1);
    const url = Array.from(line.matchAll(URL), ({ index, 0: { length } }) => ({
      start: lineStart + index,
      end: lineStart + index + length,
    })).find(({ start, end }) => start <= offset && offset <= end);
    return url && !this.isCode(url.start) ? url : undefined;
  }

  #halfTyped(cursor: number | undefined): Span[] {
    if (cursor === undefined) return [];
    const typed = HALF_TYPED.exec(this.#text.slice(Math.max(this.#start, cursor - LONGEST_NAME), cursor))?.[0];
    return typed && !this.isCode(cursor - typed.length) ? [this.#restOfParagraph(cursor - typed.length)] : [];
  }

  #restOfParagraph(start: number): Span {
    PARAGRAPH_END.lastIndex = start;
    return { start, end: PARAGRAPH_END.exec(this.#text)!.index };
  }

  isCode(offset: number): boolean {
    // A cursor at the end of what has been typed is in the same place as the character before it.
    const at = offset - this.#start;
    return this.#tree.kindAt(/\S/.test(this.#tree.text.charAt(at)) ? at : Math.max(0, at - 1)) === 'code';
  }
}

/** In the strings of a call, `#word` and `$word` are text like the page around them. */
function isLive(token: Token, index: number, tokens: readonly Token[]): boolean {
  if (token.kind === 'tag') return token.within === undefined;
  const variable = token.kind === 'member' ? token.variable : token;
  if (variable.kind !== 'variable' || PAGE_VARIABLES.some((name) => name.startsWith(variable.name))) return true;
  const string = tokens.findLast(({ kind }, other) => other < index && kind === 'string');
  return variable.within !== undefined && !(string && variable.start <= string.end);
}
