import { escapeHtml } from '../vtl/values/markup.js';
import type { CallHole, Fragment, Part, UrlHole } from './document.js';

export interface Image {
  readonly src: UrlHole;
  /** The other attributes, decoded. */
  readonly attributes: Readonly<Record<string, string>>;
}

/** What the site puts in a document's holes. */
export interface Filler {
  /** The URL to print, not escaped. */
  url(hole: UrlHole): string;
  /** The call's output, as HTML. */
  call(hole: CallHole, body: string | undefined): string;
  /** HTML to replace a whole local `<img>`, or undefined to keep it. */
  image?(image: Image): string | undefined;
}

export function fill(fragment: Fragment, filler: Filler): string {
  let html = '';
  for (const part of fragment) html += typeof part === 'string' ? part : fillHole(part, filler);
  return html;
}

function fillHole(part: Exclude<Part, string>, filler: Filler): string {
  switch (part.type) {
    case 'url':
      return escapeHtml(filler.url(part.hole));
    case 'call':
      return filler.call(part.hole, part.hole.body && fill(part.hole.body, filler));
    case 'image':
      return fill(part.tag, filler);
  }
}
