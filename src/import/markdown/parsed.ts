import type { Nodes } from 'mdast';
import remarkGfm from 'remark-gfm';
import remarkParse from 'remark-parse';
import { unified } from 'unified';
import { lazy } from '../../base/lazy.js';
import { type Replacement, replaceSpans, type Span, spanAt } from '../../base/spans.js';
import { type NodeOf, spanOf, SyntaxTree } from '../../content/markdown/syntax-tree.js';

const parser = unified().use(remarkParse).use(remarkGfm).freeze();

/** A syntax tree with the means to rewrite its text. */
export class Parsed extends SyntaxTree {
  readonly #texts = lazy(() => this.all('text').map(spanOf));

  constructor(text: string) {
    super(text, (markdown) => parser.parse(markdown));
  }

  /** In code, a script, a style or a comment. */
  isCode(offset: number): boolean {
    return this.kindAt(offset) === 'code';
  }

  /** In running text, and so not in code, a tag or a link's URL either. */
  isProse(offset: number): boolean {
    return spanAt(this.#texts(), offset) !== undefined && !this.isCode(offset);
  }

  /** The matches of a global pattern that start outside code. */
  matches(pattern: RegExp): RegExpExecArray[] {
    return [...this.text.matchAll(pattern)].filter(({ index }) => !this.isCode(index));
  }

  /** Rewrites the matches in running text. Undefined leaves one as it is. */
  rewriteProse(pattern: RegExp, rewrite: (match: RegExpExecArray) => string | undefined): Replacement[] {
    return [...this.text.matchAll(pattern)].flatMap((match) => {
      const text = this.isProse(match.index) ? rewrite(match) : undefined;
      return text === undefined ? [] : { ...spanOfMatch(match), text };
    });
  }

  /** Of two replacements that overlap, the one that starts first is made. */
  edit(replacements: readonly Replacement[]): Parsed {
    return replacements.length === 0 ? this : new Parsed(applyEdits(this.text, replacements));
  }
}

export function spanOfMatch({ index, 0: text }: RegExpExecArray): Span {
  return { start: index, end: index + text.length };
}

export function applyEdits(text: string, replacements: readonly Replacement[]): string {
  const made: Replacement[] = [];
  for (const next of replacements.toSorted((a, b) => a.start - b.start))
    if (next.start >= (made.at(-1)?.end ?? 0)) made.push(next);
  return replaceSpans(text, made);
}

/** What a reader sees of a node. */
export function textOfNode(node: Nodes): string {
  if ('children' in node) return node.children.map(textOfNode).join('');
  return node.type === 'text' || node.type === 'inlineCode' ? node.value : '';
}

/** The heading that vsite takes for the title: an `<h1>` with no text above it. */
export function titleHeadingOf(parsed: Parsed): NodeOf<'heading'> | undefined {
  const first = parsed.root().children.find((node) => node.type !== 'definition' && shownText(node).trim() !== '');
  return first?.type === 'heading' && first.depth === 1 ? first : undefined;
}

function shownText(node: Nodes): string {
  if (node.type === 'html') return node.value.replace(/<!--[^]*?-->|<(?:\/?(?:p|div|span|a|img|br)\b[^>]*)>/gi, '');
  return node.type === 'code' ? node.value : textOfNode(node);
}

/** Only the start of a text is parsed for this. */
export function titleOf(markdown: string): string | undefined {
  const heading = /^(?: {0,3}#(?!#).*|.+\n=+[ \t]*)$/m.exec(markdown);
  const found = heading && titleHeadingOf(new Parsed(markdown.slice(0, spanOfMatch(heading).end)));
  return found
    ? textOfNode(found)
        .replace(/\s*\{[:#. ][^{}]*\}$/, '')
        .trim()
    : undefined;
}
