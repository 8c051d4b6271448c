import { slug } from 'github-slugger';
import { attributeOf } from '../../../base/html/attributes.js';
import { escapeHtml } from '../../../base/html/escape.js';
import { endTagOf, isHeading, type Tag } from '../../../base/html/tags.js';
import { plainText } from '../../../base/html/text.js';
import { replaceSpans, type Span } from '../../../base/spans.js';
import type { Calls, Edit, Heading } from '../document.js';
import { replaceMarkers } from '../markers.js';
import { findEmoji } from './emoji.js';

/** A heading in HTML. Its span is the whole element. */
export interface FoundHeading extends Span {
  readonly heading: Heading;
  readonly content: Span;
  readonly hasCalls: boolean;
  /** Adds the id, unless the heading came with one. */
  readonly edit: Edit | undefined;
}

/** The id of the hidden heading that GFM puts over footnotes. */
const FOOTNOTES_HEADING = 'footnote-label';
const STRING = /"([^"]*)"|'([^']*)'/g;

/** Gives out GitHub's ids, avoiding those that the page's tags already have. */
export function headingIds(tags: readonly Tag[]): (text: string) => string {
  /** Each id in use, with the last number that was put after it. */
  const taken = new Map<string, number>();
  for (const tag of tags) {
    const id = /\sid\s*=/i.test(tag.attributeText) ? attributeOf(tag, 'id') : undefined;
    if (id !== undefined) taken.set(id.value, 0);
  }
  return (text) => {
    // A heading of signs alone has an empty slug, which HTML does not allow as an id.
    const base = slug(text) || 'heading';
    let id = base;
    while (taken.has(id)) {
      const number = taken.get(base)! + 1;
      taken.set(base, number);
      id = `${base}-${number}`;
    }
    taken.set(id, 0);
    return id;
  };
}

/** A call's output is not known yet, but its string arguments are most often what it shows. */
export function headingText(html: string, calls: Calls | undefined): string {
  const shown = (id: number): string => {
    const call = calls?.byId.get(id);
    const strings = call?.kind === 'call' ? [...call.text.matchAll(STRING)] : [];
    return escapeHtml(strings.map(([, double, single]) => double ?? single).join(' '));
  };
  return plainText(calls ? replaceMarkers(html, calls.key, shown) : html);
}

export function findHeadings(
  html: string,
  tags: readonly Tag[],
  calls: Calls | undefined,
  hasEmoji: boolean,
): FoundHeading[] {
  const idFor = headingIds(tags);
  const holdsCall = (text: string): boolean => calls !== undefined && text.includes(calls.key);
  const found: FoundHeading[] = [];
  for (const tag of tags) {
    const endTag = isHeading(tag.name) ? endTagOf(html, tag) : undefined;
    if (endTag === undefined) continue;
    const ownId = attributeOf(tag, 'id')?.value;
    // An id that a call writes is not known yet, so nothing can link to it.
    if (ownId === FOOTNOTES_HEADING || holdsCall(ownId ?? '')) continue;
    const inner = html.slice(tag.end, endTag.start);
    const text = headingText(inner, calls);
    const id = ownId ?? idFor(text);
    const afterName = tag.start + '<h1'.length;
    found.push({
      start: tag.start,
      end: endTag.end,
      heading: {
        level: Number(tag.name[1]),
        id,
        text: hasEmoji ? headingText(replaceSpans(inner, findEmoji(inner)), calls) : text,
      },
      content: { start: tag.end, end: endTag.start },
      hasCalls: holdsCall(inner),
      edit: ownId === undefined ? { start: afterName, end: afterName, parts: [` id="${id}"`] } : undefined,
    });
  }
  return found;
}
