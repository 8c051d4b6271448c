/**
 * A scanner that finds tags in HTML and builds no tree. Both parsers' output, raw HTML, `.html` pages and finished
 * pages all go through it, so that each transform is written once.
 */

import type { Span } from '../spans.js';

export interface Tag extends Span {
  /** In lower case, or COMMENT. */
  readonly name: string;
  readonly isClosing: boolean;
  /** What stands between the name and `>`. */
  readonly attributeText: string;
  /** Where markup goes on: at `end`, or after the text of a `<script>` or its like. */
  readonly next: number;
}

/** The name of comments, doctypes and processing instructions. */
export const COMMENT = '!';

// Each alternative also ends at the end of the text, so that no input makes it backtrack.
const COMMENT_REST = String.raw`!--(?:-?>|[^]*?(?:--!?>|$))|[!?][^>]*>?`;
const TAG_REST = String.raw`(/?)([a-z][^\s/>]*)([^>=]*(?:=\s*(?:"[^"]*"|'[^']*')?[^>=]*)*)>?`;
const RAW_TEXT = ['script', 'style', 'textarea'];
const ANY_TAG = new RegExp(`<(?:${COMMENT_REST}|${TAG_REST})`, 'gi');
const NOTABLE = String.raw`(?=[a-z][^\s/<>]*\s|h[1-6]>|${RAW_TEXT.join('|')})`;
const NOTABLE_TAG = new RegExp(`<(?:${COMMENT_REST}|${NOTABLE}${TAG_REST})`, 'gi');
const NOTABLE_BUT_OUTSIDE_LINK = new RegExp(
  `<(?:${COMMENT_REST}|(?!a href="https?:[^"<]*">)${NOTABLE}${TAG_REST})`,
  'gi',
);
const RAW_TEXT_ENDS = new Map(RAW_TEXT.map((name) => [name, new RegExp(String.raw`</${name}[\s/>]|$`, 'gi')]));

const names = (list: string): ReadonlySet<string> => new Set(list.split(' '));
const VOID = names('area base br col embed hr img input link meta source track wbr');
const BLOCK = names(
  'address article aside blockquote caption dd details div dl dt fieldset figcaption figure footer form h1 h2 h3 h4 ' +
    'h5 h6 header hr li main menu nav ol p pre section summary table tbody td tfoot th thead tr ul',
);

export function isBlock(name: string): boolean {
  return BLOCK.has(name);
}

export function isHeading(name: string): boolean {
  return name.length === 2 && name >= 'h1' && name <= 'h6';
}

/** The first tag or comment at or after `from`. */
export function nextTag(html: string, from: number): Tag | undefined {
  return match(ANY_TAG, html, from);
}

export function* tagsIn(html: string, start = 0, end = html.length): Generator<Tag> {
  for (let tag = nextTag(html, start); tag !== undefined && tag.start < end; tag = nextTag(html, tag.next)) yield tag;
}

/**
 * Headings, comments, and start tags with attributes: the few tags that a transform may want to change.
 * Most of them are plain links to other sites, so skipping those saves much of the work.
 */
export function notableTags(html: string, { skipOutsideLinks = false } = {}): Tag[] {
  const pattern = skipOutsideLinks ? NOTABLE_BUT_OUTSIDE_LINK : NOTABLE_TAG;
  const tags: Tag[] = [];
  for (let tag = match(pattern, html, 0); tag !== undefined; tag = match(pattern, html, tag.next)) tags.push(tag);
  return tags;
}

/** The end tag of an element that does not nest in itself, such as a heading, a paragraph or a link. */
export function endTagOf(html: string, { name, next }: Tag): Tag | undefined {
  let tag = nextTag(html, next);
  while (tag !== undefined && tag.name !== name) tag = nextTag(html, tag.next);
  return tag?.isClosing ? tag : undefined;
}

/** Updates the names of the open elements, outermost first. Gives false for an end tag that closes none of them. */
export function trackOpen(open: string[], { name, isClosing, attributeText }: Tag): boolean {
  if (isClosing) {
    const depth = open.lastIndexOf(name);
    if (depth !== -1) open.length = depth;
    return depth !== -1;
  }
  if (name === COMMENT || VOID.has(name) || /(?:^|["'\s])\/$/.test(attributeText)) return true;
  if (open.at(-1) === 'p' && isBlock(name)) open.pop();
  open.push(name);
  return true;
}

/** Like `nextTag`, but it passes over the tags that `skipped`, a pattern for what follows the `<`, matches. */
export function tagFinder(skipped: string): (html: string, from: number) => Tag | undefined {
  const pattern = new RegExp(`<(?!${skipped})(?:${COMMENT_REST}|${TAG_REST})`, 'gi');
  return (html, from) => match(pattern, html, from);
}

function match(pattern: RegExp, html: string, from: number): Tag | undefined {
  pattern.lastIndex = from;
  const found = pattern.exec(html);
  if (found === null) return undefined;
  const end = pattern.lastIndex;
  const name = found[2]?.toLowerCase() ?? COMMENT;
  const isClosing = found[1] === '/';
  const next = isClosing ? end : afterRawText(html, name, end);
  // A browser drops a tag that the text ends in.
  const attributeText = html[end - 1] === '>' ? (found[3] ?? '') : '';
  return { name, isClosing, attributeText, start: found.index, end, next };
}

function afterRawText(html: string, name: string, from: number): number {
  const endTag = name.length < 5 ? undefined : RAW_TEXT_ENDS.get(name);
  if (endTag === undefined) return from;
  endTag.lastIndex = from;
  return endTag.exec(html)!.index;
}
