import { notableTags } from '../html/tags.js';
import { textContent } from '../html/text.js';
import type { Calls } from './calls/mask.js';
import type { CallSlot, Document, Fragment, Heading, UrlSlot } from './document.js';
import { cutter, type Edit, removal } from './edits.js';
import { anchorLinkEdits, Anchors } from './transforms/anchors.js';
import { attributeEdits, styleEdits } from './transforms/attribute-slots.js';
import { CallSlots } from './transforms/call-slots.js';
import { codeBlockEdits, type Highlight } from './transforms/code-blocks.js';
import type { ElementSource } from './transforms/element-slots.js';
import { findEmoji } from './transforms/emoji.js';
import { findHeadings } from './transforms/headings.js';
import { Links, type Origin } from './transforms/link-places.js';
import { phraseEdits } from './transforms/phrases.js';
import { isMoreMark, summaryOf, type Transformed } from './transforms/summary.js';
import { bodyStart, repeatsTitle, titleHeading, titleLinkEdits } from './transforms/title.js';
import { measureText, type TextLength } from './word-count.js';

/** Whether a leading `# heading` leaves the body. Given the page's title, it leaves only if it repeats that. */
export type TakeTitle = boolean | string;

export interface AssembleOptions {
  readonly origin: Origin;
  readonly calls?: Calls;
  readonly highlight?: Highlight;
  readonly takeTitle?: TakeTitle;
  /** Gives slots to the elements from an offset on that the theme has hooks for. */
  readonly slotElements?: (source: ElementSource, from: number) => Edit[];
  /** For text that is put into another page, where its ids could clash. */
  readonly skipHeadings?: boolean;
  /** Whether `:tada:` is an emoji. */
  readonly hasEmoji?: boolean;
}

/** Runs every transform over a body's HTML, wherever that came from. */
export function assemble(html: string, options: AssembleOptions): Document {
  return new AssembledDocument(html, options);
}

class AssembledDocument implements Document {
  readonly title: string | undefined;
  readonly titleId: string | undefined;
  readonly body: Fragment;
  readonly headings: readonly Heading[];
  readonly links: readonly UrlSlot[];
  readonly calls: readonly CallSlot[];
  readonly hasElementSlots: boolean;
  readonly #transformed: Transformed;
  readonly #more: number | undefined;
  #anchors: Anchors | undefined;
  #summary: Fragment | undefined;
  /** There is no text above a title, so the words are counted from its end. */
  readonly #textStart: number;
  #length: TextLength | undefined;

  constructor(html: string, options: AssembleOptions) {
    const tags = notableTags(html, { skipOutsideLinks: options.calls === undefined });
    const emoji = options.hasEmoji ? findEmoji(html) : [];
    const headings = options.skipHeadings ? [] : findHeadings(html, tags, options.calls, emoji.length > 0);
    const title = titleHeading(html, headings[0]);
    const { takeTitle } = options;
    const isTaken = title && (typeof takeTitle === 'string' ? repeatsTitle(title.heading.text, takeTitle) : takeTitle);
    const taken = isTaken ? headings.shift() : undefined;
    const start = taken ? bodyStart(html, taken) : 0;
    const links = new Links(options.origin);
    const calls = options.calls && new CallSlots(html, options.calls);
    const anchorsOf = (): Anchors =>
      (this.#anchors ??= new Anchors(
        tags,
        headings.map(({ heading }) => heading),
      ));

    const { origin, slotElements } = options;
    // These come first, because of two edits with one span the first wins, and a picture's slot goes inside its hook's.
    const ofElements = slotElements?.({ html, origin, headings, calls }, start) ?? [];
    const edits: Edit[] = ofElements.concat(
      calls?.edits() ?? [],
      emoji.map(({ text, ...span }) => ({ ...span, parts: [text] })),
    );
    this.hasElementSlots = ofElements.length > 0;
    if (taken) edits.push(removal(taken));
    for (const tag of tags) {
      if (tag.start < start || (taken && taken.start <= tag.start && tag.start < taken.end)) continue;
      if (tag.name === 'code') edits.push(...codeBlockEdits(html, tag, options.highlight));
      else if (tag.attributeText !== '')
        edits.push(...attributeEdits(html, tag, links, calls), ...phraseEdits(html, tag));
      if (tag.name === 'style') for (const edit of styleEdits(html, tag, links)) edits.push(edit);
      if (taken) edits.push(...titleLinkEdits(tag, taken.heading.id));
      edits.push(...anchorLinkEdits(tag, anchorsOf));
      if (this.#more === undefined && isMoreMark(html, tag)) this.#more = tag.start;
    }
    const cut = cutter(html, edits.concat(headings.map(({ edit }) => edit).filter((edit) => edit !== undefined)));

    this.title = title?.heading.text;
    this.titleId = taken?.heading.id;
    this.#textStart = taken?.end ?? 0;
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

  get anchors(): Anchors {
    return (this.#anchors ??= new Anchors(notableTags(this.#transformed.html), this.headings));
  }

  get summary(): Fragment {
    return (this.#summary ??= summaryOf(this.#transformed, this.#more));
  }

  get wordCount(): number {
    return this.#measure().words;
  }

  get readingTime(): number {
    return this.#measure().minutes;
  }

  #measure(): TextLength {
    if (this.#length !== undefined) return this.#length;
    const { html, calls } = this.#transformed;
    const text = textContent(html.slice(this.#textStart));
    const prose = calls?.split(text).filter((piece) => typeof piece === 'string') ?? [text];
    return (this.#length = measureText(prose.join(' ')));
  }
}
