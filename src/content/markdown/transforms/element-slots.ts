// Slots for the elements that a theme has hooks for. An element with other attributes than Markdown gives it is raw HTML
// or a plugin's work, and gets none.
import type { SourceText } from '../../../base/diagnostics/source-text.js';
import { attributeOf, attributesOf } from '../../../base/html/attributes.js';
import { endTagOf, isHeading, type Tag, tagsIn } from '../../../base/html/tags.js';
import { decodeEntities } from '../../../base/html/text.js';
import { lazy } from '../../../base/lazy.js';
import type { Span } from '../../../base/spans.js';
import type { Edit, ElementFacts, ElementKind } from '../document.js';
import { trimmedSpan } from '../edits.js';
import { fenceOptionsOf } from '../extensions/fence-options.js';
import { isInPicture } from './attribute-slots.js';
import type { CallSlots } from './call-slots.js';
import { INFO_ATTRIBUTE, languageOf } from './code-blocks.js';
import type { FoundHeading } from './headings.js';

interface Found extends Span {
  readonly facts: ElementFacts;
  /** See `ElementPart.pieces`. */
  readonly pieces: readonly Span[];
  readonly url?: string;
}

export interface ElementSource {
  readonly html: string;
  readonly source: SourceText;
  readonly hasTakenTitle: boolean;
  readonly headings: readonly FoundHeading[];
  readonly calls: CallSlots | undefined;
}

const ALERT_START = /<div class="callout kind-(\w+)" role="note">\n(?=<p class="callout-title")/y;
const BEFORE_CODE = /(?<=((?:<figure class="code-figure"><figcaption>([^<]*)<\/figcaption>)?<pre>))/y;
const CODE_ATTRIBUTES = ['class', 'data-marked-lines', 'data-first-line', INFO_ATTRIBUTE];

export function elementEdits(kinds: ReadonlySet<ElementKind>, source: ElementSource, from: number): Edit[] {
  const { html, calls } = source;
  const headings = new Map(source.headings.map((heading) => [heading.start, heading]));
  const rawHeadings = lazy(() => new Set(source.source.text.match(/<h[1-6]\s[^>]*>/gi)));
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
  // A heading that became the title has no slot, but is the first one in the source.
  const counts = new Map<string, number>([['heading', source.hasTakenTitle ? 1 : 0]]);
  for (const tag of tagsIn(html, from)) {
    const found = !tag.isClosing && find(tag);
    if (!found || calls?.splits(found)) continue;
    const { start, end, pieces, facts, url } = found;
    const key = url ?? facts.kind;
    const earlier = counts.get(key) ?? 0;
    counts.set(key, earlier + 1);
    edits.push({ start, end, pieces, element: { facts, url, earlier } });
  }
  return edits;
}

function hasOnly(tag: Tag, names: readonly string[]): boolean {
  return attributesOf(tag).every(({ name }) => names.includes(name));
}

/** The pieces of a span that is cut at these offsets. */
function cutAt(...offsets: number[]): Pick<Found, 'start' | 'end' | 'pieces'> {
  const pieces = offsets.slice(1).map((end, index) => ({ start: offsets[index]!, end }));
  return { start: offsets[0]!, end: offsets.at(-1)!, pieces };
}

function link(html: string, tag: Tag): Found | undefined {
  const href = attributeOf(tag, 'href');
  const endTag = href && hasOnly(tag, ['href', 'title']) ? endTagOf(html, tag) : undefined;
  if (!href || !endTag) return undefined;
  return {
    ...cutAt(tag.start, tag.end, endTag.start, endTag.end),
    facts: { kind: 'link' },
    url: href.value,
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
    url: src.value,
  };
}

function heading({ start, end, content, heading, hasCalls }: FoundHeading): Found {
  return { ...cutAt(start, content.start, content.end, end), facts: { kind: 'heading', heading, hasCalls } };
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
    return { ...pieces, facts: { kind: 'alert', alertKind } };
  }
  return undefined;
}
