import type { Calls } from './calls/mask.js';
import type { CallHole, Document, Fragment, Heading, UrlHole } from './document.js';
import { cutter, type Edit } from './html/edits.js';
import { notableTags } from './html/tags.js';
import { textContent } from './html/text.js';
import { attributeEdits } from './transforms/attribute-holes.js';
import { CallHoles } from './transforms/call-holes.js';
import { codeBlockEdits, type Highlight } from './transforms/code-blocks.js';
import { findHeadings, titleHeading } from './transforms/headings.js';
import { Links, type Origin } from './transforms/link-places.js';
import { isMoreMark, summaryOf, type Transformed } from './transforms/summary.js';
import { countWords } from './word-count.js';

export interface AssembleOptions {
  readonly origin: Origin;
  readonly calls?: Calls;
  readonly highlight?: Highlight;
  readonly takeTitle?: boolean;
  /** For text that is put into another page, where its ids could clash. */
  readonly skipHeadings?: boolean;
}

/** Runs every transform over a body's HTML, wherever that came from. */
export function assemble(html: string, options: AssembleOptions): Document {
  return new AssembledDocument(html, options);
}

class AssembledDocument implements Document {
  readonly title: string | undefined;
  readonly body: Fragment;
  readonly headings: readonly Heading[];
  readonly links: readonly UrlHole[];
  readonly calls: readonly CallHole[];
  readonly #transformed: Transformed;
  readonly #more: number | undefined;
  #summary: Fragment | undefined;
  #wordCount: number | undefined;

  constructor(html: string, options: AssembleOptions) {
    const tags = notableTags(html, { skipOutsideLinks: options.calls === undefined });
    const headings = options.skipHeadings ? [] : findHeadings(html, tags, options.calls);
    const title = titleHeading(html, headings[0]);
    const start = options.takeTitle && title ? headings.shift()!.end : 0;
    const links = new Links(options.origin);
    const calls = options.calls && new CallHoles(html, options.calls);

    const edits: Edit[] = calls?.edits() ?? [];
    for (const tag of tags) {
      if (tag.start < start) continue;
      if (tag.name === 'code') edits.push(...codeBlockEdits(html, tag, options.highlight));
      else if (tag.attributeText !== '') edits.push(...attributeEdits(html, tag, links, calls));
      if (this.#more === undefined && isMoreMark(html, tag)) this.#more = tag.start;
    }
    const cut = cutter(html, edits.concat(headings.map(({ edit }) => edit).filter((edit) => edit !== undefined)));

    this.title = title?.heading.text;
    this.body = cut({ start: html[start] === '\n' ? start + 1 : start, end: html.length });
    this.headings = headings.map(({ heading, content, hasCalls }) =>
      hasCalls ? { ...heading, content: cut(content) } : heading,
    );
    this.links = links.all;
    this.calls = calls?.finish(cut) ?? [];
    this.#transformed = { html, start, edits, calls };
  }

  get hasMore(): boolean {
    return this.#more !== undefined;
  }

  get summary(): Fragment {
    return (this.#summary ??= summaryOf(this.#transformed, this.#more));
  }

  get wordCount(): number {
    if (this.#wordCount !== undefined) return this.#wordCount;
    const { html, start, calls } = this.#transformed;
    const text = textContent(html.slice(start));
    const prose = calls?.split(text).filter((piece) => typeof piece === 'string') ?? [text];
    return (this.#wordCount = countWords(prose.join(' ')));
  }
}
