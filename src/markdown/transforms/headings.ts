import Slugger, { slug } from 'github-slugger';
import { escapeHtml } from '../../vtl/values/markup.js';
import type { Calls } from '../calls/mask.js';
import type { Heading } from '../document.js';
import { attributeOf } from '../html/attributes.js';
import type { Edit } from '../html/edits.js';
import { endTagOf, isHeading, type Span, type Tag } from '../html/tags.js';
import { plainText } from '../html/text.js';

/** Its span is the whole element. */
export interface FoundHeading extends Span {
  readonly heading: Heading;
  readonly content: Span;
  readonly hasCalls: boolean;
  /** Adds the id, unless the heading came with one. */
  readonly edit: Edit | undefined;
}

/** The id of the hidden heading that GFM puts over footnotes. */
export const FOOTNOTES_HEADING = 'footnote-label';
const STRING = /"([^"]*)"|'([^']*)'/g;

/** Gives out GitHub's ids, avoiding those that the page's tags already have. */
export function headingIds(tags: readonly Tag[]): (text: string) => string {
  const slugger = new Slugger();
  for (const tag of tags) {
    const id = attributeOf(tag, 'id');
    if (id !== undefined) slugger.occurrences[id.value] = 0;
  }
  // A heading of signs alone has an empty slug, which HTML does not allow as an id.
  return (text) => slugger.slug(/^\w/.test(text) || slug(text) !== '' ? text : 'heading');
}

/** A call's output is not known yet, but its string arguments are most often what it shows. */
export function headingText(html: string, calls: Calls | undefined): string {
  const shown = (id: number): string => {
    const call = calls?.byId.get(id);
    const strings = call?.kind === 'call' ? [...call.text.matchAll(STRING)] : [];
    return escapeHtml(strings.map(([, double, single]) => double ?? single).join(' '));
  };
  return plainText(calls?.markers.replace(html, shown) ?? html);
}

export function findHeadings(html: string, tags: readonly Tag[], calls: Calls | undefined): FoundHeading[] {
  const idFor = headingIds(tags);
  const found: FoundHeading[] = [];
  for (const tag of tags) {
    const endTag = isHeading(tag.name) ? endTagOf(html, tag) : undefined;
    if (endTag === undefined) continue;
    const ownId = attributeOf(tag, 'id')?.value;
    if (ownId === FOOTNOTES_HEADING) continue;
    const inner = html.slice(tag.end, endTag.start);
    const text = headingText(inner, calls);
    const id = ownId ?? idFor(text);
    const afterName = tag.start + '<h1'.length;
    found.push({
      start: tag.start,
      end: endTag.end,
      heading: { level: Number(tag.name[1]), id, text },
      content: { start: tag.end, end: endTag.start },
      hasCalls: calls !== undefined && calls.markers.find(inner).length > 0,
      edit: ownId === undefined ? { start: afterName, end: afterName, parts: [` id="${id}"`] } : undefined,
    });
  }
  return found;
}

/** The page's first heading, if it is an `<h1>` of fixed text with only comments before it. */
export function titleHeading(html: string, first: FoundHeading | undefined): FoundHeading | undefined {
  if (first?.heading.level !== 1 || first.hasCalls || first.heading.text === '') return undefined;
  return html
    .slice(0, first.start)
    .replace(/<!--[^]*?-->/g, '')
    .trim() === ''
    ? first
    : undefined;
}
