// Slots for the elements that a theme has hooks for. An element with other attributes than Markdown gives it is raw HTML
// or a plugin's work, and gets none.
import { attributeOf, attributesOf } from '../../html/attributes.js';
import { endTagOf, isHeading, type Tag, tagsIn } from '../../html/tags.js';
import { decodeEntities } from '../../html/text.js';
import { lazy } from '../../util/lazy.js';
import type { Span } from '../../util/spans.js';
import { escapeRegExp } from '../../util/text-search.js';
import type { ElementFacts, ElementKind, ElementSlot, Fragment, UrlSlot } from '../document.js';
import { type Edit, trimmedSpan } from '../edits.js';
import { fenceOptionsOf } from '../extensions/fence-options.js';
import { isInPicture } from './attribute-slots.js';
import type { CallSlots } from './call-slots.js';
import { INFO_ATTRIBUTE, languageOf } from './code-blocks.js';
import type { FoundHeading } from './headings.js';
import type { Origin } from './link-places.js';

interface Found extends Span {
  readonly facts: ElementFacts;
  /** See `ElementPart.pieces`. */
  readonly pieces: readonly Span[];
  /** Matches it in the Markdown. */
  readonly written: string;
}

export interface ElementSource {
  readonly html: string;
  readonly origin: Origin;
  readonly headings: readonly FoundHeading[];
  readonly calls: CallSlots | undefined;
}

const ALERT_START = /<div class="callout kind-(\w+)" role="note">\n(?=<p class="callout-title")/y;
const BEFORE_CODE = /(?<=((?:<figure class="code-figure"><figcaption>([^<]*)<\/figcaption>)?<pre>))/y;
const CODE_ATTRIBUTES = ['class', 'data-marked-lines', 'data-first-line', INFO_ATTRIBUTE];

export function elementEdits(kinds: ReadonlySet<ElementKind>, source: ElementSource, from: number): Edit[] {
  const { html, origin, calls } = source;
  const headings = new Map(source.headings.map((heading) => [heading.start, heading]));
  const rawHeadings = lazy(() => new Set(origin.source.text.match(/<h[1-6]\s[^>]*>/gi)));
  const find = (tag: Tag): Found | false | undefined => {
    if (tag.name === 'a') return kinds.has('link') && link(html, tag);
    if (tag.name === 'img') return kinds.has('image') && image(html, tag, calls);
    if (tag.name === 'code') return kinds.has('code') && code(html, tag);
    if (tag.name === 'div') return kinds.has('alert') && alert(html, tag);
    const found = kinds.has('heading') && isHeading(tag.name) && headings.get(tag.start);
    // `{#id .class}` gives the same attributes as raw HTML may have, so only the source tells them apart.
    const isRaw = (): boolean => !hasOnly(tag, ['id', 'class']) || rawHeadings().has(html.slice(tag.start, tag.end));
    return found && !(tag.attributeText !== '' && isRaw()) && heading(found);
  };

  const edits: Edit[] = [];
  const counts = new Map<string, number>();
  for (const tag of tagsIn(html, from)) {
    const found = !tag.isClosing && find(tag);
    if (!found || calls?.splits(found)) continue;
    const earlier = counts.get(found.written) ?? 0;
    counts.set(found.written, earlier + 1);
    edits.push(
      editFor(
        found,
        lazy(() => placeOf(found.written, earlier, origin)),
      ),
    );
  }
  return edits;
}

function editFor({ start, end, facts, pieces }: Found, place: ElementSlot['place']): Edit {
  const edit: Edit = {
    start,
    end,
    parts(cut) {
      const cuts = pieces.map((piece) => cut(piece, edit));
      const slot = { facts: facts.kind === 'image' ? { ...facts, src: sourceOf(cuts[0]!) } : facts, place };
      return [{ type: 'element', slot, pieces: cuts }];
    },
  };
  return edit;
}

function sourceOf([part]: Fragment): UrlSlot | undefined {
  return typeof part === 'object' && part.type === 'image' ? part.src : undefined;
}

/** HTML carries no positions, so the nth such element is taken to be at the nth match. */
function placeOf(pattern: string, earlier: number, { source, bodyOffset }: Origin): ReturnType<ElementSlot['place']> {
  const matches = [...source.text.slice(bodyOffset).matchAll(new RegExp(pattern, 'gim'))];
  const match = matches[earlier] ?? matches.at(-1);
  return source.at(bodyOffset + (match?.index ?? 0));
}

