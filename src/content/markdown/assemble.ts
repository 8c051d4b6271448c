import type { SourceText } from '../../base/diagnostics/source-text.js';
import { notableTags } from '../../base/html/tags.js';
import { lazy } from '../../base/lazy.js';
import type { Calls, Document, Edit } from './document.js';
import { cutter, removal } from './edits.js';
import { anchorLinkEdits, Anchors } from './transforms/anchors.js';
import { attributeEdits, styleEdits, UrlSlots } from './transforms/attribute-slots.js';
import { CallSlots } from './transforms/call-slots.js';
import { codeBlockEdits } from './transforms/code-blocks.js';
import type { ElementSource } from './transforms/element-slots.js';
import { findEmoji } from './transforms/emoji.js';
import { findHeadings } from './transforms/headings.js';
import { phraseEdits } from './transforms/phrases.js';
import { isMoreMark } from './transforms/summary.js';
import { bodyStart, repeatsTitle, titleHeading, titleLinkEdits } from './transforms/title.js';

/** Whether a leading `# heading` leaves the body. Given the page's title, it leaves only if it repeats that. */
export type TakeTitle = boolean | string;

export interface AssembleOptions {
  /** The file that the HTML was made from. */
  readonly source: SourceText;
  readonly calls?: Calls;
  readonly highlights?: boolean;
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
  const { source, calls, takeTitle } = options;
  const tags = notableTags(html, { skipOutsideLinks: calls === undefined });
  const emoji = options.hasEmoji ? findEmoji(html) : [];
  const found = options.skipHeadings ? [] : findHeadings(html, tags, calls, emoji.length > 0);
  const title = titleHeading(html, found[0]);
  const isTaken = title && (typeof takeTitle === 'string' ? repeatsTitle(title.heading.text, takeTitle) : takeTitle);
  const taken = isTaken ? found.shift() : undefined;
  const start = taken ? bodyStart(html, taken) : 0;
  const links = new UrlSlots();
  const callSlots = calls && new CallSlots(html, calls, source);
  const anchors = lazy(
    () =>
      new Anchors(
        tags,
        found.map(({ heading }) => heading),
      ),
  );

  // The edits of whole elements come first, because of two edits with one span the first wins, and a picture's slot goes inside its hook's.
  const ofElements =
    options.slotElements?.({ html, source, headings: found, calls: callSlots, hasTakenTitle: !!taken }, start) ?? [];
  const ofEmoji = emoji.map(({ text, ...span }) => ({ ...span, parts: [text] }));
  const edits: Edit[] = ofElements.concat(callSlots?.edits() ?? [], ofEmoji, taken ? removal(taken) : []);
  let more: number | undefined;
  for (const tag of tags) {
    if (tag.start < start || (taken && taken.start <= tag.start && tag.start < taken.end)) continue;
    if (tag.name === 'code') edits.push(...codeBlockEdits(html, tag, options.highlights ?? false));
    else if (tag.attributeText !== '')
      edits.push(...attributeEdits(html, tag, links, calls), ...phraseEdits(html, tag));
    if (tag.name === 'style') for (const edit of styleEdits(html, tag, links)) edits.push(edit);
    if (taken) edits.push(...titleLinkEdits(tag, taken.heading.id));
    edits.push(...anchorLinkEdits(tag, anchors));
    if (isMoreMark(html, tag)) more ??= tag.start;
  }

  const cut = cutter(html, edits.concat(found.flatMap(({ edit }) => edit ?? [])));
  return {
    title: title?.heading.text,
    titleId: taken?.heading.id,
    body: cut({ start: html[start] === '\n' ? start + 1 : start, end: html.length }),
    headings: found.map(({ heading, content, hasCalls }) =>
      hasCalls ? { ...heading, content: cut(content) } : heading,
    ),
    links: links.all,
    calls,
    hasElementSlots: ofElements.length > 0,
    html,
    edits,
    start,
    textStart: taken?.end ?? 0,
    more,
  };
}
