import { type Attribute, attributesOf } from '../../../base/html/attributes.js';
import { findCssUrls } from '../../../base/html/css-urls.js';
import { escapeHtml } from '../../../base/html/escape.js';
import type { Tag } from '../../../base/html/tags.js';
import { isLocal, splitUrls, urlKind, type UrlKind } from '../../../base/html/urls.js';
import type { Span } from '../../../base/spans.js';
import type { Calls, Edit, Fragment, Part, UrlSlot, ValuePart } from '../document.js';
import { cutter } from '../edits.js';
import { splitAtCalls } from './call-slots.js';

const IN_PICTURE = /(?<=<(?:picture|source)(?:\s[^<>]*)?>(?:\s|<!--[^>]*-->|<\/source>)*)/iy;

/** The URL slots of a document. */
export class UrlSlots {
  readonly all: UrlSlot[] = [];
  readonly #counts = new Map<string, number>();

  add(url: string, kind: UrlKind): UrlSlot {
    const slot = { url, kind, origin: this.#counts.get(url) ?? 0 };
    this.#counts.set(url, slot.origin + 1);
    this.all.push(slot);
    return slot;
  }
}

/** Makes slots of the local URLs and the calls in a tag's attributes, and of a whole local `<img>`. */
export function attributeEdits(html: string, tag: Tag, links: UrlSlots, calls: Calls | undefined): Edit[] {
  const attributes = attributesOf(tag);
  const values = attributes.map((attribute) => valueWithCalls(tag, attribute, calls) ?? urls(tag, attribute, links));
  const edits = attributes.flatMap(({ name, start, end }, index): Edit[] => {
    const value = values[index];
    return value === undefined ? [] : [{ start, end, parts: [`${name}="`, ...value, '"'] }];
  });

  const src = tag.name === 'img' ? values[attributes.findIndex(({ name }) => name === 'src')]?.[0] : undefined;
  if (typeof src !== 'object' || src.type !== 'url') return edits;
  if (isInPicture(html, tag)) return edits;
  const others = attributes
    .map(({ name, value }, index) => [name, values[index] ?? value] as const)
    .filter(([name]) => name !== 'src');
  const image: Part = { type: 'image', src: src.slot, attributes: others, tag: cutter(html, edits)(tag) };
  return [{ start: tag.start, end: tag.end, parts: [image] }];
}

/** In a `<picture>` of their own, the author has chosen the files already. */
export function isInPicture(html: string, image: Tag): boolean {
  IN_PICTURE.lastIndex = image.start;
  return IN_PICTURE.test(html);
}

/** Makes slots of the local URLs in a `<style>` element. */
export function styleEdits(html: string, tag: Tag, links: UrlSlots): Edit[] {
  return cssEdits(html.slice(tag.end, tag.next), links, 'style-element').map(({ start, end, parts }) => ({
    start: tag.end + start,
    end: tag.end + end,
    parts,
  }));
}

function cssEdits(
  css: string,
  links: UrlSlots,
  context: 'style-element' | 'style-attribute',
): (Span & { parts: Fragment })[] {
  return findCssUrls(css)
    .filter(({ url }) => isLocal(url))
    .map(({ url, start, end }) => ({
      start,
      end,
      parts: [{ type: 'url', slot: links.add(url, 'resource'), context }],
    }));
}

function valueWithCalls(tag: Tag, { name, value }: Attribute, calls: Calls | undefined): [ValuePart] | undefined {
  const pieces = calls && splitAtCalls(value, calls);
  const first = pieces?.find((piece) => typeof piece !== 'string');
  if (pieces === undefined || first === undefined) return undefined;
  const kind = name.endsWith('srcset') ? undefined : urlKind(tag.name, name);
  return [{ type: 'value', opening: `<${tag.name} ${name}="`, pieces, url: kind && { kind, origin: first } }];
}

function urls(tag: Tag, attribute: Attribute, links: UrlSlots): Fragment | undefined {
  if (attribute.name === 'style') return styleValue(attribute.value, links);
  const kind = urlKind(tag.name, attribute.name);
  if (kind === undefined) return undefined;
  const parts = splitUrls(attribute).map((piece, index): Part =>
    index % 2 === 1 && isLocal(piece) ? { type: 'url', slot: links.add(piece, kind) } : escapeHtml(piece),
  );
  return parts.some((part) => typeof part !== 'string') ? parts.filter((part) => part !== '') : undefined;
}

function styleValue(css: string, links: UrlSlots): Fragment | undefined {
  const edits = cssEdits(css, links, 'style-attribute');
  if (edits.length === 0) return undefined;
  const parts = cutter(css, edits)({ start: 0, end: css.length });
  return parts.map((part) => (typeof part === 'string' ? escapeHtml(part) : part));
}