function hasOnly(tag: Tag, names: readonly string[]): boolean {
  return attributesOf(tag).every(({ name }) => names.includes(name));
}

/** The pieces of a span that is cut at these offsets. */
function cutAt(...offsets: number[]): Pick<Found, 'start' | 'end' | 'pieces'> {
  const pieces = offsets.slice(1).map((end, index) => ({ start: offsets[index]!, end }));
  return { start: offsets[0]!, end: offsets.at(-1)!, pieces };
}

function urlPattern(url: string): string {
  // Markdown percent-encodes what a URL cannot hold, and a call stands in it as a marker.
  return String.raw`(?<![\w/.-])${escapeRegExp(url.split(/%|\+vsite/, 1)[0]!)}`;
}

function link(html: string, tag: Tag): Found | undefined {
  const href = attributeOf(tag, 'href');
  const endTag = href && hasOnly(tag, ['href', 'title']) ? endTagOf(html, tag) : undefined;
  if (!href || !endTag) return undefined;
  return {
    ...cutAt(tag.start, tag.end, endTag.start, endTag.end),
    facts: { kind: 'link' },
    written: urlPattern(href.value),
  };
}

function image(html: string, tag: Tag, calls: CallSlots | undefined): Found | undefined {
  const src = attributeOf(tag, 'src');
  if (!src || !hasOnly(tag, ['src', 'alt', 'title']) || isInPicture(html, tag)) return undefined;
  const paragraph = { start: tag.start - '<p>'.length, end: tag.end + '</p>'.length };
  const isBlock = html.endsWith('<p>', tag.start) && html.startsWith('</p>', tag.end) && !calls?.splits(paragraph);
  const { start, end } = isBlock ? paragraph : tag;
  return {
    start,
    end,
    pieces: [tag],
    facts: { kind: 'image', isBlock, src: undefined },
    written: urlPattern(src.value),
  };
}

function heading({ start, end, content, heading, hasCalls }: FoundHeading): Found {
  const [word = ''] = /[\p{L}\p{N}]+/u.exec(heading.text) ?? [];
  const written = String.raw`^[ >]*#{${heading.level}} .*${word}|^.*${word}.*\n[-=]+$`;
  return { ...cutAt(start, content.start, content.end, end), facts: { kind: 'heading', heading, hasCalls }, written };
}

function code(html: string, tag: Tag): Found | undefined {
  BEFORE_CODE.lastIndex = tag.start;
  const [, before, title] = BEFORE_CODE.exec(html) ?? [];
  const textEnd = html.indexOf('<', tag.end);
  const after = title === undefined ? '</code></pre>' : '</code></pre></figure>';
  if (before === undefined || !html.startsWith(after, textEnd) || !hasOnly(tag, CODE_ATTRIBUTES)) return undefined;
  const language = languageOf(tag);
  const classes = attributeOf(tag, 'class')?.value;
  if (classes !== undefined && !/^language-\S*$/.test(classes)) return undefined;

  const text = decodeEntities(html.slice(tag.end, textEnd)).replace(/\n$/, '');
  const options = fenceOptionsOf(attributeOf(tag, INFO_ATTRIBUTE)?.value ?? '');
  return {
    ...cutAt(tag.start - before.length, textEnd + after.length),
    facts: { kind: 'code', language, text, title: title && decodeEntities(title), options },
    written: String.raw`^.*\n[ \t>]*${escapeRegExp(text.split('\n', 1)[0]!.trim())}[ \t]*$`,
  };
}

function alert(html: string, tag: Tag): Found | undefined {
  ALERT_START.lastIndex = tag.start;
  const alertKind = ALERT_START.exec(html)?.[1];
  if (alertKind === undefined) return undefined;
  const [titleTag] = tagsIn(html, ALERT_START.lastIndex);
  const titleEnd = endTagOf(html, titleTag!);
  let depth = 1;
  for (const { name, isClosing, start, end } of tagsIn(html, tag.end)) {
    if (name !== 'div' || (depth += isClosing ? -1 : 1) > 0) continue;
    if (!titleEnd || titleEnd.end > start) return undefined;
    const content = trimmedSpan(html, titleEnd.end, start);
    // The title's piece has its start tag, because the slot of a translated title begins within that.
    const pieces = cutAt(tag.start, titleTag!.start, titleEnd.start, content.start, content.end, end);
    return { ...pieces, facts: { kind: 'alert', alertKind }, written: String.raw`\[!${alertKind}\]` };
  }
  return undefined;
}
