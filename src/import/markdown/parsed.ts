import type { Nodes, Root } from 'mdast';
import remarkGfm from 'remark-gfm';
import remarkParse from 'remark-parse';
import { unified } from 'unified';
import { lazy } from '../../util/lazy.js';
import { mergedSpans, type Replacement, replaceSpans, type Span, spanAt } from '../../util/spans.js';

const parser = unified().use(remarkParse).use(remarkGfm).freeze();
const CODE_IN_HTML = /<!--[^]*?-->|<(pre|code|script|style|textarea)\b[^]*?<\/\1\s*>/iy;

export type NodeOf<Type extends Nodes['type']> = Extract<Nodes, { type: Type }>;

export function spanOf({ position }: Nodes): Span {
  return { start: position?.start.offset ?? 0, end: position?.end.offset ?? 0 };
}

/** A text as the Markdown parser sees it. It is parsed when it is first asked about. */
export class Parsed {
  readonly text: string;
  readonly root: () => Root = lazy(() => parser.parse(this.text));

  /** In the order of the text, each before its children. */
  readonly #nodes = lazy(() => {
    const nodes: Nodes[] = [];
    const waiting: Nodes[] = [this.root()];
    for (let node = waiting.pop(); node; node = waiting.pop()) {
      nodes.push(node);
      if ('children' in node) for (const child of node.children.toReversed()) waiting.push(child);
    }
    return nodes;
  });

  readonly #code = lazy(() => {
    const spans = this.all('code', 'inlineCode').map(spanOf);
    for (const { start, end } of this.all('html').map(spanOf)) {
      for (const { index } of this.text.slice(start, end).matchAll(/<[!pcst]/gi)) {
        CODE_IN_HTML.lastIndex = start + index;
        if (CODE_IN_HTML.test(this.text)) spans.push({ start: start + index, end: CODE_IN_HTML.lastIndex });
      }
    }
    return mergedSpans(spans);
  });

  readonly #texts = lazy(() => this.all('text').map(spanOf));

  constructor(text: string) {
    this.text = text;
  }

  all<Type extends Nodes['type']>(...types: readonly Type[]): NodeOf<Type>[] {
    return this.#nodes().filter((node): node is NodeOf<Type> => types.includes(node.type as Type));
  }

  sourceOf(node: Nodes): string {
    const { start, end } = spanOf(node);
    return this.text.slice(start, end);
  }

  /** In code, a script, a style or a comment. */
  isCode(offset: number): boolean {
    return spanAt(this.#code(), offset) !== undefined;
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
