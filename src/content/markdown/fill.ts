import { encodeForCss } from '../../base/html/css-urls.js';
import { escapeHtml } from '../../base/html/escape.js';
import { isBlock, nextTag } from '../../base/html/tags.js';
import { decodeEntities, textContent } from '../../base/html/text.js';
import { isLocal, runsScript } from '../../base/html/urls.js';
import type { CallSlot, ElementSlot, Fragment, Part, UrlSlot, ValuePart } from './document.js';
import { highlighted } from './highlight/highlighter.js';
import { wrapLines } from './transforms/code-lines.js';

export interface Image {
  readonly src: UrlSlot;
  /** The other attributes, decoded. */
  readonly attributes: Readonly<Record<string, string>>;
}

/** What the site puts in a document's slots. */
export interface Filler {
  /** The URL to print, not escaped. A URL such as `/tags/${page.tag}/` gets its slot only now: it is not in `links`. */
  url(slot: UrlSlot): string;
  /** The call's output, as HTML. In an attribute, `before` is the tag so far, which decides how data is escaped. */
  call(slot: CallSlot, body: string | undefined, before?: string): string;
  /** HTML to replace a whole local `<img>`, or undefined to keep it. */
  image?(image: Image): string | undefined;
  /** HTML to replace an element, or undefined to keep it. `pieces` are those of its part, filled. */
  element?(slot: ElementSlot, pieces: readonly string[]): string | undefined;
  /** Translations into the page's language. */
  readonly phrases?: ReadonlyMap<string, string>;
}

export function fill(fragment: Fragment, filler: Filler): string {
  let html = '';
  for (const part of fragment) html += typeof part === 'string' ? part : fillSlot(part, filler);
  return html;
}

function fillSlot(part: Exclude<Part, string>, filler: Filler): string {
  switch (part.type) {
    case 'url': {
      const url = part.context ? encodeForCss(filler.url(part.slot)) : filler.url(part.slot);
      return part.context === 'style-element' ? url : escapeHtml(url);
    }
    case 'phrase':
      return escapeHtml((filler.phrases?.get(part.phrase) ?? part.phrase).replace('{0}', part.value ?? ''));
    case 'value':
      return escapeHtml(fillValue(part, filler));
    case 'code':
      return part.lines ? wrapLines(highlighted(part), part.lines) : highlighted(part);
    case 'call': {
      const html = filler.call(part.slot, part.body && fill(part.body, filler));
      return part.isParagraph ? asParagraph(html) : html;
    }
    case 'element': {
      const pieces = part.pieces.map((piece) => fill(piece, filler));
      const { facts } = part.slot;
      const isBlockImage = facts.kind === 'image' && facts.isBlock;
      return filler.element?.(part.slot, pieces) ?? (isBlockImage ? `<p>${pieces[0]}</p>` : pieces.join(''));
    }
    case 'image': {
      const replacement = filler.image?.({
        src: part.src,
        attributes: Object.fromEntries(
          part.attributes.map(([name, value]) => [
            name,
            typeof value === 'string' ? value : decodeEntities(fill(value, filler)),
          ]),
        ),
      });
      return replacement ?? fill(part.tag, filler);
    }
  }
}

function fillValue({ opening, pieces, url }: ValuePart, filler: Filler): string {
  let value = '';
  for (const piece of pieces) {
    if (typeof piece === 'string') value += piece;
    else value += textContent(filler.call(piece, undefined, opening + escapeHtml(value))).trim();
  }
  if (url === undefined) return value;
  // A URL that starts with a call, as `${page.parent.url}` does, is complete: it must not get the base path twice.
  if (typeof pieces[0] !== 'string') return runsScript(value) ? '' : value;
  return isLocal(value) ? filler.url({ ...url, url: value }) : value;
}

function asParagraph(html: string): string {
  const trimmed = html.trimStart();
  const first = nextTag(trimmed, 0);
  return trimmed === '' || (first?.start === 0 && isBlock(first.name)) ? html : `<p>${html}</p>`;
}
