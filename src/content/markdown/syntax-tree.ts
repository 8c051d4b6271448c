import type { Nodes, Root } from 'mdast';
import { attributesOf } from '../../base/html/attributes.js';
import { COMMENT, tagsIn } from '../../base/html/tags.js';
import { lazy } from '../../base/lazy.js';
import { firstFrom, type Span, spanAt } from '../../base/spans.js';

/** What a part of the source is. `markup` is the rest of an HTML tag: its names, and attributes that hold a script. */
export type SourceKind = 'text' | 'attribute' | 'markup' | 'code';
export type Parse = (markdown: string) => Root;
export type NodeOf<Type extends Nodes['type']> = Extract<Nodes, { type: Type }>;

interface KindSpan extends Span {
  readonly kind: SourceKind;
}

const SCRIPT_ATTRIBUTE = /^(?:on|srcdoc$)/;

export function spanOf({ position }: Pick<Nodes, 'position'>): Span {
  return { start: position?.start.offset ?? 0, end: position?.end.offset ?? 0 };
}

/** Stands in for the Markdown parser where a whole text is HTML. */
export const parseAsHtml: Parse = (value) => {
  const point = (offset: number): { line: number; column: number; offset: number } => ({ line: 1, column: 1, offset });
  return { type: 'root', children: [{ type: 'html', value, position: { start: point(0), end: point(value.length) } }] };
};

/** A text as the Markdown parser sees it. The text is parsed at the first question about it. */
export class SyntaxTree {
  readonly text: string;
  readonly parse: Parse;
  readonly root: () => Root = lazy(() => this.parse(this.text));
  /** In the order of the text, each before its children. */
  readonly #nodes = lazy(() => {
    const nodes: Nodes[] = [];
    const waiting: Nodes[] = [this.root()];
    for (let node = waiting.pop(); node; node = waiting.pop()) {
      if (node.position) nodes.push(node);
      if ('children' in node) for (const child of node.children.toReversed()) waiting.push(child);
    }
    return nodes;
  });
  readonly #blocks = lazy(() => this.all('paragraph', 'heading', 'tableCell').map(spanOf));
  readonly #ofMarkdown = lazy(() =>
    this.#nodes()
      .flatMap((node) => this.#kindOf(node) ?? [])
      .sort((a, b) => a.start - b.start),
  );
  readonly #ofHtml = lazy(() => this.#scanHtml());

  constructor(text: string, parse: Parse) {
    this.text = text;
    this.parse = parse;
  }

  all<Type extends Nodes['type']>(...types: readonly Type[]): NodeOf<Type>[] {
    return this.#nodes().filter((node): node is NodeOf<Type> => types.includes(node.type as Type));
  }

  sourceOf(node: Nodes): string {
    const { start, end } = spanOf(node);
    return this.text.slice(start, end);
  }

  kindAt(offset: number): SourceKind {
    return (spanAt(this.#ofHtml(), offset) ?? spanAt(this.#ofMarkdown(), offset))?.kind ?? 'text';
  }

  /** The paragraph, heading or table cell that holds an offset. */
  blockAt(offset: number): Span | undefined {
    return spanAt(this.#blocks(), offset);
  }

  /** The raw HTML at its own offsets, with spaces in place of the Markdown around it. */
  rawHtml(): string {
    let html = '';
    for (const node of this.all('html')) {
      // The value lacks the indentation and the quote marks of its lines.
      const lines = this.sourceOf(node).split('\n');
      const aligned = node.value.split('\n').map((line, index) => alignEnd(line, lines[index]?.length ?? 0));
      html = html.padEnd(spanOf(node).start) + aligned.join('\n');
    }
    return html;
  }

  #kindOf(node: Nodes): KindSpan | undefined {
    const { start, end } = spanOf(node);
    if (node.type === 'link' || node.type === 'linkReference') {
      const label = this.text[start] === '[' ? node.children.at(-1) : undefined;
      return { kind: 'attribute', start: label?.position ? spanOf(label).end : start, end };
    }
    if (/^(?:image|imageReference|definition)$/.test(node.type)) return { kind: 'attribute', start, end };
    // A plugin's nodes count too, such as the formulas of remark-math.
    return 'value' in node && node.type !== 'text' && node.type !== 'html' ? { kind: 'code', start, end } : undefined;
  }

  #scanHtml(): KindSpan[] {
    const html = this.rawHtml();
    const spans: KindSpan[] = [];
    let [start, kind]: [number, SourceKind] = [0, 'text'];
    const switchAt = (offset: number, next: SourceKind): void => {
      if (kind !== 'text' && start < offset) spans.push({ kind, start, end: offset });
      [start, kind] = [offset, next];
    };
    let preDepth = 0;
    /** Where an open `<code>` ends at the latest. A forgotten `</code>` must not reach into the next paragraph. */
    let codeEnd = 0;
    for (const tag of tagsIn(html)) {
      if (preDepth === 0 && start < codeEnd && codeEnd <= tag.start) switchAt(codeEnd, 'text');
      switchAt(tag.start + '<'.length, tag.name === COMMENT ? 'code' : 'markup');
      for (const attribute of tag.name === 'code' ? [] : attributesOf(tag)) {
        if (SCRIPT_ATTRIBUTE.test(attribute.name)) continue;
        switchAt(attribute.start + attribute.name.length, 'attribute');
        switchAt(attribute.end, 'markup');
      }
      switchAt(tag.end, 'code');
      if (tag.name === 'pre') preDepth = Math.max(0, preDepth + (tag.isClosing ? -1 : 1));
      if (tag.isClosing && /^(?:code|p|pre)$/.test(tag.name)) codeEnd = 0;
      else if (tag.name === 'code') codeEnd = this.blockAt(tag.start)?.end ?? this.#nextBlockEnd(tag.start);
      switchAt(tag.next, preDepth > 0 || tag.next < codeEnd ? 'code' : 'text');
    }
    switchAt(preDepth === 0 && start < codeEnd ? codeEnd : this.text.length, 'text');
    return spans;
  }

  #nextBlockEnd(offset: number): number {
    return this.#blocks()[firstFrom(this.#blocks(), offset)]?.end ?? this.text.length;
  }
}

function alignEnd(line: string, length: number): string {
  return line.padStart(length).slice(Math.max(0, line.length - length));
}
