import type { SourceText } from '../../../base/diagnostics/source-text.js';
import { attributeOf } from '../../../base/html/attributes.js';
import { COMMENT, endTagOf, isHeading, type Tag, tagsIn, trackOpen } from '../../../base/html/tags.js';
import { plainText } from '../../../base/html/text.js';
import type { Span } from '../../../base/spans.js';
import type { Document, Edit, Fragment } from '../document.js';
import { cutter, removal, trimmedSpan } from '../edits.js';
import { CallSlots, splitAtCalls } from './call-slots.js';

const ASIDES = new Set(['blockquote', 'li', 'aside']);

export function isMoreMark(html: string, { name, start, end }: Tag): boolean {
  return name === COMMENT && /^<!--\s*more\s*-->$/i.test(html.slice(start, end));
}

/** What stands before `<!--more-->`, else the first paragraph. It shares its slots with the body. */
export function summaryOf(document: Document, source: SourceText): Fragment {
  const { html, start, edits, more } = document;
  const calls = document.calls && new CallSlots(html, document.calls, source);
  // A call cannot be cut in two, so a mark inside its body moves to its end.
  const span =
    more === undefined ? firstParagraph(document, calls) : trimmedSpan(html, start, calls?.around(more)?.end ?? more);
  if (span === undefined) return [];
  const open: string[] = [];
  const removals: Edit[] = [];
  for (const tag of tagsIn(html, span.start, span.end)) {
    trackOpen(open, tag);
    const pageOnly = pageOnlySpan(html, tag);
    if (pageOnly !== undefined) removals.push(removal(pageOnly));
  }
  const endTags = open.reverse().map((name) => `</${name}>`);
  return [...cutter(html, [...removals, ...edits])(span), ...endTags];
}

/** A summary is shown on other pages, where footnotes are missing and heading ids would clash. */
function pageOnlySpan(html: string, tag: Tag): Span | undefined {
  if (isHeading(tag.name)) {
    const id = attributeOf(tag, 'id');
    return id && { start: id.start - ' '.length, end: id.end };
  }
  const endTag = tag.name === 'sup' && !tag.isClosing ? endTagOf(html, tag) : undefined;
  const isFootnote = endTag !== undefined && html.slice(tag.end, endTag.start).includes(' data-footnote-ref');
  return isFootnote ? { start: tag.start, end: endTag.end } : undefined;
}

/** The first paragraph with words of its own. One in a quote, an alert, a list or a call is the second choice. */
function firstParagraph(document: Document, calls: CallSlots | undefined): Span | undefined {
  const { html } = document;
  const open: string[] = [];
  /** How many elements are open around the alert that the scan is in. */
  let calloutDepth = -1;
  let secondChoice: Span | undefined;
  for (const tag of tagsIn(html, document.start)) {
    if (tag.attributeText.includes(' data-footnotes')) break;
    trackOpen(open, tag);
    if (open.length <= calloutDepth) calloutDepth = -1;
    if (calloutDepth === -1 && tag.attributeText.startsWith(' class="callout kind-')) calloutDepth = open.length - 1;
    const endTag = tag.name === 'p' && !tag.isClosing ? endTagOf(html, tag) : undefined;
    if (endTag === undefined || tag.attributeText.startsWith(' class="callout-title"')) continue;
    const text = plainText(html.slice(tag.end, endTag.start));
    const pieces = splitAtCalls(text, document.calls);
    if (!pieces.some((piece) => (typeof piece === 'string' ? piece.trim() !== '' : piece.text[0] === '$'))) continue;
    const paragraph = { start: tag.start, end: endTag.end };
    const isAside =
      calloutDepth !== -1 || calls?.around(tag.start) !== undefined || open.some((name) => ASIDES.has(name));
    if ((isAside && secondChoice !== undefined) || calls?.splits(paragraph)) continue;
    if (!isAside) return paragraph;
    secondChoice = paragraph;
  }
  return secondChoice;
}
