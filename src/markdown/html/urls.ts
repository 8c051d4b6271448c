import { escapeHtml } from '../../vtl/host.js';
import type { UrlHole } from '../document.js';
import { type Attribute, attributesOf } from './attributes.js';
import { notableTags } from './tags.js';

const SCHEME = /^[a-z][a-z\d+.-]*:/i;
/** A `srcset` URL may hold commas; one at its end, or after its descriptor, ends the entry. */
const SRCSET_ENTRY = /([\s,]*)([^\s,](?:\S*[^\s,])?)((?:,|[^,]*))/g;

/** What an attribute's URLs are for, or undefined if it holds none. */
export function urlKind(element: string, attribute: string): UrlHole['kind'] | undefined {
  switch (attribute) {
    case 'href':
    case 'xlink:href':
      return element === 'a' || element === 'area' ? 'link' : 'resource';
    case 'action':
      return element === 'form' ? 'link' : undefined;
    case 'formaction':
    case 'cite':
      return 'link';
    case 'data':
      return element === 'object' ? 'resource' : undefined;
    case 'src':
    case 'srcset':
    case 'imagesrcset':
    case 'poster':
      return 'resource';
    default:
      return undefined;
  }
}

/** A URL attribute's value in pieces: the URLs at odd indexes, and what stands around them at even ones. */
export function splitUrls({ name, value }: Attribute): string[] {
  if (!name.endsWith('srcset')) return ['', value.trim(), ''];
  const pieces = [''];
  for (const [, before, url, after] of value.matchAll(SRCSET_ENTRY)) pieces.push(pieces.pop()! + before, url!, after!);
  return pieces;
}

/** Whether a URL names something in the site, other than a place in the same page. */
export function isLocal(url: string): boolean {
  return url !== '' && !url.startsWith('#') && !url.startsWith('//') && !SCHEME.test(url);
}

/** Whether following a URL could run a script. Browsers skip control characters in a scheme. */
export function runsScript(url: string): boolean {
  return /^(?:javascript:|vbscript:|data:(?!image\/(?:png|gif|jpeg|webp|avif)[;,]))/i.test(
    url.replace(/[\p{Cc} ]/gu, ''),
  );
}

/** Rewrites every URL attribute of finished HTML. Text, code, scripts and comments stay as they are. */
export function rewriteUrls(html: string, rewrite: (url: string) => string): string {
  let result = '';
  let copied = 0;
  for (const tag of notableTags(html)) {
    for (const attribute of attributesOf(tag)) {
      if (urlKind(tag.name, attribute.name) === undefined) continue;
      const value = splitUrls(attribute)
        .map((piece, index) => (index % 2 === 1 ? rewrite(piece) : piece))
        .join('');
      if (value === attribute.value) continue;
      result += `${html.slice(copied, attribute.start)}${attribute.name}="${escapeHtml(value)}"`;
      copied = attribute.end;
    }
  }
  return result + html.slice(copied);
}
