import { type Replacement, replaceSpans } from '../spans.js';
import { type Attribute, attributesOf } from './attributes.js';
import { encodeForCss, findCssUrls } from './css-urls.js';
import { escapeHtml } from './escape.js';
import { notableTags } from './tags.js';

/** A link leads somewhere; a resource, such as an image, is loaded by the page. */
export type UrlKind = 'link' | 'resource';

const SCHEME = /^[a-z][a-z\d+.-]*:/i;
/** A `srcset` URL may hold commas; one at its end, or after its descriptor, ends the entry. */
const SRCSET_ENTRY = /([\s,]*)([^\s,](?:\S*[^\s,])?)((?:,|[^,]*))/g;

/** What an attribute's URLs are for, or undefined if it holds none. */
export function urlKind(element: string, attribute: string): UrlKind | undefined {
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

/** Rewrites every URL in the attributes and styles of finished HTML. Text, code, scripts and comments stay as they are. */
export function rewriteUrls(html: string, rewrite: (url: string) => string): string {
  const replacements: Replacement[] = [];
  for (const tag of notableTags(html)) {
    for (const attribute of attributesOf(tag)) {
      const { name, value, start, end } = attribute;
      if (name !== 'style' && urlKind(tag.name, name) === undefined) continue;
      const rewritten =
        name === 'style'
          ? rewriteCssUrls(value, rewrite)
          : splitUrls(attribute)
              .map((piece, index) => (index % 2 === 1 ? rewrite(piece) : piece))
              .join('');
      if (rewritten !== value) replacements.push({ start, end, text: `${name}="${escapeHtml(rewritten)}"` });
    }
    if (tag.name === 'style') {
      replacements.push({
        start: tag.end,
        end: tag.next,
        text: rewriteCssUrls(html.slice(tag.end, tag.next), rewrite),
      });
    }
  }
  return replaceSpans(html, replacements);
}

/** The HTML with each URL resolved from `base`. `keeps` picks those to leave as they are. */
export function withAbsoluteUrls(html: string, base: string, keeps?: (url: string) => boolean): string {
  return rewriteUrls(html, (url) =>
    URL.canParse(url) || !URL.canParse(url, base) || keeps?.(url) ? url : new URL(url, base).href,
  );
}

/** In CSS, `url(#name)` is an element of whatever page the style is on. */
function rewriteCssUrls(css: string, rewrite: (url: string) => string): string {
  const replacements = findCssUrls(css).flatMap(({ url, start, end }) => {
    const rewritten = url === '' || url.startsWith('#') ? url : rewrite(url);
    return rewritten === url ? [] : [{ start, end, text: encodeForCss(rewritten) }];
  });
  return replaceSpans(css, replacements);
}
